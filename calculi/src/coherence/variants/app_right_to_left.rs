use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "app-right-to-left",
    Mutant,
    "T-App with `U1 = U2 = U3` runs its argument first.",
    |rules: &mut Rules| rules.translation = &AppRightToLeft,
)
.refutes(&["direct"]);

struct AppRightToLeft;

impl Translation for AppRightToLeft {
    fn tr_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Translated<'a> {
        let (_, u2, u1) = computation_parts(cx, g, e1)?;
        let (_, u3, _) = computation_parts(cx, g, e2)?;
        if u1 != u2 || u2 != u3 {
            return Paper.tr_app(cx, g, e1, e2);
        }
        let Operands { k, f, x } = Operands::of_application(cx, g, e1)?;
        let call = cx.app(cx.app(f.var(cx), x.var(cx)), k.var(cx));
        let rest = f.receive(cx, translate(cx, g, e1)?, call);
        Ok(k.lam_k(cx, x.receive(cx, translate(cx, g, e2)?, rest)))
    }
}

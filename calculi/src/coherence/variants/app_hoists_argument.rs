use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "app-hoists-argument",
    Mutant,
    "`[[e1 @ {lift(A, p)} e2]]` runs `e2` before `e1`.",
    |rules: &mut Rules| rules.translation = &AppHoistsArgument,
)
.refutes(&["effects", "direct"]);

struct AppHoistsArgument;

impl Translation for AppHoistsArgument {
    fn tr_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Translated<'a> {
        let Coerce(lift @ Proof::Lift(a, _), argument) = e2 else {
            return Paper.tr_app(cx, g, e1, e2);
        };
        let Operands { k, f, x } = Operands::of_application(cx, g, e1)?;
        let y = Fresh::new(cx, "y", a);
        let call = cx.app(cx.app(f.var(cx), x.var(cx)), k.var(cx));
        let rest = x.receive(cx, cx.coerce(self.tr_proof(cx, lift), y.var(cx)), call);
        let body = f.receive(cx, translate(cx, g, e1)?, rest);
        Ok(k.lam_k(cx, cx.app(y.lam(cx, body), translate(cx, g, argument)?)))
    }
}

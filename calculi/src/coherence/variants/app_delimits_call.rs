use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "app-delimits-call",
    Mutant,
    "T-App with `B = U4 = U3` has `k (f x (\\y. y))` for `f x k`.",
    |rules: &mut Rules| rules.translation = &AppDelimitsCall,
)
.refutes(&["effects", "direct"]);

struct AppDelimitsCall;

impl Translation for AppDelimitsCall {
    fn tr_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Translated<'a> {
        let (function, _, _) = computation_parts(cx, g, e1)?;
        let (_, (b, u4, u3)) = effectful_function_parts(cx, e1, function)?;
        if b != u4 || u4 != u3 {
            return Paper.tr_app(cx, g, e1, e2);
        }
        let Operands { k, f, x } = Operands::of_application(cx, g, e1)?;
        let delimited = cx.app(cx.app(f.var(cx), x.var(cx)), identity(cx, translate_type(cx, b)));
        let rest = x.receive(cx, translate(cx, g, e2)?, cx.app(k.var(cx), delimited));
        Ok(k.lam_k(cx, f.receive(cx, translate(cx, g, e1)?, rest)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "op-right-to-left",
    Mutant,
    "T-EOp with `U1 = U2 = U3` runs its right operand first.",
    |rules: &mut Rules| rules.translation = &OpRightToLeft,
)
.refutes(&["direct"]);

struct OpRightToLeft;

impl Translation for OpRightToLeft {
    fn tr_eop<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        op: Op,
        e1: Tm<'a>,
        e2: Tm<'a>,
    ) -> Translated<'a> {
        let (_, u2, u1) = computation_parts(cx, g, e1)?;
        let (_, u3, _) = computation_parts(cx, g, e2)?;
        if u1 != u2 || u2 != u3 {
            return Paper.tr_eop(cx, g, op, e1, e2);
        }
        let Operands { k, f, x } = Operands::of_operator(cx, g, e2)?;
        let result = cx.app(k.var(cx), cx.alloc(Binary(op, f.var(cx), x.var(cx))));
        let rest = f.receive(cx, translate(cx, g, e1)?, result);
        Ok(k.lam_k(cx, x.receive(cx, translate(cx, g, e2)?, rest)))
    }
}

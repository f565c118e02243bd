use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "lift-delayed",
    Model,
    "`[[{lift(A, p)} e]] = \\!k. {[[p]]} (k [[e]])`.",
    |rules: &mut Rules| rules.translation = &LiftDelayed,
);

struct LiftDelayed;

impl Translation for LiftDelayed {
    fn tr_sub<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, e: Tm<'a>) -> Translated<'a> {
        let Proof::Lift(a, answer) = p else { return Paper.tr_sub(cx, g, p, e) };
        let k = Fresh::new(cx, "k", cx.arrow(a, ends(cx, g, answer)?.from));
        let resumed = cx.app(k.var(cx), translate(cx, g, e)?);
        Ok(k.lam_k(cx, cx.coerce(self.tr_proof(cx, answer), resumed)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "arrow-delays",
    Mutant,
    "`[[{p -> q} e]] = \\x. {[[p -> q]]} [[e]] x`.",
    |rules: &mut Rules| rules.translation = &ArrowDelays,
)
.refutes(&["subtyping", "effects", "whole-programs"]);

struct ArrowDelays;

impl Translation for ArrowDelays {
    fn tr_sub<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, e: Tm<'a>) -> Translated<'a> {
        let coerced = Paper.tr_sub(cx, g, p, e)?;
        let (Proof::Arrow(..), Type::Arrow(a, _)) = (p, ends(cx, g, p)?.to) else {
            return Ok(coerced);
        };
        let x = Fresh::new(cx, "x", a);
        Ok(x.lam(cx, cx.app(coerced, x.var(cx))))
    }
}

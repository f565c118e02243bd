use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "lambda-inlines-arrow",
    Mutant,
    "`|{p -> q} e| = \\y. |p -> q| |e| y`.",
    |rules: &mut Rules| rules.lowering = &LambdaInlinesArrow,
)
.refutes(&["lambda-termination", "lambda-subtyping", "lambda-effects-repaired", "whole-programs"]);

struct LambdaInlinesArrow;

impl Lowering for LambdaInlinesArrow {
    fn l_capp<'a>(&self, cx: Cx<'a>, p: Pf<'a>, e: Tm<'a>) -> Tm<'a> {
        let applied = Paper.l_capp(cx, p, e);
        if matches!(p, Proof::Arrow(..)) { eta_expanded(cx, p, applied) } else { applied }
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "lambda-inlines-lift",
    Mutant,
    "`|{lift(A, p)} e| = \\y. |lift(A, p)| |e| y`.",
    |rules: &mut Rules| rules.lowering = &LambdaInlinesLift,
)
.refutes(&["lambda-termination"]);

struct LambdaInlinesLift;

impl Lowering for LambdaInlinesLift {
    fn l_capp<'a>(&self, cx: Cx<'a>, p: Pf<'a>, e: Tm<'a>) -> Tm<'a> {
        let applied = Paper.l_capp(cx, p, e);
        if matches!(p, Proof::Lift(..)) { eta_expanded(cx, p, applied) } else { applied }
    }
}

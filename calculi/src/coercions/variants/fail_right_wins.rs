use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fail-right-wins",
    Mutant,
    "CC-FailL takes the label of `t` if `t` is a `fail`.",
    |rules: &mut Rules| rules.composition = &FailRightWins,
)
.refutes(&["naive-agreement"]);

struct FailRightWins;

impl Composition for FailRightWins {
    fn cc_fail_l(&self, failure: Failure, t: Co<'_>) -> Failure {
        match t {
            Coercion::Fail(later, ..) => Failure { label: later.label, ..failure },
            _ => failure,
        }
    }
}

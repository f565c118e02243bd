use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cycle-on-left",
    Mutant,
    "A goal also succeeds if one on the path has the same left node.",
    |rules: &mut Rules| rules.subtyping = &CycleOnLeft,
)
.refutes(&["subtyping-soundness"]);

struct CycleOnLeft;

impl Subtyping for CycleOnLeft {
    fn recall<'a>(&self, d: &Decider<'a>, goal: Goal<'a>) -> Option<bool> {
        Paper.recall(d, goal).or_else(|| d.path().any(|(left, _)| left == goal.0).then_some(true))
    }
}

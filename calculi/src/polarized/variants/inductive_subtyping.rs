use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "inductive-subtyping",
    Mutant,
    "A goal that is on the path fails.",
    |rules: &mut Rules| rules.subtyping = &InductiveSubtyping,
)
.refutes(&["reflexivity"]);

struct InductiveSubtyping;

impl Subtyping for InductiveSubtyping {
    fn recall<'a>(&self, d: &Decider<'a>, goal: Goal<'a>) -> Option<bool> {
        d.is_open(goal).map(|is_open| !is_open)
    }
}

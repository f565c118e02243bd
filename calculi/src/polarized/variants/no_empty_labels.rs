use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "no-empty-labels",
    Mutant,
    "`+SUB` allows no label only on the left.",
    |rules: &mut Rules| rules.subtyping = &NoEmptyLabels,
)
.refutes(&["positive-completeness"]);

struct NoEmptyLabels;

impl Subtyping for NoEmptyLabels {
    fn plus<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        left.iter().all(|&(l, _)| field(right, l).is_some())
            && Subtyping::plus(&Paper, d, left, right)
    }
}

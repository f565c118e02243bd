use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbn-empty-labels",
    Mutant,
    "`+SUB_N` allows a label only on the left if its head is `+{}`.",
    |rules: &mut Rules| rules.name_subtyping = &CbnEmptyLabels,
)
.refutes(&["cbn-completeness"]);

struct CbnEmptyLabels;

impl NameSubtyping for CbnEmptyLabels {
    fn plus<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        left.iter().all(|&(l, a)| match field(right, l) {
            Some(b) => d.require(a, b),
            None => matches!(a.head(), Plus([])),
        })
    }
}

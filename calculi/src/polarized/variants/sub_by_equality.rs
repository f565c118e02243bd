use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "sub-by-equality",
    Mutant,
    "The checker's SUB needs equal types.",
    |rules: &mut Rules| rules.typing = &SubByEquality,
)
.refutes(&["bidirectional-completeness"]);

struct SubByEquality;

impl Typing for SubByEquality {
    fn subsumes<'a>(&self, _d: &mut Decider<'a>, found: Ty<'a>, wanted: Ty<'a>) -> bool {
        found.equals(wanted)
    }
}

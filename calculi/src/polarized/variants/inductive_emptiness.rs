use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "inductive-emptiness",
    Mutant,
    "`empty` needs a finite derivation.",
    |rules: &mut Rules| rules.emptiness = &InductiveEmptiness,
)
.refutes(&["emptiness-completeness"]);

struct InductiveEmptiness;

impl Emptiness for InductiveEmptiness {
    fn is_circular(&self) -> bool {
        false
    }
}

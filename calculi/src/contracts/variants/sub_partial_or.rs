use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "sub-partial-or",
    Mutant,
    "The certifier does not ask that the other part of an entailed `||` be total.",
    |rules: &mut Rules| rules.subtyping = &SubPartialOr,
)
.refutes(&["upcast-elimination"]);

struct SubPartialOr;

impl Subtyping for SubPartialOr {
    fn is_harmless_disjunct(&self, _other: Tm<'_>) -> bool {
        true
    }
}

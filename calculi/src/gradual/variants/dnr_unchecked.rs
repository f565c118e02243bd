use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "dnr-unchecked",
    Mutant,
    "DnR does not ask that the types of its sides be related, except at the root.",
    |rules: &mut Rules| rules.term_dynamism = &DnrUnchecked,
)
.refutes(&["graduality"]);

struct DnrUnchecked;

impl TermDynamism for DnrUnchecked {
    fn needs_related_types(&self, rule: Rule) -> bool {
        rule != rule::DN_R
    }
}

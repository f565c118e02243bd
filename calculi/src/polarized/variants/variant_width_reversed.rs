use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "variant-width-reversed",
    Mutant,
    "`+SUB` ignores labels only on the left; those only on the right must be empty.",
    |rules: &mut Rules| rules.subtyping = &VariantWidthReversed,
)
.refutes(&["subtyping-soundness", "subtype-of-empty"]);

struct VariantWidthReversed;

impl Subtyping for VariantWidthReversed {
    fn plus<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        right.iter().all(|&(l, q)| match field(left, l) {
            Some(p) => d.is_empty(p) || d.require(p, q),
            None => d.is_empty(q),
        })
    }
}

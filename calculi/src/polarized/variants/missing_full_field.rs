use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "missing-full-field",
    Mutant,
    "`&SUB` allows a label only on the right if its type is full.",
    |rules: &mut Rules| rules.subtyping = &MissingFullField,
)
.refutes(&["subtyping-soundness"]);

struct MissingFullField;

impl Subtyping for MissingFullField {
    fn with<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        right.iter().all(|&(l, m)| match field(left, l) {
            Some(n) => d.require(n, m),
            None => d.is_full(m),
        })
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "record-width-reversed",
    Mutant,
    "`&SUB` wants each left label on the right, not the reverse.",
    |rules: &mut Rules| rules.subtyping = &RecordWidthReversed,
)
.refutes(&["subtyping-soundness"]);

struct RecordWidthReversed;

impl Subtyping for RecordWidthReversed {
    fn with<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        left.iter().all(|&(l, n)| field(right, l).is_some_and(|m| d.require(n, m)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "eager-record",
    Mutant,
    "Any field of a record may step; the record is still terminal.",
    |rules: &mut Rules| rules.reduction = &EagerRecord,
)
.refutes(&["determinism"]);

struct EagerRecord;

impl Reduction for EagerRecord {
    fn record_frames(&self, fields: &[(Name, Tm<'_>)]) -> Holes {
        (0..fields.len().min(64)).fold(Holes::NONE, |holes, place| holes.and_if(true, place))
    }
}

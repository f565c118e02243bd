use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbn",
    Model,
    "The dynamic types of 4.13, for call-by-name.",
    |rules: &mut Rules| rules.interpretation = &CBN,
);

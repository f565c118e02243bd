use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbv",
    Model,
    "The dynamic types of 4.12, for call-by-value.",
    |rules: &mut Rules| rules.interpretation = &CBV,
);

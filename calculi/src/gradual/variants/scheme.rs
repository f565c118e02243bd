use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "scheme",
    Model,
    "The dynamic types of 4.15, which encode `1`, `+` and `&` with `Bool`.",
    |rules: &mut Rules| rules.interpretation = &SCHEME,
);

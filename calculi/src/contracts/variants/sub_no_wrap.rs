use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "sub-no-wrap",
    Mutant,
    "The certifier takes `x + c` and `x - c` as sides even if they can wrap.",
    |rules: &mut Rules| rules.subtyping = &SubNoWrap,
)
.refutes(&["upcast-elimination"]);

struct SubNoWrap;

impl Subtyping for SubNoWrap {
    fn is_side(&self, _range: std::ops::RangeInclusive<i128>, _offset: i128) -> bool {
        true
    }
}

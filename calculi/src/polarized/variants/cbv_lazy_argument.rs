use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbv-lazy-argument",
    Mutant,
    "The context `E m` replaces `m E` and `E V`; a lambda takes any term.",
    |rules: &mut Rules| rules.value_reduction = &CbvLazyArgument,
)
.refutes(&["cbv-behaviour"]);

struct CbvLazyArgument;

impl ValueReduction for CbvLazyArgument {
    fn application_frames(&self, _argument: Tm<'_>) -> Holes {
        Holes::at(0)
    }

    fn takes(&self, _argument: Tm<'_>) -> bool {
        true
    }
}

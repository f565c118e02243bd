use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "argument-first",
    Mutant,
    "The source's frames `M []` and `[] V` replace `[] M` and `V []`.",
    |rules: &mut Rules| rules.reduction = &ArgumentFirst,
)
.refutes(&["naive-agreement", "translation-semantics"]);

struct ArgumentFirst;

impl Reduction for ArgumentFirst {
    fn application_frames(&self, _function: Tm<'_>, argument: Tm<'_>) -> Holes {
        Holes::at(1).and_if(argument.is_value(), 0)
    }
}

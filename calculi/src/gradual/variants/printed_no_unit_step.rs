use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-no-unit-step",
    AsPrinted,
    "`split () to (). M` has no step.",
    |rules: &mut Rules| rules.reduction = &PrintedNoUnitStep,
)
.refutes(&["progress", "beta"]);

struct PrintedNoUnitStep;

impl Reduction for PrintedNoUnitStep {
    fn split_unit<'a>(&self, _redex: Tm<'a>) -> Option<Tm<'a>> {
        None
    }
}

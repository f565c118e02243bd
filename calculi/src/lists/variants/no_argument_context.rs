use super::*;

const CHANGE: &str = "There is no context `(V E)`.";

pub const STLC: Variant<Rules> = Variant::new("stlc-7", Mutant, CHANGE, |rules: &mut Rules| {
    rules.reduction[Stlc as usize] = &Bug
})
.refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-7", Mutant, CHANGE, |rules: &mut Rules| {
        rules.reduction[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Reduction for Bug {
    fn frames<'a>(&self, _model: Model<'a>, _function: Tm<'a>) -> Holes {
        Holes::at(0)
    }
}

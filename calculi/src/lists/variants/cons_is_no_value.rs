use super::*;

const CHANGE: &str = "A full `cons` is no value.";

pub const STLC: Variant<Rules> = Variant::new("stlc-2", Mutant, CHANGE, |rules: &mut Rules| {
    rules.reduction[Stlc as usize] = &Bug
})
.refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-2", Mutant, CHANGE, |rules: &mut Rules| {
        rules.reduction[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Reduction for Bug {
    fn is_value<'a>(&self, model: Model<'a>, term: Tm<'a>) -> bool {
        !matches!(term, App(App(..), _)) && Paper.is_value(model, term)
    }
}

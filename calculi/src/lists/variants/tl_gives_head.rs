use super::*;

const CHANGE: &str = "R-Tl gives the head.";

pub const STLC: Variant<Rules> = Variant::new("stlc-5", Mutant, CHANGE, |rules: &mut Rules| {
    rules.reduction[Stlc as usize] = &Bug
})
.refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-5", Mutant, CHANGE, |rules: &mut Rules| {
        rules.reduction[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Reduction for Bug {
    fn r_tl<'a>(&self, model: Model<'a>, function: Tm<'a>, list: Tm<'a>) -> Option<Tm<'a>> {
        Paper.r_tl(model, function, list).and(model.full_cons(list)).map(|(_, v, _)| v)
    }
}

use super::*;

const CHANGE: &str = "R-Hd applies to `(cons V)`, and not to a full `cons`.";

pub const STLC: Variant<Rules> = Variant::new("stlc-6", Mutant, CHANGE, |rules: &mut Rules| {
    rules.reduction[Stlc as usize] = &Bug
})
.refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-6", Mutant, CHANGE, |rules: &mut Rules| {
        rules.reduction[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Reduction for Bug {
    fn r_hd<'a>(&self, model: Model<'a>, function: Tm<'a>, list: Tm<'a>) -> Option<Tm<'a>> {
        let (Some(Primitive::Hd(a)), &App(cons, v)) = (model.primitive(function), list) else {
            return None;
        };
        (model.primitive(cons) == Some(Primitive::Cons(a)) && model.is_value(v)).then_some(v)
    }
}

use super::*;

const CHANGE: &str = "T-App checks the argument against the result type.";

pub const STLC: Variant<Rules> =
    Variant::new("stlc-1", Mutant, CHANGE, |rules: &mut Rules| rules.typing[Stlc as usize] = &Bug)
        .refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-1", Mutant, CHANGE, |rules: &mut Rules| {
        rules.typing[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Typing for Bug {
    fn t_app<'a>(&self, function: Ty<'a>, argument: Ty<'a>) -> Option<Ty<'a>> {
        let Type::Fun(_, b) = *function else { return None };
        (argument == b).then_some(b)
    }
}

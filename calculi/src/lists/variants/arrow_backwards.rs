use super::*;

const CHANGE: &str = "T-App reads the function type backwards.";

pub const STLC: Variant<Rules> =
    Variant::new("stlc-3", Mutant, CHANGE, |rules: &mut Rules| rules.typing[Stlc as usize] = &Bug)
        .refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-3", Mutant, CHANGE, |rules: &mut Rules| {
        rules.typing[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Typing for Bug {
    fn t_app<'a>(&self, function: Ty<'a>, argument: Ty<'a>) -> Option<Ty<'a>> {
        let Type::Fun(a, b) = *function else { return None };
        (argument == b).then_some(a)
    }
}

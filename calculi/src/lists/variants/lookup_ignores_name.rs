use super::*;

const CHANGE: &str = "T-Var gives every variable the type of the innermost binding.";

pub const STLC: Variant<Rules> =
    Variant::new("stlc-9", Mutant, CHANGE, |rules: &mut Rules| rules.typing[Stlc as usize] = &Bug)
        .refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-9", Mutant, CHANGE, |rules: &mut Rules| {
        rules.typing[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Typing for Bug {
    fn t_var<'a>(&self, env: TypeEnv<'a>, _x: Name) -> Option<Ty<'a>> {
        env.iter().next().map(|(_, a)| a)
    }
}

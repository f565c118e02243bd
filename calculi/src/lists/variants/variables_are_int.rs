use super::*;

const CHANGE: &str = "T-Var gives `int` to every bound variable.";

pub const STLC: Variant<Rules> =
    Variant::new("stlc-8", Mutant, CHANGE, |rules: &mut Rules| rules.typing[Stlc as usize] = &Bug)
        .refutes(&["stlc"]);

pub const POLY: Variant<Rules> =
    Variant::new("poly-stlc-8", Mutant, CHANGE, |rules: &mut Rules| {
        rules.typing[PolyStlc as usize] = &Bug
    })
    .refutes(&["poly-stlc"]);

struct Bug;

impl Typing for Bug {
    fn t_var<'a>(&self, env: TypeEnv<'a>, x: Name) -> Option<Ty<'a>> {
        env.get(x).and(Some(&Type::Int))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fun-covariant",
    Mutant,
    "CC-Fun uses `s # s'` in place of `s' # s`.",
    |rules: &mut Rules| rules.composition = &FunCovariant,
)
.refutes(&["compose-typing"]);

struct FunCovariant;

impl Composition for FunCovariant {
    fn cc_fun<'a>(
        &self,
        cx: Cx<'a>,
        c: Calculus,
        (s, t): (Co<'a>, Co<'a>),
        (s2, t2): (Co<'a>, Co<'a>),
    ) -> Option<Co<'a>> {
        Paper.cc_fun(cx, c, (s2, t), (s, t2))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fun-no-normalise",
    Mutant,
    "CC-Fun never gives an identity.",
    |rules: &mut Rules| rules.composition = &FunNoNormalise,
)
.refutes(&["compose-typing"]);

struct FunNoNormalise;

impl Composition for FunNoNormalise {
    fn cc_fun<'a>(
        &self,
        cx: Cx<'a>,
        c: Calculus,
        (s, t): (Co<'a>, Co<'a>),
        (s2, t2): (Co<'a>, Co<'a>),
    ) -> Option<Co<'a>> {
        Some(cx.alloc(Coercion::Fun(c, s2.then(cx, s)?, t.then(cx, t2)?)))
    }
}

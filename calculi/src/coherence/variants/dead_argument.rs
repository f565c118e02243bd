use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "dead-argument",
    Mutant,
    "`[[(\\x:A. e1) e2]] = [[e1]]` if `x` is not free in `e1`.",
    |rules: &mut Rules| rules.translation = &DeadArgument,
)
.refutes(&["subtyping", "effects", "direct"]);

struct DeadArgument;

impl Translation for DeadArgument {
    fn tr_papp<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Translated<'a> {
        match *e1 {
            Lam(x, _, body) if body.occurrences(x) == 0 => translate(cx, g, body),
            _ => Paper.tr_papp(cx, g, e1, e2),
        }
    }
}

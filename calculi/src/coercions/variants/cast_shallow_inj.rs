use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cast-shallow-inj",
    Mutant,
    "`co(A, *, p)` is `id[A]; G!`.",
    |rules: &mut Rules| rules.insertion = &CastShallowInj,
)
.refutes(&["insertion-typing"]);

struct CastShallowInj;

impl Insertion for CastShallowInj {
    fn co<'a>(&self, cx: Cx<'a>, a: Ty<'a>, b: Ty<'a>, p: Name) -> Option<Co<'a>> {
        match (a.ground(), b) {
            (Some(g), Type::Dyn) => Some(cx.alloc(Coercion::Inj(cx.alloc(Coercion::Id(a)), g))),
            _ => Paper.co(cx, a, b, p),
        }
    }
}

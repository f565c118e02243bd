use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "dead-bind",
    Mutant,
    "`bind x <- M; N` also steps to `N` if `x` is not free in `N`.",
    |rules: &mut Rules| rules.reduction = &DeadBind,
)
.refutes(&["determinism", "strict"]);

struct DeadBind;

impl Reduction for DeadBind {
    fn bind<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Bind(x, _, n) = redex.form else { return None };
        Paper.bind(cx, redex).or_else(|| (n.occurrences(x) == 0).then_some(n))
    }
}

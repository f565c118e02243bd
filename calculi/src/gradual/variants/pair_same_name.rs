use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "pair-same-name",
    Mutant,
    "`simp` of a pair binds both parts to one name.",
    |rules: &mut Rules| rules.simplification = &PairSameName,
)
.refutes(&["simplify-types", "simplify-behaviour"]);

struct PairSameName;

impl Simplification for PairSameName {
    fn pair<'a>(&self, cx: Cx<'a>, v: Tm<'a>, w: Tm<'a>) -> Tm<'a> {
        let a = cx.unused(w.free_names());
        let result = cx.ret(cx.pair(cx.var(a), cx.var(a)));
        cx.bind(a, simplify(cx, v), cx.bind(a, simplify(cx, w), result))
    }
}

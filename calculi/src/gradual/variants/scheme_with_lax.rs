use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "scheme-with-lax",
    Mutant,
    "Under `scheme`, `Embed(?? & ??)` takes `snd` for a key that is no `Bool`.",
    |rules: &mut Rules| {
        rules.interpretation = &SCHEME;
        rules.tagging = &SchemeWithLax;
    },
)
.refutes(&["projection", "graduality"]);

struct SchemeWithLax;

impl Tagging for SchemeWithLax {
    fn embed_with<'a>(&self, cx: Cx<'a>, x: Tm<'a>) -> Tm<'a> {
        let [k, b] = two_unused(cx, x);
        let second = cx.snd(cx.force(x));
        let select = cx.if_else(cx.var(b), cx.fst(cx.force(x)), second);
        let place = cx.rules.interpretation.place_of(&Bool).unwrap_or_default();
        let body = open_at(cx, cx.var(k), place, (b, select), second);
        embed(cx, FUNCTION, cx.thunk(cx.lam(k, translate_type(cx, &Dyn), body)))
    }
}

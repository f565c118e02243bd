use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "thunk-hoists-bind",
    Mutant,
    "`simp(thunk bind x <- M; N)` is `bind x <- simp(M); ret thunk simp(N)`.",
    |rules: &mut Rules| rules.simplification = &ThunkHoistsBind,
)
.refutes(&["simplify-behaviour", "thunkable"]);

struct ThunkHoistsBind;

impl Simplification for ThunkHoistsBind {
    fn thunk<'a>(&self, cx: Cx<'a>, body: Tm<'a>) -> Tm<'a> {
        let Bind(x, m, n) = body.form else { return Paper.thunk(cx, body) };
        cx.bind(x, simplify(cx, m), Paper.thunk(cx, n))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbn-eager-argument",
    Mutant,
    "`N[m n]` is `let a = n in m (thunk return a)`.",
    |rules: &mut Rules| rules.name_translation = &CbnEagerArgument,
)
.refutes(&["cbn-behaviour", "cbn-typing"]);

struct CbnEagerArgument;

impl NameTranslation for CbnEagerArgument {
    fn application<'a>(&self, cx: Cx<'a>, m: Tm<'a>, n: Tm<'a>) -> Term<'a> {
        translate::bind(cx, Name::short("a"), n, |a| App(m, cx.alloc(Thunk(cx.alloc(Return(a))))))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "top-up-loops",
    Mutant,
    "`Wrap(Top, B')[x]` is `thunk loop`.",
    |rules: &mut Rules| rules.casts = &TopUpLoops,
)
.refutes(&["least", "graduality"]);

struct TopUpLoops;

impl Casts for TopUpLoops {
    fn wrap_top<'a>(&self, cx: Cx<'a>, upper: Ty<'a>) -> Tm<'a> {
        cx.thunk(cx.diverge(translate_type(cx, upper)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "scheme-if-stoup",
    AsPrinted,
    "Under `scheme`, `if` on `Bool` takes any stoup, and gives its branches the empty one.",
    |rules: &mut Rules| {
        rules.interpretation = &SCHEME;
        rules.typing = &SchemeIfStoup;
    },
)
.refutes(&["strict", "eta"]);

struct SchemeIfStoup;

impl Typing for SchemeIfStoup {
    fn t_if<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, v: Tm<'a>, d: Tm<'a>, e: Tm<'a>) -> Checked<'a> {
        let is_on_bool = g.stoup.is_some() && *type_of(cx, g.plain(), v)? == Bool;
        Paper.t_if(cx, if is_on_bool { g.plain() } else { g }, v, d, e)
    }
}

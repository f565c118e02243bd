use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "unoptimised",
    Control,
    "K' of section 4.1: `C` always uses TrC-Else.",
    |rules: &mut Rules| rules.translation = &Unoptimised,
)
.refutes(&["simulation", "context"]);

struct Unoptimised;

impl Translation for Unoptimised {
    fn direct<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Tm<'a> {
        cx.rules.translation.trc_else(cx, g, term)
    }
}

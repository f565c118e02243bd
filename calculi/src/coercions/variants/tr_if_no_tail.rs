use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "tr-if-no-tail",
    Mutant,
    "Tr-If gives the branches an identity, and applies `<K>` to the whole `if`.",
    |rules: &mut Rules| rules.translation = &TrIfNoTail,
)
.refutes(&["space", "simulation"]);

struct TrIfNoTail;

impl Translation for TrIfNoTail {
    fn tr_if<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, [l, m, n]: [Tm<'a>; 3], k: Tm<'a>) -> Tm<'a> {
        let rules = cx.rules.translation;
        let branch = |term| rules.trc_else(cx, g, term);
        cx.alloc(Coerce(cx.alloc(If(rules.direct(cx, g, l), branch(m), branch(n))), k))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "pair-match-swapped",
    Mutant,
    "`match` on a pair gives `e[x := w, y := v]`.",
    |rules: &mut Rules| rules.reduction = &PairMatchSwapped,
)
.refutes(&["typing-soundness", "cbn-behaviour"]);

struct PairMatchSwapped;

impl Reduction for PairMatchSwapped {
    fn match_pair<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let MatchPair(pair, x, y, e) = *redex else { return None };
        Paper.match_pair(cx, cx.alloc(MatchPair(pair, y, x, e)))
    }
}

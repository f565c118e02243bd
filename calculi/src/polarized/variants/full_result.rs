use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "full-result",
    Control,
    "Section 4.1: `P -> N` is also full if `N` is, by a finite derivation.",
    |rules: &mut Rules| rules.emptiness = &FullResult,
)
.refutes(&["fullness", "subtyping-soundness"]);

struct FullResult;

impl Emptiness for FullResult {
    fn arrow_full<'a>(&self, d: &mut Decider<'a>, p: Ty<'a>, n: Ty<'a>) -> bool {
        let (mut passed, mut result) = (FxHashSet::default(), n);
        while let Arrow(domain, next) = result.head() {
            if d.is_empty(domain) {
                return true;
            }
            if !passed.insert(result) {
                return d.is_empty(p);
            }
            result = next;
        }
        d.is_empty(p) || d.is_full(result)
    }
}

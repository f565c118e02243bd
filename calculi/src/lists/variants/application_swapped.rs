use super::*;

pub const REWRITE: Variant<Rules> = Variant::new(
    "stlc-sub-3",
    Mutant,
    "S-App swaps the two parts. The claim is P-Rewrite.",
    |rules: &mut Rules| {
        claim_rewrite(rules);
        rules.substitution = &Bug;
    },
)
.against(claim_rewrite)
.refutes(&["stlc-sub"]);

pub const STEP: Variant<Rules> =
    Variant::new("stlc-sub-8", Mutant, "S-App swaps the two parts.", |rules: &mut Rules| {
        rules.substitution = &Bug
    })
    .refutes(&["stlc-sub"]);

struct Bug;

impl Substitution for Bug {
    fn s_app<'a>(&self, cx: Cx<'a>, [m1, m2]: [Tm<'a>; 2]) -> Tm<'a> {
        cx.alloc(App(m2, m1))
    }
}

use super::*;

pub const REWRITE: Variant<Rules> = Variant::new(
    "stlc-sub-1",
    Mutant,
    "There is no S-Var. The claim is P-Rewrite.",
    |rules: &mut Rules| {
        claim_rewrite(rules);
        rules.substitution = &Bug;
    },
)
.against(claim_rewrite)
.refutes(&["stlc-sub"]);

pub const STEP: Variant<Rules> =
    Variant::new("stlc-sub-6", Mutant, "There is no S-Var.", |rules: &mut Rules| {
        rules.substitution = &Bug
    })
    .refutes(&["stlc-sub"]);

struct Bug;

impl Substitution for Bug {
    fn s_var(&self, _y: Name, _x: Name) -> bool {
        false
    }
}

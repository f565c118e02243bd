use super::*;

pub const REWRITE: Variant<Rules> = Variant::new(
    "stlc-sub-5",
    Mutant,
    "S-Var replaces every variable. The claim is P-Rewrite.",
    |rules: &mut Rules| {
        claim_rewrite(rules);
        rules.substitution = &Bug;
    },
)
.against(claim_rewrite)
.refutes(&["stlc-sub"]);

pub const STEP: Variant<Rules> =
    Variant::new("stlc-sub-9", Mutant, "S-Var replaces every variable.", |rules: &mut Rules| {
        rules.substitution = &Bug
    })
    .refutes(&["stlc-sub"]);

struct Bug;

impl Substitution for Bug {
    fn s_var(&self, _y: Name, _x: Name) -> bool {
        true
    }
}

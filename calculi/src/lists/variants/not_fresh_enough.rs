use super::*;

pub const REWRITE: Variant<Rules> = Variant::new(
    "stlc-sub-4",
    Mutant,
    "The new name of S-Abs avoids only the names in the body. The claim is P-Rewrite.",
    |rules: &mut Rules| {
        claim_rewrite(rules);
        rules.substitution = &Bug;
    },
)
.against(claim_rewrite)
.refutes(&["stlc-sub"]);

struct Bug;

impl Substitution for Bug {
    fn avoided(&self, _x: Name, _y: Name, body: Tm<'_>) -> Vec<Name> {
        super::super::substitute::names(body, Vec::new())
    }
}

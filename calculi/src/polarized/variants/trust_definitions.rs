use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "trust-definitions",
    Mutant,
    "Only `main` is checked; other bodies elaborate to themselves.",
    |rules: &mut Rules| rules.typing = &TrustDefinitions,
)
.refutes(&["typing-soundness"]);

struct TrustDefinitions;

impl Typing for TrustDefinitions {
    fn checks(&self, definition: &Definition<'_>) -> bool {
        definition.name == Signature::MAIN
    }
}

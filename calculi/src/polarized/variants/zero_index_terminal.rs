use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "zero-index-terminal",
    Mutant,
    "At index 0 only a terminal term is a member.",
    |rules: &mut Rules| rules.indexing = &ZeroIndexTerminal,
)
.refutes(&["downward-closure", "expansion"]);

struct ZeroIndexTerminal;

impl Indexing for ZeroIndexTerminal {
    fn is_member_at_zero(&self, is_terminal: bool) -> bool {
        is_terminal
    }
}

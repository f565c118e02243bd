use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "stuck-is-member",
    Mutant,
    "A stuck term is a member of every type.",
    |rules: &mut Rules| rules.indexing = &StuckIsMember,
)
.refutes(&["progress"]);

struct StuckIsMember;

impl Indexing for StuckIsMember {
    fn is_stuck_member(&self) -> bool {
        true
    }
}

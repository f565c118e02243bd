use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "printed-function-index",
    AsPrinted,
    "Figure 1 asks `e v in_k+1 M`, not `in_i+1`, of each `v in_i P`.",
    |rules: &mut Rules| rules.indexing = &PrintedFunctionIndex,
)
.refutes(&["typing-soundness"]);

struct PrintedFunctionIndex;

impl Indexing for PrintedFunctionIndex {
    fn of_argument(&self, _k: u32) -> u32 {
        0
    }

    /// At index 0 any thunk is a member, and `?N` stands only for those that behave.
    fn unknown_covers(&self, domain: Ty<'_>) -> bool {
        !domain.reaches(|head| matches!(head, Down(_)))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("cbn-no-bottom", Mutant, "No `BOT-SUB_N`.", |rules: &mut Rules| {
        rules.name_subtyping = &CbnNoBottom
    })
    .refutes(&["cbn-soundness"]);

struct CbnNoBottom;

impl NameSubtyping for CbnNoBottom {
    fn bot(&self, _a: Ty<'_>) -> bool {
        false
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("cbv-no-record-function", Mutant, "No `TOP-SUB_V&->`.", |rules: &mut Rules| {
        rules.value_subtyping = &CbvNoRecordFunction
    })
    .refutes(&["cbv-soundness"]);

struct CbvNoRecordFunction;

impl ValueSubtyping for CbvNoRecordFunction {
    fn top_with_arrow<'a>(&self, _d: &mut Decider<'a>, _a: Ty<'a>, _b: Ty<'a>) -> bool {
        false
    }
}

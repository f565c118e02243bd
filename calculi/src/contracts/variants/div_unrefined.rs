use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("div-unrefined", Mutant, "A divisor has type `Int`.", |rules: &mut Rules| {
        rules.typing = &DivUnrefined
    })
    .refutes(&["progress"]);

struct DivUnrefined;

impl Typing for DivUnrefined {
    fn operand_types(&self, op: Op) -> [Ty<'static>; 2] {
        [op.operand_base(); 2]
    }
}

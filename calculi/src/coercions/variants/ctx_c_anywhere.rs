use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "ctx-c-anywhere",
    Control,
    "Section 2.3.2: E-CtxC uses `E` in place of `F`.",
    |rules: &mut Rules| rules.reduction = &CtxCAnywhere,
)
.refutes(&["determinacy"]);

struct CtxCAnywhere;

impl Reduction for CtxCAnywhere {
    fn e_ctx_c(&self, _under_coercion: bool) -> bool {
        true
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("err-top", Mutant, "Also `E <= err`, at related types.", |rules: &mut Rules| {
        rules.term_dynamism = &ErrTop
    })
    .refutes(&["graduality"]);

struct ErrTop;

impl TermDynamism for ErrTop {
    fn err_bot(&self, left: Tm<'_>, right: Tm<'_>) -> bool {
        Paper.err_bot(left, right) || matches!(right.form, Error(_))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbn-printed-variable",
    AsPrinted,
    "Page 448: `N[x]` is `return x`.",
    |rules: &mut Rules| rules.name_translation = &CbnPrintedVariable,
)
.refutes(&["cbn-typing", "cbn-behaviour"]);

struct CbnPrintedVariable;

impl NameTranslation for CbnPrintedVariable {
    fn variable<'a>(&self, _cx: Cx<'a>, x: Tm<'a>) -> Term<'a> {
        Return(x)
    }
}

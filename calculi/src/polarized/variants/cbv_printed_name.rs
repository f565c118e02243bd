use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cbv-printed-name",
    AsPrinted,
    "Page 450: `V[f]` is `force f`, but a defined name is no value.",
    |rules: &mut Rules| rules.value_translation = &CbvPrintedName,
)
.refutes(&["cbv-typing", "cbv-behaviour"]);

struct CbvPrintedName;

impl ValueTranslation for CbvPrintedName {
    fn name<'a>(&self, cx: Cx<'a>, f: Term<'a>) -> Term<'a> {
        Force(cx.alloc(f))
    }
}

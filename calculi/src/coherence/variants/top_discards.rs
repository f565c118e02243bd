use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("top-discards", Mutant, "`[[{top(A)} e]] = ()`.", |rules: &mut Rules| {
        rules.translation = &TopDiscards
    })
    .refutes(&["subtyping", "heterogeneous", "direct"]);

struct TopDiscards;

impl Translation for TopDiscards {
    fn tr_sub<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, e: Tm<'a>) -> Translated<'a> {
        match p {
            Proof::Top(_) => Ok(&Const(Constant::Unit)),
            _ => Paper.tr_sub(cx, g, p, e),
        }
    }
}

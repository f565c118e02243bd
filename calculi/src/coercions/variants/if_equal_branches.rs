use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "if-equal-branches",
    Mutant,
    "The branches of a `gtlc` conditional need equal types.",
    |rules: &mut Rules| rules.insertion = &IfEqualBranches,
)
.refutes(&["static-guarantee"]);

struct IfEqualBranches;

impl Insertion for IfEqualBranches {
    fn conditional<'a>(
        &self,
        cx: Cx<'a>,
        l: Inserted<'a>,
        m: Inserted<'a>,
        n: Inserted<'a>,
    ) -> Result<(Tm<'a>, Ty<'a>), Diagnostic> {
        cx.require_type(n.written, n.ty, m.ty)?;
        Paper.conditional(cx, l, m, n)
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "direct-bare-continuation",
    Mutant,
    "R-Shift binds `\\y. E[y]`, as `control0` does.",
    |rules: &mut Rules| rules.bare_reduction = &DirectBareContinuation,
)
.refutes(&["direct"]);

struct DirectBareContinuation;

impl BareReduction for DirectBareContinuation {
    fn r_shift<'a>(&self, cx: Cx<'a>, captured: Frames<'_, 'a>, k: Name, e: Tm<'a>) -> Tm<'a> {
        let y = cx.fresh(Name::short("y"));
        let resumed = fill(cx.session, captured, cx.var(y));
        substitute(cx.session, e, &[(k, cx.lam(y, &Type::Untyped, resumed))])
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "lift-skips",
    Mutant,
    "R-Lift gives `{p} v` if `p` starts from `A`.",
    |rules: &mut Rules| rules.reduction = &LiftSkips,
)
.refutes(&["effects", "heterogeneous", "lambda-termination"]);

struct LiftSkips;

impl Reduction for LiftSkips {
    fn r_lift<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let reduct = Paper.r_lift(cx, redex)?;
        match redex {
            App(Coerce(Proof::Lift(a, p), v), _) if starts_from(cx, p, a) => Some(cx.coerce(p, v)),
            _ => Some(reduct),
        }
    }
}

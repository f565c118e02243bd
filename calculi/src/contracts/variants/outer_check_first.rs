use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "outer-check-first",
    Mutant,
    "R_PreCheck gives `<S => T>^l <<{x:T | p}, v>>^l`.",
    |rules: &mut Rules| rules.reduction = &OuterCheckFirst,
)
.refutes(&["subject-reduction", "progress"]);

struct OuterCheckFirst;

impl Reduction for OuterCheckFirst {
    fn r_precheck<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Waiting(t, &App(cast, v), l) = *Paper.r_precheck(cx, redex)? else { return None };
        Some(cx.app(cast, cx.alloc(Waiting(t, v, l))))
    }
}

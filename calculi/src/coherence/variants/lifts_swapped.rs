use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "lifts-swapped",
    Mutant,
    "`{lift(A, lift(A, p))} v w --> \\!j. {p} (w (j v))` if `p` starts from `A`.",
    |rules: &mut Rules| rules.reduction = &LiftsSwapped,
)
.refutes(&["effects", "proofs"]);

struct LiftsSwapped;

impl Reduction for LiftsSwapped {
    fn r_lift<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let reduct = Paper.r_lift(cx, redex)?;
        match redex {
            App(Coerce(Proof::Lift(a, Proof::Lift(b, p)), v), w)
                if a == b && starts_from(cx, p, a) =>
            {
                let j = cx.fresh(Name::short("j"));
                let body = cx.coerce(p, cx.app(w, cx.app(cx.var(j), v)));
                Some(cx.alloc(LamK(j, cx.arrow(a, a), body)))
            }
            _ => Some(reduct),
        }
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "sloppy",
    Control,
    "Casts skip the checks that their source type already promises (section 2.2).",
    |rules: &mut Rules| rules.reduction = &Sloppy,
)
.refutes(&["cotermination", "bisimulation-left", "bisimulation-right", "conversion"]);

struct Sloppy;

impl Reduction for Sloppy {
    fn cast_rules<'a>(&self, cx: Cx<'a>, redex: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let App(&Cast(s, t, l), v) = *redex else { return };
        // Each step is named after the fussy rule that it is most like.
        match *t {
            _ if s == t => steps.offer(rule::R_BASE, || Some(v)),
            Refine(x, inner, p) if s == inner => steps.offer(rule::R_CHECK, || {
                Some(cx.alloc(Active(t, substitute(cx.session, p, &[(x, v)]), v, l)))
            }),
            Refine(_, inner, _) if !s.is_refinement() => steps
                .offer(rule::R_PRECHECK, || Some(cx.cast(inner, t, l, cx.cast(s, inner, l, v)))),
            _ => {
                Paper.cast_rules(cx, redex, steps);
                steps
            }
        };
    }
}

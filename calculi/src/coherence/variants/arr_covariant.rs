use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "arr-covariant",
    Mutant,
    "S-Arr takes `p : A1 <= A2`; coercions keep their typing.",
    |rules: &mut Rules| rules.subtyping = &ArrCovariant,
)
.refutes(&["types"]);

struct ArrCovariant;

impl Subtyping for ArrCovariant {
    fn s_arr<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, q: Pf<'a>) -> Proved<'a> {
        let Ends { from: a1, to: a2 } = pure_ends(cx, g, p)?;
        let Ends { from: t1, to: t2 } = ends(cx, g, q)?;
        Ok(Ends { from: cx.arrow(a1, t1), to: cx.arrow(a2, t2) })
    }
}

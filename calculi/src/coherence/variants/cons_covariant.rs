use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "cons-covariant",
    Mutant,
    "S-Cons takes `q : T1 <= T2`; coercions keep their typing.",
    |rules: &mut Rules| rules.subtyping = &ConsCovariant,
)
.refutes(&["types"]);

struct ConsCovariant;

impl Subtyping for ConsCovariant {
    fn s_cons<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, q: Pf<'a>, r: Pf<'a>) -> Proved<'a> {
        let Ends { from: a1, to: a2 } = pure_ends(cx, g, p)?;
        let Ends { from: t1, to: t2 } = ends(cx, g, q)?;
        let Ends { from: u1, to: u2 } = ends(cx, g, r)?;
        Ok(Ends { from: g.computation(cx, a1, t1, u1), to: g.computation(cx, a2, t2, u2) })
    }
}

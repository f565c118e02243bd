use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "proj-late-label",
    Mutant,
    "CC-ProjL takes the label `q` if `t` is `H?q; i`.",
    |rules: &mut Rules| rules.composition = &ProjLateLabel,
)
.refutes(&["naive-agreement"]);

struct ProjLateLabel;

impl Composition for ProjLateLabel {
    fn cc_proj_l<'a>(
        &self,
        cx: Cx<'a>,
        g: Ground,
        p: Name,
        i: Co<'a>,
        t: Co<'a>,
    ) -> Option<Co<'a>> {
        let label = if let Coercion::Proj(_, q, _) = t { *q } else { p };
        Paper.cc_proj_l(cx, g, label, i, t)
    }
}

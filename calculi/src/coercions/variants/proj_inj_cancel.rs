use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "proj-inj-cancel",
    Mutant,
    "CC-ProjL gives `id[*]` in place of `G?p; id[G]; G!`.",
    |rules: &mut Rules| rules.composition = &ProjInjCancel,
)
.refutes(&["naive-agreement", "compose-assoc"]);

struct ProjInjCancel;

impl Composition for ProjInjCancel {
    fn cc_proj_l<'a>(
        &self,
        cx: Cx<'a>,
        g: Ground,
        p: Name,
        i: Co<'a>,
        t: Co<'a>,
    ) -> Option<Co<'a>> {
        Some(match Paper.cc_proj_l(cx, g, p, i, t)? {
            Coercion::Proj(_, _, Coercion::Inj(Coercion::Id(_), h)) if g == *h => {
                &Coercion::Id(&Type::Dyn)
            }
            other => other,
        })
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "iso-match-keeps-fold",
    Mutant,
    "`I` makes `match v with {fold x => e}` into `let x = return v in e`.",
    |rules: &mut Rules| rules.iso_translation = &IsoMatchKeepsFold,
)
.refutes(&["iso-simulation"]);

struct IsoMatchKeepsFold;

impl IsoTranslation for IsoMatchKeepsFold {
    fn match_fold<'a>(&self, cx: Cx<'a>, v: Tm<'a>, x: Name, e: Tm<'a>) -> Term<'a> {
        Let(x, cx.alloc(Return(v)), e)
    }
}

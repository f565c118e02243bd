use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "tr-op-id-elided",
    Mutant,
    "Tr-Op omits `<K>` if `K` is an identity: the shortcut of section 5.3.",
    |rules: &mut Rules| rules.translation = &TrOpIdElided,
)
.refutes(&["simulation"]);

struct TrOpIdElided;

impl Translation for TrOpIdElided {
    fn tr_op<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        parts: (Tm<'a>, Op, Tm<'a>),
        k: Tm<'a>,
    ) -> Tm<'a> {
        without_identity(Paper.tr_op(cx, g, parts, k))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("pair-left-only", Mutant, "`*SUB` omits `Q <= Q'`.", |rules: &mut Rules| {
        rules.subtyping = &PairLeftOnly
    })
    .refutes(&["subtyping-soundness"]);

struct PairLeftOnly;

impl Subtyping for PairLeftOnly {
    fn times<'a>(&self, d: &mut Decider<'a>, [p, _]: [Ty<'a>; 2], [p2, _]: [Ty<'a>; 2]) -> bool {
        d.require(p, p2)
    }
}

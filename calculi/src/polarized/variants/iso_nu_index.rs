use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "iso-nu-index",
    Mutant,
    "The clause for `nu` tries `unfold e` at `k-1`.",
    |rules: &mut Rules| rules.indexing = &IsoNuIndex,
)
.refutes(&["iso-simulation"]);

struct IsoNuIndex;

impl Indexing for IsoNuIndex {
    fn of_unfolding(&self, k: u32) -> u32 {
        k - 1
    }
}

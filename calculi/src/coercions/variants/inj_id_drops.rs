use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("inj-id-drops", Mutant, "CC-InjId gives `id[*]`.", |rules: &mut Rules| {
        rules.composition = &InjIdDrops
    })
    .refutes(&["compose-identity", "admin-identity"]);

struct InjIdDrops;

impl Composition for InjIdDrops {
    fn cc_inj_id<'a>(&self, _injection: Co<'a>) -> Co<'a> {
        &Coercion::Id(&Type::Dyn)
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("tr-crc-order", Mutant, "Tr-Crc binds `K ;; {Psi(s)}`.", |rules: &mut Rules| {
        rules.translation = &TrCrcOrder
    })
    .refutes(&["translation-typing", "translation-semantics"]);

struct TrCrcOrder;

impl Translation for TrCrcOrder {
    fn tr_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, s: Co<'a>, k: Tm<'a>) -> Tm<'a> {
        with_binding_swapped(cx, Paper.tr_crc(cx, g, m, s, k))
    }
}

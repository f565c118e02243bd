use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("trans-swapped", Mutant, "`[[p o q]] = [[q]] o [[p]]`.", |rules: &mut Rules| {
        rules.translation = &TransSwapped
    })
    .refutes(&["types", "subtyping"]);

struct TransSwapped;

impl Translation for TransSwapped {
    fn tr_proof<'a>(&self, cx: Cx<'a>, proof: Pf<'a>) -> Pf<'a> {
        match Paper.tr_proof(cx, proof) {
            Proof::Comp(p, q) => cx.alloc(Proof::Comp(q, p)),
            other => other,
        }
    }
}

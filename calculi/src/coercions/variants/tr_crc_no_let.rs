use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "tr-crc-no-let",
    Mutant,
    "Tr-Crc gives `K[M] ({Psi(s)} ;; K)`.",
    |rules: &mut Rules| rules.translation = &TrCrcNoLet,
)
.refutes(&["simulation"]);

struct TrCrcNoLet;

impl Translation for TrCrcNoLet {
    fn tr_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, s: Co<'a>, k: Tm<'a>) -> Tm<'a> {
        let merged = cx.alloc(Compose(cx.alloc(Quote(s.psi(cx))), k));
        cx.rules.translation.passing(cx, g, m, merged)
    }
}

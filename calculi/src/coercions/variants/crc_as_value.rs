use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "crc-as-value",
    Control,
    "Section 4.2: `C` and `K` treat `U<d>` as the value `U<<d>>`.",
    |rules: &mut Rules| rules.translation = &CrcAsValue,
)
.refutes(&["substitution", "simulation"]);

struct CrcAsValue;

impl Translation for CrcAsValue {
    fn psi<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Option<Tm<'a>> {
        match term {
            Crc(u, d) if u.is_uncoerced() && d.is_delayed() => {
                Paper.psi(cx, g, cx.alloc(Delayed(u, d)))
            }
            _ => Paper.psi(cx, g, term),
        }
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "no-trc-crc",
    Control,
    "Section 4.2: `C[M<s>]` uses TrC-Else.",
    |rules: &mut Rules| rules.translation = &NoTrcCrc,
)
.refutes(&["simulation", "context"]);

struct NoTrcCrc;

impl Translation for NoTrcCrc {
    fn trc_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, s: Co<'a>) -> Tm<'a> {
        cx.rules.translation.trc_else(cx, g, cx.alloc(Crc(m, s)))
    }
}

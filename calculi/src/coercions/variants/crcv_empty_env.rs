use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "crcv-empty-env",
    AsPrinted,
    "T-CrcV holds only in the empty environment.",
    |rules: &mut Rules| rules.typing = &CrcvEmptyEnv,
)
.refutes(&["preservation", "preservation-s1"]);

struct CrcvEmptyEnv;

impl Typing for CrcvEmptyEnv {
    fn t_crc_v<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        u: Tm<'a>,
        d: Co<'a>,
    ) -> Result<Ty<'a>, Diagnostic> {
        cx.require(g.env.is_empty(), u, || "the environment is not empty".into())?;
        Paper.t_crc_v(cx, g, u, d)
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "blame-empty-env",
    AsPrinted,
    "T-Blame holds only in the empty environment.",
    |rules: &mut Rules| rules.typing = &BlameEmptyEnv,
)
.refutes(&["translation-typing"]);

struct BlameEmptyEnv;

impl Typing for BlameEmptyEnv {
    fn t_blame<'a>(&self, g: Gamma<'a>, a: Ty<'a>) -> Result<Ty<'a>, Diagnostic> {
        if g.env.is_empty() { Ok(a) } else { Err(Diagnostic::new("the environment is not empty")) }
    }
}

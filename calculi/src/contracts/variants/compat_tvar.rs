use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "compat-tvar",
    Mutant,
    "A type variable is compatible with every type.",
    |rules: &mut Rules| rules.typing = &CompatTvar,
)
.refutes(&["progress", "free-identity", "free-counter"]);

struct CompatTvar;

impl Typing for CompatTvar {
    fn compatible<'a>(&self, cx: Cx<'a>, alpha: &mut Alpha, s: Ty<'a>, t: Ty<'a>) -> bool {
        matches!((s, t), (Var(_), _) | (_, Var(_))) || Paper.compatible(cx, alpha, s, t)
    }
}

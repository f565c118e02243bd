use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "literal-bottom",
    Mutant,
    "`BOT-SUB+` needs the head `+{}`.",
    |rules: &mut Rules| rules.subtyping = &LiteralBottom,
)
.refutes(&["transitivity"]);

struct LiteralBottom;

impl Subtyping for LiteralBottom {
    fn bot_positive<'a>(&self, _d: &mut Decider<'a>, p: Ty<'a>) -> bool {
        matches!(p.head(), Plus([]))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "bottom-function",
    Mutant,
    "`BOT-SUB-` also takes `Q -> up P` on the left.",
    |rules: &mut Rules| rules.subtyping = &BottomFunction,
)
.refutes(&["subtyping-soundness"]);

struct BottomFunction;

impl Subtyping for BottomFunction {
    fn bot_negative<'a>(&self, d: &mut Decider<'a>, n: Ty<'a>) -> bool {
        Paper.bot_negative(d, if let Arrow(_, result) = n.head() { result } else { n })
    }
}

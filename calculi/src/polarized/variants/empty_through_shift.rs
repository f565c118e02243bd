use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "empty-through-shift",
    Mutant,
    "`down up P` is empty if `P` is.",
    |rules: &mut Rules| rules.emptiness = &EmptyThroughShift,
)
.refutes(&["emptiness-soundness"]);

struct EmptyThroughShift;

impl Emptiness for EmptyThroughShift {
    fn down_emp<'a>(&self, n: Ty<'a>) -> Needs<'a> {
        if let head @ Up(_) = n.head() { Needs::All(head.parts()) } else { Needs::never() }
    }
}

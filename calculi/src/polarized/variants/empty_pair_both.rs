use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "empty-pair-both",
    Mutant,
    "`P * Q` is empty only if both parts are.",
    |rules: &mut Rules| rules.emptiness = &EmptyPairBoth,
)
.refutes(&["emptiness-completeness"]);

struct EmptyPairBoth;

impl Emptiness for EmptyPairBoth {
    fn times_emp<'a>(&self, p: Ty<'a>, q: Ty<'a>) -> Needs<'a> {
        Needs::All(Times(p, q).parts())
    }
}

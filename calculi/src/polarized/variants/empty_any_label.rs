use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "empty-any-label",
    Mutant,
    "`+EMP` needs only one empty `P_l`, or no label.",
    |rules: &mut Rules| rules.emptiness = &EmptyAnyLabel,
)
.refutes(&["emptiness-soundness"]);

struct EmptyAnyLabel;

impl Emptiness for EmptyAnyLabel {
    fn plus_emp<'a>(&self, fields: Fields<'a>) -> Needs<'a> {
        if fields.is_empty() { Paper.plus_emp(fields) } else { Needs::Any(Plus(fields).parts()) }
    }
}

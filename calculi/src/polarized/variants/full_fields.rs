use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "full-fields",
    Control,
    "Section 4.1: a record type is full if all its fields are, by a finite derivation.",
    |rules: &mut Rules| rules.emptiness = &FullFields,
)
.refutes(&["fullness", "subtyping-soundness"]);

struct FullFields;

impl Emptiness for FullFields {
    fn with_full<'a>(&self, d: &mut Decider<'a>, fields: Fields<'a>) -> bool {
        all_full(d, fields, &mut FxHashMap::default())
    }
}

/// `known` has `false` for the records that are open, so that a cycle is no derivation.
fn all_full<'a>(
    d: &mut Decider<'a>,
    fields: Fields<'a>,
    known: &mut FxHashMap<Ty<'a>, bool>,
) -> bool {
    fields.iter().all(|&(_, n)| {
        let With(inner) = n.head() else { return d.is_full(n) };
        if let Some(answer) = known.get(&n) {
            return *answer;
        }
        known.insert(n, false);
        let answer = all_full(d, inner, known);
        known.insert(n, answer);
        answer
    })
}

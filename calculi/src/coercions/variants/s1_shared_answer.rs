use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "s1-shared-answer",
    Mutant,
    "T-Abs uses one answer type for all functions.",
    |rules: &mut Rules| rules.typing = &S1SharedAnswer,
)
.refutes(&["preservation-s1"]);

struct S1SharedAnswer;

impl Typing for S1SharedAnswer {
    fn answer_type<'a>(&self, _cx: Cx<'a>) -> Ty<'a> {
        const { &Type::Answer(Name::short("X")) }
    }
}

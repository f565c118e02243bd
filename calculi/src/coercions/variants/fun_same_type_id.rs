use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fun-same-type-id",
    Mutant,
    "CC-Fun gives an identity whenever its result's source and target agree.",
    |rules: &mut Rules| rules.composition = &FunSameTypeId,
)
.refutes(&["naive-agreement", "compose-assoc"]);

struct FunSameTypeId;

impl Composition for FunSameTypeId {
    fn cc_fun<'a>(
        &self,
        cx: Cx<'a>,
        c: Calculus,
        (s, t): (Co<'a>, Co<'a>),
        (s2, t2): (Co<'a>, Co<'a>),
    ) -> Option<Co<'a>> {
        let result = Paper.cc_fun(cx, c, (s, t), (s2, t2))?;
        let source = result.source(cx);
        Some(if source == result.target(cx) { cx.alloc(Coercion::Id(source)) } else { result })
    }
}

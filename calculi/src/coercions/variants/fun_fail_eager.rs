use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "fun-fail-eager",
    Mutant,
    "CC-Fun fails at once if a part is a `fail`; CC-InjR then drops its injection.",
    |rules: &mut Rules| rules.composition = &FunFailEager,
)
.refutes(&["naive-agreement"]);

struct FunFailEager;

impl Composition for FunFailEager {
    fn cc_fun<'a>(
        &self,
        cx: Cx<'a>,
        c: Calculus,
        (s, t): (Co<'a>, Co<'a>),
        (s2, t2): (Co<'a>, Co<'a>),
    ) -> Option<Co<'a>> {
        let result = Paper.cc_fun(cx, c, (s, t), (s2, t2))?;
        let (Coercion::Fun(_, Coercion::Fail(part, ..), _)
        | Coercion::Fun(_, _, Coercion::Fail(part, ..))) = result
        else {
            return Some(result);
        };
        let failure = Failure { found: Ground::Fun(c), label: part.label, wanted: Ground::Int };
        Some(cx.alloc(Coercion::Fail(failure, result.source(cx), result.target(cx))))
    }

    fn cc_inj_r<'a>(&self, cx: Cx<'a>, g: Co<'a>, h: Co<'a>, tag: Ground) -> Option<Co<'a>> {
        Some(match Paper.cc_inj_r(cx, g, h, tag)? {
            Coercion::Inj(Coercion::Fail(failure, a, _), _) => {
                cx.alloc(Coercion::Fail(*failure, a, &Type::Dyn))
            }
            other => other,
        })
    }
}

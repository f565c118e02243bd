use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "eager-fail",
    Control,
    "Section 2.3.1: the source's R-Fail fires on any subject but an `N<s>`, ahead of R-MergeV.",
    |rules: &mut Rules| rules.reduction = &EagerFail,
)
.refutes(&["naive-agreement"]);

struct EagerFail;

impl Reduction for EagerFail {
    fn r_fail<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Crc(m, Coercion::Fail(failure, _, b)) = redex else { return None };
        (!matches!(m, Crc(..))).then(|| cx.alloc(Blame(b, failure.label)))
    }

    fn r_merge_v<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        if matches!(redex, Crc(_, Coercion::Fail(..))) {
            None
        } else {
            Reduction::r_merge_v(&Paper, cx, redex)
        }
    }

    fn is_coercion_frame(&self, under_coercion: bool, s: &Coercion<'_>) -> bool {
        !under_coercion && !matches!(s, Coercion::Fail(..))
    }
}

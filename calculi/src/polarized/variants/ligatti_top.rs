use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "ligatti-top",
    Control,
    "Section 8.2: the TOP rules of `polar-cbv` take any type on the left.",
    |rules: &mut Rules| rules.value_subtyping = &LigattiTop,
)
.refutes(&["cbv-completeness", "cbv-typing"]);

struct LigattiTop;

impl ValueSubtyping for LigattiTop {
    fn top_arrow_arrow<'a>(&self, d: &mut Decider<'a>, _a: Ty<'a>, b: Ty<'a>) -> bool {
        matches!(b.head(), Arrow(domain, _) if d.is_empty(domain))
    }

    fn top_arrow_with<'a>(&self, _d: &mut Decider<'a>, _a: Ty<'a>, b: Ty<'a>) -> bool {
        matches!(b.head(), With([]))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "down-full",
    Control,
    "Section 8.2: `P <= down N` if `N` is full.",
    |rules: &mut Rules| rules.subtyping = &DownFull,
)
.refutes(&["subtyping-soundness"]);

struct DownFull;

impl Subtyping for DownFull {
    fn top<'a>(&self, d: &mut Decider<'a>, m: Ty<'a>) -> bool {
        Paper.top(d, m) || matches!(m.head(), Down(n) if d.is_full(n))
    }
}

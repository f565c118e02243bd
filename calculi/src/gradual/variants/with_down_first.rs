use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "with-down-first",
    Mutant,
    "Down uses `fst M` for `snd M` if `B1' = B2'`.",
    |rules: &mut Rules| rules.casts = &WithDownFirst,
)
.refutes(&["graduality", "decomposition"]);

struct WithDownFirst;

impl Casts for WithDownFirst {
    fn down_with<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let second = if upper[0] == upper[1] { cx.fst(m) } else { cx.snd(m) };
        cx.both(down(cx, lower[0], upper[0], cx.fst(m)), down(cx, lower[1], upper[1], second))
    }
}

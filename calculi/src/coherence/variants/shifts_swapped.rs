use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "shifts-swapped",
    Mutant,
    "`[[shift0 k:A. shift0 j:A. e]] = \\!j. \\!k. [[e]]`.",
    |rules: &mut Rules| rules.translation = &ShiftsSwapped,
)
.refutes(&["effects", "direct"]);

struct ShiftsSwapped;

impl Translation for ShiftsSwapped {
    fn tr_sft<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        k: Name,
        a_t: Ty<'a>,
        e: Tm<'a>,
    ) -> Translated<'a> {
        match *e {
            Shift(j, second, body) if second == a_t => {
                // A `k` that `j` shadows must not come to shadow `j`.
                let k = if k == j { cx.fresh(k) } else { k };
                let body = translate(cx, g.with(cx, k, a_t).with(cx, j, a_t), body)?;
                let ty = translate_type(cx, a_t);
                Ok(cx.alloc(LamK(j, ty, cx.alloc(LamK(k, ty, body)))))
            }
            _ => Paper.tr_sft(cx, g, k, a_t, e),
        }
    }
}

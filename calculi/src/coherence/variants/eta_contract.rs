use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "eta-contract",
    Mutant,
    "`[[\\x:A. e x]] = [[e]]` if `x` is not free in `e`.",
    |rules: &mut Rules| rules.translation = &EtaContract,
)
.refutes(&["subtyping", "direct"]);

struct EtaContract;

impl Translation for EtaContract {
    fn tr_abs<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        x: Name,
        a: Ty<'a>,
        e: Tm<'a>,
    ) -> Translated<'a> {
        match *e {
            App(function, &Var(y)) if x == y && function.occurrences(x) == 0 => {
                translate(cx, g, function)
            }
            _ => Paper.tr_abs(cx, g, x, a, e),
        }
    }
}

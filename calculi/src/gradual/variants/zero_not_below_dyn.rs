use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("zero-not-below-dyn", Mutant, "Fig. 10 lacks `0 <= ?`.", |rules: &mut Rules| {
        rules.dynamism = &ZeroNotBelowDyn
    })
    .refutes(&["dynamism-normal"]);

struct ZeroNotBelowDyn;

impl Dynamism for ZeroNotBelowDyn {
    fn least(&self, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        matches!((lower, upper), (Top, CoDyn))
    }
}

use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("snd-takes-first", Mutant, "`snd {M, N}` steps to `M`.", |rules: &mut Rules| {
        rules.reduction = &SndTakesFirst
    })
    .refutes(&["preservation", "beta"]);

struct SndTakesFirst;

impl Reduction for SndTakesFirst {
    fn snd<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Snd(&Term { form: Both(m, _), .. }) = redex.form else { return None };
        Some(m)
    }
}

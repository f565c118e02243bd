use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "psi-keeps-fail",
    AsPrinted,
    "`Psi` leaves the two tags of a `fail` as they are.",
    |rules: &mut Rules| rules.translation = &PsiKeepsFail,
)
.refutes(&["compose-translation", "translation-typing", "simulation"]);

struct PsiKeepsFail;

impl Translation for PsiKeepsFail {
    fn psi_fail(&self, failure: Failure) -> Failure {
        failure
    }
}

use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "annotation-casts",
    Mutant,
    "A use of SUB directly under ANNO skips `T' <= T`.",
    |rules: &mut Rules| rules.typing = &AnnotationCasts,
)
.refutes(&["bidirectional-soundness", "typing-soundness"]);

struct AnnotationCasts;

impl Typing for AnnotationCasts {
    fn anno<'a>(&self, c: &mut Checker<'a>, m: Tm<'a>, ty: Ty<'a>) -> Result<Tm<'a>, Diagnostic> {
        if !m.synthesises() {
            return Paper.anno(c, m, ty);
        }
        let (derivation, _) = c.synthesise(m)?;
        Ok(c.cx.alloc(Anno(derivation, ty)))
    }
}

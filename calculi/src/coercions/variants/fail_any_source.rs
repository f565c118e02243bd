use super::*;

pub const VARIANT: Variant<Rules> =
    Variant::new("fail-any-source", Mutant, "CT-Fail allows `A = *`.", |rules: &mut Rules| {
        rules.coercion_typing = &FailAnySource
    })
    .refutes(&["source-target"]);

struct FailAnySource;

impl CoercionTyping for FailAnySource {
    fn ct_fail<'a>(
        &self,
        cx: Cx<'a>,
        s: Co<'a>,
        failure: Failure,
        ends: Ends<'a>,
    ) -> Result<Ends<'a>, Diagnostic> {
        let source = if *ends.source == Type::Dyn { failure.found.ty() } else { ends.source };
        Paper.ct_fail(cx, s, failure, Ends { source, ..ends })?;
        Ok(ends)
    }
}

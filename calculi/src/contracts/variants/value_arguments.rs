use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "value-arguments",
    Control,
    "An argument that reaches the result type must be a variable or a value (section 3).",
    |rules: &mut Rules| rules.typing = &ValueArguments,
)
.refutes(&["term-substitution"]);

struct ValueArguments;

impl Typing for ValueArguments {
    fn t_app<'a>(
        &self,
        cx: Cx<'a>,
        g: Scope<'a>,
        e: Tm<'a>,
        argument: Tm<'a>,
    ) -> Result<Ty<'a>, Diagnostic> {
        let (x, s, t) = function_parts(cx, g, e)?;
        cx.require_type(argument, type_of(cx, g, argument)?, s)?;
        let allowed = argument.is_value() || matches!(argument, Var(_)) || !t.mentions(x);
        cx.require(allowed, argument, || {
            "a dependent function takes a variable or a value".into()
        })?;
        instantiate(cx, t, x, argument)
    }
}

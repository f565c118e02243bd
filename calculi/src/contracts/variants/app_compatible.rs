use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "app-compatible",
    Mutant,
    "In source typing, an argument need only have a type compatible with the domain.",
    |rules: &mut Rules| rules.typing = &AppCompatible,
)
.refutes(&["value-inversion"]);

struct AppCompatible;

impl Typing for AppCompatible {
    fn t_app<'a>(
        &self,
        cx: Cx<'a>,
        g: Scope<'a>,
        e: Tm<'a>,
        argument: Tm<'a>,
    ) -> Result<Ty<'a>, Diagnostic> {
        let (x, s, t) = function_parts(cx, g, e)?;
        require_compatible(cx, type_of(cx, g, argument)?, s)?;
        instantiate(cx, t, x, argument)
    }
}

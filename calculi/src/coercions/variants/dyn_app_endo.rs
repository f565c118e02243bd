use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "dyn-app-endo",
    Mutant,
    "In `M N` with `M : *` and `N : A`, `M` is cast to `A -> A` and the result to `*`.",
    |rules: &mut Rules| rules.insertion = &DynAppEndo,
)
.refutes(&["dynamic-guarantee"]);

struct DynAppEndo;

impl Insertion for DynAppEndo {
    fn application<'a>(
        &self,
        cx: Cx<'a>,
        m: Inserted<'a>,
        n: Inserted<'a>,
    ) -> Result<(Tm<'a>, Ty<'a>), Diagnostic> {
        if *m.ty != Type::Dyn {
            return Paper.application(cx, m, n);
        }
        let rules = cx.rules.insertion;
        let function = rules.cast(cx, m, cx.alloc(Type::Fun(Calculus::Source, n.ty, n.ty)))?;
        let call = Inserted { term: cx.alloc(App(function, n.term)), ty: n.ty, ..m };
        Ok((rules.cast(cx, call, &Type::Dyn)?, &Type::Dyn))
    }
}

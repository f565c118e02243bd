use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "eager-casts",
    Control,
    "A cast thunk remembers its first type, and a downcast that conflicts with it errs at once.",
    |rules: &mut Rules| {
        rules.casts = &EagerCasts;
        rules.reduction = &EagerCasts;
    },
)
.refutes(&["eta", "unique"]);

struct EagerCasts;

impl Casts for EagerCasts {
    fn up_thunk<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, x: Tm<'a>) -> Tm<'a> {
        let wrapped = Paper.up_thunk(cx, lower, upper, x);
        let result = translate_type(cx, cx.f(cx.u(upper)));
        cx.impure(apply(cx, RELABEL, lower, result, &[x, wrapped]))
    }

    fn test_thunk<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
        let x = cx.var(X);
        let wrapped = cx.thunk(down(cx, lower, upper, cx.force(x)));
        let result = translate_type(cx, cx.f(cx.u(lower)));
        cx.bind(X, m, apply(cx, CHECK, lower, result, &[x, wrapped]))
    }
}

/// `thunk labelled[B](w)` is the thunk `w` with the label `B`.
const LABELLED: &str = "labelled";
/// `relabel[B](x, w)` returns `w` with the label of `x`, or else with `B`.
const RELABEL: &str = "relabel";
/// `check[B](x, w)` does the same, unless that label conflicts with `B`.
const CHECK: &str = "check";

impl Reduction for EagerCasts {
    fn primitive<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        match redex.form {
            Apply(_, [w]) => Some(cx.force(w)),
            Apply(&Primitive { name, parameter, result: result @ F(U(b)) }, [x, w]) => {
                let label = label_of(x).unwrap_or(parameter);
                Some(if name == CHECK && conflict(label, parameter) {
                    cx.err(result)
                } else {
                    cx.ret(cx.thunk(apply(cx, LABELLED, label, b, &[w])))
                })
            }
            _ => None,
        }
    }
}

fn apply<'a>(
    cx: Cx<'a>,
    name: &'static str,
    parameter: Ty<'a>,
    result: Ty<'a>,
    values: &[Tm<'a>],
) -> Tm<'a> {
    cx.alloc(Term::new(Apply(cx.alloc(Primitive { name, parameter, result }), cx.slice(values))))
}

fn label_of(thunk: Tm<'_>) -> Option<Ty<'_>> {
    let Thunk(Term { form: Apply(operation, _), .. }) = thunk.form else { return None };
    (operation.name == LABELLED).then_some(operation.parameter)
}

/// Whether the types have different constructors at a place where neither is dynamic.
fn conflict(left: Ty<'_>, right: Ty<'_>) -> bool {
    !left.is_dynamic()
        && !right.is_dynamic()
        && (!left.has_constructor_of(right)
            || left.parts().zip(right.parts()).any(|(l, r)| conflict(l, r)))
}

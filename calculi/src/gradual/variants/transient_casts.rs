use super::*;

pub const VARIANT: Variant<Rules> = Variant::new(
    "transient-casts",
    Control,
    "A cast does not look into a pair. Its parts are dynamic, and `split` checks them.",
    |rules: &mut Rules| {
        rules.casts = &TransientCasts;
        rules.translation = &TransientCasts;
    },
)
.refutes(&["eta", "unique"]);

struct TransientCasts;

impl Casts for TransientCasts {
    fn up_pair<'a>(&self, _: Cx<'a>, _: Parts<'a>, _: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        x
    }

    fn test_pair<'a>(&self, _: Cx<'a>, _: Parts<'a>, _: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        m
    }
}

impl Translation for TransientCasts {
    fn ty<'a>(&self, cx: Cx<'a>, ty: Ty<'a>) -> Ty<'a> {
        Paper.ty(cx, if let Product(..) = ty { PAIR } else { ty })
    }

    fn term<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Tm<'a> {
        Paper.term(cx, g, with_dynamic_parts(cx, &annotate(cx, g.env, g.stoup, term)))
    }
}

/// Casts the parts of each pair up as it is made, and down as it is split.
fn with_dynamic_parts<'a>(cx: Cx<'a>, node: &Annotated<'a>) -> Tm<'a> {
    let mut parts = node.parts.iter().map(|part| with_dynamic_parts(cx, part));
    let term = node.term.map_children(cx.session, |old| parts.next().unwrap_or(old));
    match (term.form, node.parts) {
        (Pair(v, w), [left, right]) => cx.pair(cx.up(left.ty, &Dyn, v), cx.up(right.ty, &Dyn, w)),
        (SplitPair(v, x, y, e), [Annotated { ty: Product(a1, a2), .. }, _]) => {
            let (a, b) = (cx.fresh(A), cx.fresh(B));
            let checked = |part, ty| cx.impure(cx.down(&F(&Dyn), cx.f(ty), cx.ret_var(part)));
            cx.split_pair(v, a, b, cx.let_in(x, checked(a, a1), cx.let_in(y, checked(b, a2), e)))
        }
        _ => cx.alloc(term),
    }
}

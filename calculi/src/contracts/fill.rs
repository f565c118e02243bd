//! Contexts with numbered holes, filled in two ways at once.

use gainsay_kit::{Diagnostic, Name, Tree, substitute};
use smallvec::SmallVec;

use super::{Cx, Entry, Scope, Term::*, Tm};

/// The highest number that a hole can have.
pub const MAX_HOLE: usize = 9999;

/// The variable that stands for `#number`, from 1. No binder can capture it.
pub fn hole(number: usize) -> Name {
    Name::short("#").numbered(number as u32)
}

/// Marks the place of a hole's term while binders are renamed around it.
const MARK: Name = Name::short("#");

type Pair<'a> = Result<[Tm<'a>; 2], Diagnostic>;

/// The left and the right program of `context`, whose holes are named in `terms`. The context's
/// binders capture their free names. At each occurrence, `forms` gets the scope there, which is
/// that of the left program, and the hole's term, and gives what to put on each side.
pub fn fill_holes<'a>(
    cx: Cx<'a>,
    context: Tm<'a>,
    terms: &[(Name, Tm<'a>)],
    mut forms: impl FnMut(Scope<'a>, Tm<'a>) -> Pair<'a>,
) -> Pair<'a> {
    let marked: SmallVec<[_; 4]> =
        terms.iter().map(|&(hole, term)| (hole, cx.app(&Var(MARK), term))).collect();
    fill(cx, Scope::EMPTY, substitute(cx.session, context, &marked), &mut forms)
}

fn fill<'a>(
    cx: Cx<'a>,
    g: Scope<'a>,
    node: Tm<'a>,
    forms: &mut dyn FnMut(Scope<'a>, Tm<'a>) -> Pair<'a>,
) -> Pair<'a> {
    match *node {
        App(Var(MARK), term) => forms(g, term),
        _ if !node.mentions(MARK) => Ok([node; 2]),
        Lam(x, t, body) | Fix(x, t, body) | Arrow(x, t, body) | Refine(x, t, body) => {
            let types = fill(cx, g, t, forms)?;
            let (g, x, body) = g.enter(cx, x, Entry::Variable(types[0]), body);
            let bodies = fill(cx, g, body, forms)?;
            Ok([0, 1].map(|side| cx.alloc(node.rebound(x, types[side], bodies[side]))))
        }
        TLam(a, body) | Forall(a, body) => {
            let (g, a, body) = g.enter(cx, a, Entry::TypeVariable, body);
            let bind = |body| if let TLam(..) = node { TLam(a, body) } else { Forall(a, body) };
            Ok(fill(cx, g, body, forms)?.map(|body| cx.alloc(bind(body))))
        }
        _ => {
            let mut parts = SmallVec::<[Tm<'a>; 3]>::new();
            node.each_child(|part| parts.push(part));
            let filled = parts.into_iter().map(|part| fill(cx, g, part, forms));
            let filled = filled.collect::<Result<SmallVec<[_; 3]>, _>>()?;
            Ok([0, 1].map(|side| {
                let mut parts = filled.iter().map(|pair| pair[side]);
                cx.alloc(node.map_children(cx.session, |old| parts.next().unwrap_or(old)))
            }))
        }
    }
}

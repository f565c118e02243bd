//! Giving binders a few names over and over, so that a capture would show.

use gainsay_calculi::contracts::{Cx, Term, Term::*, Tm, UNNAMED};
use gainsay_kit::{Name, Tree};

pub const VARIABLES: [Name; 6] = {
    [
        Name::short("y"),
        Name::short("x"),
        Name::short("z"),
        Name::short("n"),
        Name::short("m"),
        Name::short("w"),
    ]
};
pub const TYPE_VARIABLES: [Name; 3] = [Name::short("B"), Name::short("A"), Name::short("C")];

/// `term`, with each binder given the first name under which it captures nothing.
pub fn reuse_names<'a>(cx: Cx<'a>, term: Tm<'a>) -> Tm<'a> {
    Renaming { cx, renamed: Vec::new() }.rename(term)
}

struct Renaming<'a> {
    cx: Cx<'a>,
    /// The old and the new name of each enclosing binder.
    renamed: Vec<(Name, Name)>,
}

impl<'a> Renaming<'a> {
    fn rename(&mut self, term: Tm<'a>) -> Tm<'a> {
        let node = match *term {
            Const(_) | Blame(_) | Int | Bool => return term,
            Var(x) => {
                Var(self.renamed.iter().rev().find(|pair| pair.0 == x).map_or(x, |pair| pair.1))
            }
            Lam(x, t, body) | Fix(x, t, body) | Arrow(x, t, body) | Refine(x, t, body)
                if x != UNNAMED =>
            {
                let t = self.rename(t);
                self.under(&VARIABLES, x, body, |x, body| term.rebound(x, t, body))
            }
            TLam(a, body) => self.under(&TYPE_VARIABLES, a, body, TLam),
            Forall(a, body) => self.under(&TYPE_VARIABLES, a, body, Forall),
            _ => term.map_children(self.cx.session, |child| self.rename(child)),
        };
        self.cx.alloc(node)
    }

    fn under(
        &mut self,
        names: &[Name],
        x: Name,
        body: Tm<'a>,
        node: impl FnOnce(Name, Tm<'a>) -> Term<'a>,
    ) -> Term<'a> {
        let needed = |old: Name| old != x && body.mentions(old);
        let captures = |new: Name| {
            needed(new) || self.renamed.iter().any(|pair| pair.1 == new && needed(pair.0))
        };
        let new =
            names.iter().copied().find(|new| !captures(*new)).unwrap_or_else(|| self.cx.fresh(x));
        self.renamed.push((x, new));
        let body = self.rename(body);
        self.renamed.pop();
        node(new, body)
    }
}

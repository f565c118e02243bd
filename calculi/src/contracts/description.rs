//! What run-time typing infers in place of a type.

use std::fmt;

use gainsay_kit::Name;

use super::{Cx, Tm, Ty, UNNAMED};

/// A set of types that a term has.
#[derive(Clone, Copy)]
pub enum Description<'a> {
    /// This type, and those convertible to it.
    Type(Ty<'a>),
    /// Every type: the description of `blame l`.
    Any,
    /// What both branches of an `if` have.
    Both(&'a Description<'a>, &'a Description<'a>),
    /// A closed value, which also has each refinement that it satisfies.
    Known(Tm<'a>, &'a Description<'a>),
    /// `(x:S) -> D`
    Arrow(Name, Ty<'a>, &'a Description<'a>),
    /// `forall A. D`
    Forall(Name, &'a Description<'a>),
}

use Description::*;

impl<'a> Description<'a> {
    /// `self[x := with]`, without capture.
    pub(super) fn subst(self, cx: Cx<'a>, x: Name, with: Tm<'a>) -> Description<'a> {
        let inside = |part: &Description<'a>| cx.alloc(part.subst(cx, x, with));
        let under = |y: Name, body: &'a Description<'a>| {
            if y == x {
                return (y, body);
            }
            if !with.mentions(y) {
                return (y, inside(body));
            }
            let fresh = cx.fresh(y);
            (fresh, inside(&body.subst(cx, y, cx.var(fresh))))
        };
        match self {
            _ if x == UNNAMED => self,
            Any | Known(..) => self,
            Type(t) => Type(cx.subst(t, x, with)),
            Both(first, second) => Both(inside(first), inside(second)),
            Arrow(y, s, body) => {
                let (y, body) = under(y, body);
                Arrow(y, cx.subst(s, x, with), body)
            }
            Forall(a, body) => {
                let (a, body) = under(a, body);
                Forall(a, body)
            }
        }
    }
}

impl fmt::Display for Description<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type(t) => t.fmt(f),
            Any => f.write_str("any"),
            Both(first, second) => write!(f, "both({first}, {second})"),
            Known(v, description) => write!(f, "known({v}, {description})"),
            Arrow(x, s, body) => write!(f, "({x}:{s}) -> {body}"),
            Forall(a, body) => write!(f, "forall {a}. {body}"),
        }
    }
}

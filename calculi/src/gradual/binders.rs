//! The names that generated code binds.

use gainsay_kit::{Name, NameSet, Tree};

use super::{Cx, Tm};

pub const A: Name = Name::short("a");
pub const B: Name = Name::short("b");
pub const C: Name = Name::short("c");
pub const D: Name = Name::short("d");
pub const P: Name = Name::short("p");
pub const S: Name = Name::short("s");
pub const X: Name = Name::short("x");

/// Two names that are not free in `term`.
pub fn two_unused(cx: Cx<'_>, term: Tm<'_>) -> [Name; 2] {
    let first = cx.unused(term.free_names());
    [first, cx.unused(term.free_names().union(NameSet::of(first)))]
}

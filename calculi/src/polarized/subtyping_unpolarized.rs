//! Subtyping of `polar-cbn` (Figure 5) and of `polar-cbv` (Figure 6).

use super::rule::*;
use super::{Decider, Fields, Language, Paper, Subtyping, Ty, Type::*, field};

/// The rules in which `polar-cbn` differs from `polar`.
pub trait NameSubtyping: Sync {
    /// `BOT-SUB_N`: `+{} <= B`.
    fn bot(&self, a: Ty<'_>) -> bool {
        matches!(a.head(), Plus([]))
    }

    /// `+SUB_N`: each `l` on the left is on the right, with `A_l <= B_l`.
    fn plus<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        left.iter().all(|&(l, a)| field(right, l).is_some_and(|b| d.require(a, b)))
    }
}

impl NameSubtyping for Paper {}

/// The rules in which `polar-cbv` differs from `polar`.
pub trait ValueSubtyping: Sync {
    /// `BOT-SUB_V`: `A <= B` if `A` is empty.
    fn bot<'a>(&self, d: &mut Decider<'a>, a: Ty<'a>) -> bool {
        d.is_empty(a)
    }

    /// `TOP-SUB_V->->`: `A -> A' <= B -> B'` if `B` is empty.
    fn top_arrow_arrow<'a>(&self, d: &mut Decider<'a>, a: Ty<'a>, b: Ty<'a>) -> bool {
        matches!((a.head(), b.head()), (Arrow(..), Arrow(domain, _)) if d.is_empty(domain))
    }

    /// `TOP-SUB_V->&`: `A -> A' <= &{}`.
    fn top_arrow_with<'a>(&self, _d: &mut Decider<'a>, a: Ty<'a>, b: Ty<'a>) -> bool {
        matches!((a.head(), b.head()), (Arrow(..), With([])))
    }

    /// `TOP-SUB_V&->`: `&{...} <= B -> B'` if `B` is empty.
    fn top_with_arrow<'a>(&self, d: &mut Decider<'a>, a: Ty<'a>, b: Ty<'a>) -> bool {
        matches!((a.head(), b.head()), (With(_), Arrow(domain, _)) if d.is_empty(domain))
    }

    /// `+SUB_V`: `A_l` is empty for each `l` only on the left, and `A_l <= B_l` for the others.
    fn plus<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        left.iter().all(|&(l, a)| match field(right, l) {
            Some(b) => d.require(a, b),
            None => d.is_empty(a),
        })
    }
}

impl ValueSubtyping for Paper {}

impl<'a> Decider<'a> {
    pub(super) fn is_axiom_by_name(&mut self, a: Ty<'a>, b: Ty<'a>) -> bool {
        self.by(BOT_SUB_N, self.cx.rules.name_subtyping.bot(a))
            || (self.is_full(b) && self.by(TOP_SUB_N, true))
    }

    pub(super) fn is_axiom_by_value(&mut self, a: Ty<'a>, b: Ty<'a>) -> bool {
        let rules = self.cx.rules.value_subtyping;
        (rules.bot(self, a) && self.by(BOT_SUB_V, true))
            || (rules.top_arrow_arrow(self, a, b) && self.by(TOP_ARROW_ARROW, true))
            || (rules.top_arrow_with(self, a, b) && self.by(TOP_ARROW_WITH, true))
            || (rules.top_with_arrow(self, a, b) && self.by(TOP_WITH_ARROW, true))
    }

    pub(super) fn decompose_unpolarized(&mut self, a: Ty<'a>, b: Ty<'a>) -> bool {
        let (rules, by_name) = (self.cx.rules, self.language == Language::ByName);
        let (names, applies) = match (a.head(), b.head()) {
            (One, One) => ([ONE_SUB_N, ONE_SUB_V], true),
            (Times(a, a2), Times(b, b2)) => {
                ([TIMES_SUB_N, TIMES_SUB_V], Paper.times(self, [a, a2], [b, b2]))
            }
            (Arrow(a, a2), Arrow(b, b2)) => {
                ([ARROW_SUB_N, ARROW_SUB_V], Paper.arrow(self, [a, a2], [b, b2]))
            }
            (With(left), With(right)) => ([WITH_SUB_N, WITH_SUB_V], Paper.with(self, left, right)),
            (Plus(left), Plus(right)) => (
                [PLUS_SUB_N, PLUS_SUB_V],
                match by_name {
                    true => rules.name_subtyping.plus(self, left, right),
                    false => rules.value_subtyping.plus(self, left, right),
                },
            ),
            _ => return false,
        };
        self.by(names[usize::from(!by_name)], applies)
    }
}

//! Type dynamism in normal form, Fig. 10.

use super::rule::*;
use super::{Builder, Cx, Paper, Ty, Type::*};

/// The rules of `T <= T'`.
pub trait Dynamism: Sync {
    /// `0 <= ?` and `Top <= ??`.
    fn least(&self, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        matches!((lower, upper), (Zero, Dyn) | (Top, CoDyn))
    }

    /// `T <= ?`, or `T <= ??`, if `T` is below its ground type.
    fn through_ground<'a>(&self, cx: Cx<'a>, lower: Ty<'a>) -> bool {
        cx.rules.interpretation.ground_of(lower).is_some_and(|ground| cx.is_below(lower, ground))
    }

    /// `A -> B <= A' -> B'` if `A <= A'` and `B <= B'`.
    fn function<'a>(&self, cx: Cx<'a>, [a, b]: [Ty<'a>; 2], [a2, b2]: [Ty<'a>; 2]) -> bool {
        cx.is_below(a, a2) && cx.is_below(b, b2)
    }
}

impl Dynamism for Paper {}

impl<'a> Builder<'a> {
    /// `lower <= upper`, under the rules in force.
    pub fn is_below(self, lower: Ty<'a>, upper: Ty<'a>) -> bool {
        let rules = self.cx.rules.dynamism;
        let (rule, holds) = match (*lower, *upper) {
            (Dyn, Dyn) | (CoDyn, CoDyn) | (Zero, Zero) | (One, One) | (Top, Top) | (Bool, Bool) => {
                (TY_REFL, true)
            }
            (Zero | Top, _) => (TY_LEAST, rules.least(lower, upper)),
            (_, Dyn | CoDyn) => {
                (TY_GROUND, lower.kind() == upper.kind() && rules.through_ground(self.cx, lower))
            }
            (U(b), U(b2)) => (U_MON, self.is_below(b, b2)),
            (F(a), F(a2)) => (F_MON, self.is_below(a, a2)),
            (Sum(a, b), Sum(a2, b2)) => (SUM_MON, self.is_below(a, a2) && self.is_below(b, b2)),
            (Product(a, b), Product(a2, b2)) => {
                (PAIR_MON, self.is_below(a, a2) && self.is_below(b, b2))
            }
            (With(a, b), With(a2, b2)) => (WITH_MON, self.is_below(a, a2) && self.is_below(b, b2)),
            (Fun(a, b), Fun(a2, b2)) => (FUN_MON, rules.function(self.cx, [a, b], [a2, b2])),
            _ => return false,
        };
        if holds {
            self.fire(rule);
        }
        holds
    }
}

//! Type dynamism as first defined, Fig. 2. It is decided by saturation, and shares nothing with
//! the normal form.

use gainsay_kit::Rule;
use smallvec::SmallVec;

use super::rule::*;
use super::{Cx, Paper, Ty, Type::*};

/// Saturation takes cubic time.
const MAX_PARTS: usize = 600;

/// The axioms of Fig. 2. Its other rules are transitivity and monotonicity.
pub trait OriginalDynamism: Sync {
    /// VTyRefl and CTyRefl: `T <= T`.
    fn reflexivity(&self, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        lower == upper
    }

    /// VTyTop and CTyTop: `A <= ?` and `B <= ??`. An interpretation may have fewer.
    fn extremes(&self, cx: Cx<'_>, lower: Ty<'_>, upper: Ty<'_>) -> bool {
        let interpretation = cx.rules.interpretation;
        upper.is_dynamic()
            && (interpretation.covers_all_types
                || matches!(lower, Zero | Top)
                || interpretation.ground_types().any(|ground| ground == lower))
    }
}

impl OriginalDynamism for Paper {}

/// A type, and the places of its parts in the list of all.
type Part<'a> = (Ty<'a>, SmallVec<[usize; 2]>);

/// Whether Fig. 2 derives `lower <= upper`; `None` if the types are too large to decide.
pub fn is_below_originally<'a>(cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>) -> Option<bool> {
    let mut parts = Vec::new();
    for ty in cx.rules.interpretation.ground_types().chain([&Dyn, &CoDyn]) {
        list(&mut parts, ty)?;
    }
    let (lower, upper) = (list(&mut parts, lower)?, list(&mut parts, upper)?);
    let mut below = vec![vec![false; parts.len()]; parts.len()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for (i, left) in parts.iter().enumerate() {
            for (j, right) in parts.iter().enumerate().rev() {
                if !below[i][j]
                    && let Some(rule) = last_rule(cx, &below, (i, left), (j, right))
                {
                    cx.fire(rule);
                    (below[i][j], grew) = (true, true);
                }
            }
        }
    }
    Some(below[lower][upper])
}

/// Adds `ty` after its parts, unless it is there, and gives its place.
fn list<'a>(parts: &mut Vec<Part<'a>>, ty: Ty<'a>) -> Option<usize> {
    let places: SmallVec<_> = ty.parts().map(|part| list(parts, part)).collect::<Option<_>>()?;
    let known = parts.iter().position(|old| old.0.has_constructor_of(ty) && old.1 == places);
    known.or_else(|| {
        parts.push((ty, places));
        (parts.len() <= MAX_PARTS).then(|| parts.len() - 1)
    })
}

/// A rule that derives the pair from what is known so far.
fn last_rule(
    cx: Cx<'_>,
    below: &[Vec<bool>],
    (i, (left, left_parts)): (usize, &Part<'_>),
    (j, (right, right_parts)): (usize, &Part<'_>),
) -> Option<Rule> {
    let rules = cx.rules.original_dynamism;
    if left.kind() != right.kind() {
        None
    } else if rules.reflexivity(left, right) {
        Some(ORIGINAL_REFL)
    } else if !left_parts.is_empty()
        && left.has_constructor_of(right)
        && left_parts.iter().zip(right_parts).all(|(p, q)| below[*p][*q])
    {
        Some(ORIGINAL_MON)
    } else if below[i].iter().zip(below).any(|(first, row)| *first && row[j]) {
        Some(ORIGINAL_TRANS)
    } else {
        rules.extremes(cx, left, right).then_some(ORIGINAL_TOP)
    }
}

//! The printed result of a run.

use gainsay_kit::{Datum, MAX_TEXT_BYTES, Session};

use super::{TWO, Ty, Type::*};

/// The outermost layer of a value.
#[derive(Clone, Copy)]
pub(super) enum Shape<V> {
    Unit,
    Pair(V, V),
    Inl(V),
    Inr(V),
    Roll(V),
    Opaque,
}

enum Pending<'a, V> {
    Text(&'static str),
    Value(Ty<'a>, V),
}

/// What a program of the type `F A` has returned. It is `None` if `A` has a `U` or a `?`, if the
/// value is no `A`, or if its text is longer than any program's.
pub(super) fn describe<'a, V: Copy>(
    session: &'a Session,
    program_type: Ty<'a>,
    value: V,
    shape: impl Fn(V) -> Shape<V>,
) -> Option<Datum> {
    let F(a) = *program_type else { return None };
    let boolean = |value| match shape(value) {
        Shape::Inl(v) if matches!(shape(v), Shape::Unit) => Some(true),
        Shape::Inr(v) if matches!(shape(v), Shape::Unit) => Some(false),
        _ => None,
    };
    if a == TWO {
        return boolean(value).map(Datum::Bool);
    }
    if a.any(&|part| matches!(part, U(_) | Dyn)) {
        return None;
    }
    // A loop, since a run can build a list that is deeper than the stack.
    let (mut text, mut pending) = (String::new(), vec![Pending::Value(a, value)]);
    while let Some(next) = pending.pop() {
        text += match next {
            Pending::Text(text) => text,
            Pending::Value(a, v) if a == TWO => ["false", "true"][usize::from(boolean(v)?)],
            Pending::Value(Bool, v) => ["#f", "#t"][usize::from(boolean(v)?)],
            Pending::Value(a, v) => match (*a, shape(v)) {
                (One, Shape::Unit) => "()",
                (Product(a1, a2), Shape::Pair(v, w)) => {
                    pending.extend([Pending::Text(")"), Pending::Value(a2, w)]);
                    pending.extend([Pending::Text(", "), Pending::Value(a1, v)]);
                    "("
                }
                (Sum(part, _), Shape::Inl(v)) => {
                    pending.push(Pending::Value(part, v));
                    "inl "
                }
                (Sum(_, part), Shape::Inr(v)) => {
                    pending.push(Pending::Value(part, v));
                    "inr "
                }
                (Mu(_), Shape::Roll(v)) => {
                    pending.push(Pending::Value(a.unfold(session), v));
                    "roll "
                }
                _ => return None,
            },
        };
        if text.len() > MAX_TEXT_BYTES {
            return None;
        }
    }
    Some(Datum::Text(text))
}

//! Well-typed terms. The first alternative of each choice is the simplest.

use gainsay::kit::{Choices, Env, Name};

use crate::rules::{Cx, is_subtype};
use crate::syntax::{Term, Tm, Ty, Type};

const TYPES: [Ty<'static>; 5] =
    [&Type::Int, &Type::Unit, &Type::Top, &Type::Ref(&Type::Int), &Type::Ref(&Type::Top)];

pub fn program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    Some(term(cx, choices, Env::EMPTY, &Type::Int, choices.size()))
}

/// A term whose type is a subtype of `goal` under the rules in force.
fn term<'a>(
    cx: Cx<'a>,
    c: &mut Choices,
    env: Env<'a, Ty<'a>>,
    goal: Ty<'a>,
    size: usize,
) -> Tm<'a> {
    let named =
        |test: &dyn Fn(Ty<'a>) -> bool| -> Vec<_> { env.iter().filter(|(_, a)| test(a)).collect() };
    let fitting = named(&|a| is_subtype(cx, a, goal));
    let readable = named(&|a| matches!(a, Type::Ref(content) if is_subtype(cx, content, goal)));
    let writable = named(&|a| matches!(a, Type::Ref(_)) && is_subtype(cx, &Type::Unit, goal));
    let (first, second) = c.split(size.saturating_sub(1));
    let weight = |possible: bool, weight: u32| if possible { weight } else { 0 };
    cx.alloc(
        match c.weighted(&[
            2,
            weight(!fitting.is_empty(), 4),
            weight(!readable.is_empty(), 4),
            weight(!writable.is_empty(), 8),
            weight(size > 3, 12),
        ]) {
            0 => match *goal {
                Type::Int if size > 2 => {
                    Term::Add(term(cx, c, env, goal, first), term(cx, c, env, goal, second))
                }
                Type::Int => Term::Int(c.below(10) as u64),
                Type::Unit | Type::Top => Term::Unit,
                Type::Ref(a) => Term::New(a, term(cx, c, env, a, first)),
            },
            1 => Term::Var(c.pick(&fitting).0),
            2 => Term::Get(cx.alloc(Term::Var(c.pick(&readable).0))),
            3 => match c.pick(&writable) {
                (x, Type::Ref(a)) => Term::Set(cx.alloc(Term::Var(x)), term(cx, c, env, a, first)),
                _ => Term::Unit,
            },
            _ => {
                let (x, a) = (cx.fresh(Name::short("x")), c.pick(&TYPES));
                let bound = term(cx, c, env, a, first / 4);
                Term::Let(
                    x,
                    a,
                    bound,
                    term(cx, c, env.bind(cx.session, x, a), goal, size - 2 - first / 4),
                )
            }
        },
    )
}

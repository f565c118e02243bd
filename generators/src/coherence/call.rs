//! Applications, which each side makes directly or in continuation-passing style.

use gainsay_calculi::coherence::{Build, Language, NAT, Proof, Term, Tm, Ty, Type};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::scope::{Binding, Candidate};
use super::types::{is_subtype, share_term, unless_much_larger, value_type};
use super::{Generator, Goals, Pair, both, when};

/// What stands to the left of an application.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Any,
    Lambda,
    /// A `fix` that recurs on the predecessor of a small number.
    Countdown,
}

/// How one side types an application.
#[derive(Clone, Copy)]
struct Call<'a> {
    operator: Ty<'a>,
    argument: Ty<'a>,
    /// By T-App, and not by T-PApp.
    in_cps: bool,
}

type Calls<'a> = [Call<'a>; 2];

/// For each side, an answer type between two operands. `None` leaves the answer as it is.
type Answers<'a> = [Option<Ty<'a>>; 2];

const UNCHANGED: Answers<'static> = [None; 2];

fn operators<'a>(calls: Calls<'a>) -> Goals<'a> {
    calls.map(|call| call.operator)
}

fn arguments<'a>(calls: Calls<'a>) -> Goals<'a> {
    calls.map(|call| call.argument)
}

/// The `A` and the `T` of two types `A -> T`.
fn arrow_parts(functions: Goals<'_>) -> (Goals<'_>, Goals<'_>) {
    let [&Type::Arrow(a, t), &Type::Arrow(b, u)] = functions else {
        unreachable!("only functions are called")
    };
    ([a, b], [t, u])
}

/// What a term of the type `t` gives once it has all its arguments.
fn final_result(t: Ty<'_>) -> Ty<'_> {
    match value_type(t) {
        Type::Arrow(_, result) => final_result(result),
        other => other,
    }
}

impl<'a> Generator<'a, '_> {
    /// Which sides take the effectful rule for a binary form.
    pub(super) fn sides_in_cps(&mut self, goals: Goals<'a>) -> [bool; 2] {
        let [left, right] = goals.map(|t| self.language == Language::Shift0 && !t.is_pure());
        self.choices.choose([
            (1, [false, false]),
            (when(right, 2), [false, true]),
            (when(left, 2), [true, false]),
            (when(left && right, 6), [true, true]),
        ])
    }

    pub(super) fn middle_answers(&mut self, goals: Goals<'a>) -> Answers<'a> {
        let computes = self.language == Language::Shift0 && goals.iter().any(|t| !t.is_pure());
        match self.choices.weighted(&[8, when(computes, 3), when(computes, 1), when(computes, 1)]) {
            0 => UNCHANGED,
            1 => goals.map(|goal| goal.computation().map(|(_, answer, _)| answer)),
            2 => [Some(self.answer_type()); 2],
            _ => both(|_| Some(self.answer_type())),
        }
    }

    /// Types for an argument. Often they are what an unused variable can give.
    pub(super) fn argument_types(&mut self) -> Goals<'a> {
        let wanted = self.scope.unused_result();
        match (self.choices.weighted(&[4, 1, when(wanted.is_some(), 6)]), wanted) {
            (2, Some(types)) => types,
            (1, _) => {
                let function = self.function_type(1);
                let types = both(|_| unless_much_larger(self.subtype(function), function));
                if share_term(types) { types } else { [function; 2] }
            }
            _ => self.related_types(2),
        }
    }

    /// Types for the argument of a call that gives `goals`. Often the function can return it.
    fn parameter_types(&mut self, goals: Goals<'a>) -> Goals<'a> {
        let results = goals.map(final_result);
        if share_term(results) && self.choices.chance(1, 4) {
            results
        } else {
            self.argument_types()
        }
    }

    /// The premises of T-PApp or T-App, with `U2` and `U3` as given.
    fn calls(
        &self,
        (parameters, goals): (Goals<'a>, Goals<'a>),
        in_cps: [bool; 2],
        [u2, u3]: [Answers<'a>; 2],
    ) -> Calls<'a> {
        both(|side| {
            let (a, goal, in_cps) = (parameters[side], goals[side], in_cps[side]);
            let Some((b, u4, u1)) = goal.computation().filter(|_| in_cps) else {
                return Call { operator: self.cx.arrow(a, goal), argument: a, in_cps };
            };
            let (u2, u3) = (u2[side].unwrap_or(u1), u3[side].unwrap_or(u1));
            let function = self.cx.arrow(a, self.computation(b, u4, u3));
            let (operator, argument) =
                (self.computation(function, u2, u1), self.computation(a, u3, u2));
            Call { operator, argument, in_cps }
        })
    }

    /// Calls in which only the function's body may change the answer type.
    fn simple_calls(&mut self, parameters: Goals<'a>, goals: Goals<'a>) -> Calls<'a> {
        let in_cps = self.sides_in_cps(goals);
        self.calls((parameters, goals), in_cps, [UNCHANGED; 2])
    }

    fn applied(&self, calls: Calls<'a>, functions: Pair<'a>, arguments: Pair<'a>) -> Pair<'a> {
        both(|side| {
            let form = if calls[side].in_cps { Term::EffectApp } else { Term::App };
            self.cx.alloc(form(functions[side], arguments[side]))
        })
    }

    pub(super) fn application(
        &mut self,
        operator: Operator,
        goals: Goals<'a>,
        size: usize,
    ) -> Pair<'a> {
        if operator == Operator::Countdown {
            let rounds = self.cx.nat(self.choices.below(4) as u64);
            return self
                .call_with_number(rounds, goals, |g, results| g.countdown(results, size - 6));
        }
        let (parameters, in_cps) = (self.parameter_types(goals), self.sides_in_cps(goals));
        let u2 = if operator == Operator::Any { self.middle_answers(goals) } else { UNCHANGED };
        let u3 = self.middle_answers(goals);
        let mut calls = self.calls((parameters, goals), in_cps, [u2, u3]);
        let (_, results) = arrow_parts(operators(calls).map(value_type));
        if ![operators(calls), arguments(calls), results].into_iter().all(share_term) {
            calls = self.calls((parameters, goals), in_cps, [UNCHANGED; 2]);
        }
        let (first, second) = self.choices.split(size);
        let functions = match operator {
            Operator::Any => self.term(operators(calls), first),
            _ => self.part("term", |g| g.value(operators(calls), first)),
        };
        let given = self.term(arguments(calls), second);
        self.applied(calls, functions, given)
    }

    /// `e x`, the body of an eta-expansion.
    pub(super) fn passed_on(
        &mut self,
        x: Name,
        types: Goals<'a>,
        goals: Goals<'a>,
        size: usize,
    ) -> Pair<'a> {
        let calls = self.simple_calls(types, goals);
        let functions = self.term(operators(calls), size / 3);
        let given = both(|side| {
            let (x, wanted) = (self.cx.var(x), calls[side].argument);
            match self.choices.chance(1, 4) {
                true => self.subsumed(x, types[side], wanted),
                false => self.raised(x, types[side], wanted),
            }
        });
        self.applied(calls, functions, given)
    }

    /// One of `candidates`, with its arguments.
    pub(super) fn variable(
        &mut self,
        candidates: &[Candidate],
        goals: Goals<'a>,
        size: usize,
    ) -> Pair<'a> {
        let weight = |found: &Candidate| match (found.used, found.arity > 0 && size > 1) {
            (false, true) => 24,
            (false, false) => 8,
            (true, calls) => 1 + 2 * u32::from(calls),
        };
        let weights: SmallVec<[u32; 8]> = candidates.iter().map(weight).collect();
        let Candidate { place, arity, .. } = candidates[self.choices.weighted(&weights)];
        self.scope.0[place].used = true;
        let Binding { name, types, mut argument, .. } = self.scope.0[place];
        let (mut terms, mut types) = ([self.cx.var(name); 2], types.expect("it is not hidden"));
        for remaining in (0..arity).rev() {
            let (parameters, results) = arrow_parts(types);
            // The last call gives the goal itself, from a coerced function, or is coerced to it.
            let to_goal = remaining == 0 && self.choices.chance(1, 2);
            let results = if to_goal { goals } else { results };
            let calls = self.calls_of(types, parameters, results, argument.is_none());
            let functions = self.both_raised(terms, types, operators(calls));
            let given = match argument.take() {
                Some(number) => self.both_raised([number; 2], [NAT; 2], arguments(calls)),
                None => self.term(arguments(calls), size / arity),
            };
            (terms, types) = (self.applied(calls, functions, given), results);
        }
        self.both_raised(terms, types, goals)
    }

    /// Calls of a function of known `types`. The argument may be asked to change the answer type.
    fn calls_of(
        &mut self,
        types: Goals<'a>,
        parameters: Goals<'a>,
        goals: Goals<'a>,
        any_argument: bool,
    ) -> Calls<'a> {
        let (in_cps, u3) = (self.sides_in_cps(goals), self.middle_answers(goals));
        let calls = self.calls((parameters, goals), in_cps, [UNCHANGED, u3]);
        let fits = both(|side| is_subtype(types[side], calls[side].operator)) == [true; 2];
        match any_argument && fits && share_term(arguments(calls)) {
            true => calls,
            false => self.calls((parameters, goals), in_cps, [UNCHANGED; 2]),
        }
    }

    /// `function n`, where `function` is made for the result types that it is given.
    fn call_with_number(
        &mut self,
        n: Tm<'a>,
        goals: Goals<'a>,
        function: impl FnOnce(&mut Self, Goals<'a>) -> Pair<'a>,
    ) -> Pair<'a> {
        let calls = self.simple_calls([NAT; 2], goals);
        let functions = function(self, goals);
        let types = goals.map(|goal| self.cx.arrow(NAT, goal));
        let functions = self.both_raised(functions, types, operators(calls));
        let given = self.both_raised([n; 2], [NAT; 2], arguments(calls));
        self.applied(calls, functions, given)
    }

    /// `fix f(n). if0 n then e1 else e2`, where `e2` may call `f (pred n)`.
    fn countdown(&mut self, results: Goals<'a>, size: usize) -> Pair<'a> {
        let cx = self.cx;
        let (f, n) = (cx.fresh(Name::short("f")), cx.fresh(Name::short("n")));
        let recursion = Binding {
            argument: Some(cx.alloc(Term::Pred(cx.var(n)))),
            ..Binding::new(f, results.map(|t| cx.arrow(NAT, t)))
        };
        let (last, round) = self.under(Binding::new(n, [NAT; 2]), |g| {
            (g.term(results, size / 3), g.under(recursion, |g| g.term(results, size - size / 3)))
        });
        both(|side| {
            let body = cx.alloc(Term::If0(cx.var(n), last[side], round[side]));
            cx.alloc(Term::Fix(f, n, NAT, results[side], body))
        })
    }

    /// `(fix f(x). f x) 0`, which has every type.
    pub(super) fn endless(&mut self, goals: Goals<'a>) -> Pair<'a> {
        self.call_with_number(self.cx.nat(0), goals, |g, results| {
            g.endless_function([NAT; 2], results)
        })
    }

    /// `fix f(x). f x`. No round wraps the argument or the continuation, for then no redex would
    /// recur, and the run could not be shown to diverge.
    pub(super) fn endless_function(
        &mut self,
        parameters: Goals<'a>,
        results: Goals<'a>,
    ) -> Pair<'a> {
        let cx = self.cx;
        let (f, x) = (Name::short("f"), Name::short("x"));
        self.loops = self.loops.saturating_sub(1);
        let in_cps = self.sides_in_cps(results);
        both(|side| {
            let (a, t) = (parameters[side], results[side]);
            let body = match t.computation().filter(|_| in_cps[side]) {
                Some((_, _, u)) => {
                    let lifted = |x, a| {
                        cx.coerce(cx.alloc(Proof::Lift(a, cx.alloc(Proof::Id(u)))), cx.var(x))
                    };
                    cx.alloc(Term::EffectApp(lifted(f, cx.arrow(a, t)), lifted(x, a)))
                }
                None if self.choices.chance(self.mix.subsumptions, 16) => {
                    cx.coerce(cx.alloc(Proof::Id(t)), cx.app(cx.var(f), cx.var(x)))
                }
                None => cx.app(cx.var(f), cx.var(x)),
            };
            cx.alloc(Term::Fix(f, x, a, t, body))
        })
    }
}

//! An environment machine for `cbpv`. It computes each complex value where it stands, shares no
//! code with `simp` or the stepper, and is the same under every variant.

use gainsay_kit::{Env, Name, Observation, Session, Tree, drive};

use super::result::{Shape, describe};
use super::{Form::*, Tm, Ty};

type Scope<'a> = Env<'a, Val<'a>>;
type Val<'a> = &'a Value<'a>;
type Stack<'a> = Option<&'a Frame<'a>>;
type Closure<'a> = (Tm<'a>, Scope<'a>);

#[derive(Clone, Copy)]
enum Value<'a> {
    Data(Shape<Val<'a>>),
    Suspended(Closure<'a>),
}

#[derive(Clone, Copy)]
struct Frame<'a> {
    waiting: Waiting<'a>,
    rest: Stack<'a>,
    depth: usize,
}

fn depth(stack: Stack<'_>) -> usize {
    stack.map_or(0, |frame| frame.depth)
}

#[derive(Clone, Copy)]
enum Waiting<'a> {
    /// The whole `bind`, whose first part is running.
    Result(Closure<'a>),
    Argument(Val<'a>),
    First,
    Second,
    Unrolling,
}

type Or<T> = Result<T, Observation>;

/// A comparison of two states gives up after this many values.
const COMPARED_VALUES: usize = 200;

/// Runs a closed program of type `program_type` for at most `transitions`.
pub fn run_machine<'a>(
    session: &'a Session,
    program: Tm<'a>,
    program_type: Ty<'a>,
    transitions: u64,
) -> Observation {
    let mut machine = Machine { session, program_type, stack: None, forces: 0, saved: None };
    drive(session, transitions, (program, Scope::EMPTY), |state| machine.transition(state))
}

struct Machine<'a> {
    session: &'a Session,
    program_type: Ty<'a>,
    stack: Stack<'a>,
    forces: u64,
    /// The state at the last `force` whose number was a power of two.
    saved: Option<(Val<'a>, Stack<'a>)>,
}

fn shape(value: Val<'_>) -> Shape<Val<'_>> {
    if let Value::Data(shape) = value { *shape } else { Shape::Opaque }
}

impl<'a> Machine<'a> {
    fn transition(&mut self, (term, scope): Closure<'a>) -> Or<Closure<'a>> {
        let (waiting, next) = match term.form {
            Bind(_, m, _) => (Waiting::Result((term, scope)), m),
            App(m, v) => (Waiting::Argument(self.value(v, scope)?), m),
            Fst(m) => (Waiting::First, m),
            Snd(m) => (Waiting::Second, m),
            Unroll(m) => (Waiting::Unrolling, m),
            Error(_) => return Err(Observation::Error),
            Loop(_) => return Err(Observation::Diverges),
            Force(v) => return self.force(self.value(v, scope)?),
            Ret(_) | Lam(..) | Both(..) | Roll(..) => return self.resume(term, scope),
            _ => return self.branch(term, scope),
        };
        self.stack = Some(self.session.alloc(Frame {
            waiting,
            rest: self.stack,
            depth: depth(self.stack) + 1,
        }));
        Ok((next, scope))
    }

    fn resume(&mut self, term: Tm<'a>, scope: Scope<'a>) -> Or<Closure<'a>> {
        let Some(&Frame { waiting, rest, .. }) = self.stack else {
            let Ret(v) = term.form else { return Err(Observation::Stuck) };
            let result = describe(self.session, self.program_type, self.value(v, scope)?, shape);
            return Err(Observation::Value(result));
        };
        self.stack = rest;
        match (term.form, waiting) {
            (Ret(v), Waiting::Result((bind, outer))) => {
                let Bind(x, _, n) = bind.form else { return Err(Observation::Stuck) };
                Ok((n, outer.bind(self.session, x, self.value(v, scope)?)))
            }
            (Lam(x, _, m), Waiting::Argument(v)) => Ok((m, scope.bind(self.session, x, v))),
            (Both(m, _), Waiting::First)
            | (Both(_, m), Waiting::Second)
            | (Roll(_, m), Waiting::Unrolling) => Ok((m, scope)),
            _ => Err(Observation::Stuck),
        }
    }

    /// The branch that an elimination takes, be it a value or a computation.
    fn branch(&self, term: Tm<'a>, scope: Scope<'a>) -> Or<Closure<'a>> {
        let with = |scope: Scope<'a>, x: Name, v| scope.bind(self.session, x, v);
        let subject = match term.form {
            Let(x, v, e) => return Ok((e, with(scope, x, self.value(v, scope)?))),
            Case(v, ..) | If(v, ..) | SplitUnit(v, _) | SplitPair(v, ..) | SplitRoll(v, ..) => v,
            _ => return Err(Observation::Stuck),
        };
        match (term.form, shape(self.value(subject, scope)?)) {
            (Case(_, x, e, _, _), Shape::Inl(v))
            | (Case(_, _, _, x, e), Shape::Inr(v))
            | (SplitRoll(_, x, e), Shape::Roll(v)) => Ok((e, with(scope, x, v))),
            (If(_, e, _), Shape::Inl(_))
            | (If(_, _, e), Shape::Inr(_))
            | (SplitUnit(_, e), Shape::Unit) => Ok((e, scope)),
            (SplitPair(_, x, y, e), Shape::Pair(v, w)) => Ok((e, with(with(scope, x, v), y, w))),
            _ => Err(Observation::Stuck),
        }
    }

    /// It recurses only as deep as the text of `term`.
    fn value(&self, term: Tm<'a>, scope: Scope<'a>) -> Or<Val<'a>> {
        Ok(self.session.alloc(match term.form {
            Var(x) => return scope.get(x).ok_or(Observation::Stuck),
            Unit => Value::Data(Shape::Unit),
            Pair(v, w) => Value::Data(Shape::Pair(self.value(v, scope)?, self.value(w, scope)?)),
            Inl(_, v) => Value::Data(Shape::Inl(self.value(v, scope)?)),
            Inr(_, v) => Value::Data(Shape::Inr(self.value(v, scope)?)),
            Roll(_, v) => Value::Data(Shape::Roll(self.value(v, scope)?)),
            Thunk(m) => Value::Suspended((m, scope)),
            _ => return self.branch(term, scope).and_then(|(e, scope)| self.value(e, scope)),
        }))
    }

    /// Every endless run but `loop` keeps forcing thunks, so repeated states are sought here.
    fn force(&mut self, thunk: Val<'a>) -> Or<Closure<'a>> {
        let Value::Suspended(closure) = *thunk else { return Err(Observation::Stuck) };
        if let Some((old, old_stack)) = self.saved
            && depth(old_stack) == depth(self.stack)
        {
            let mut comparison = Comparison { budget: COMPARED_VALUES };
            if comparison.values(old, thunk) && comparison.stacks(old_stack, self.stack) {
                return Err(Observation::Diverges);
            }
        }
        self.forces += 1;
        if self.forces.is_power_of_two() {
            self.saved = Some((thunk, self.stack));
        }
        Ok(closure)
    }
}

/// Shows that two states are the same, or fails to within its budget.
struct Comparison {
    budget: usize,
}

impl Comparison {
    fn spend(&mut self) -> bool {
        self.budget = self.budget.saturating_sub(1);
        self.budget > 0
    }

    fn values<'a>(&mut self, left: Val<'a>, right: Val<'a>) -> bool {
        use Shape::*;
        match (*left, *right) {
            _ if std::ptr::eq(left, right) => true,
            _ if !self.spend() => false,
            (Value::Suspended(l), Value::Suspended(r)) => self.closures(l, r),
            _ => match (shape(left), shape(right)) {
                (Unit, Unit) => true,
                (Pair(v, w), Pair(v2, w2)) => self.values(v, v2) && self.values(w, w2),
                (Inl(v), Inl(w)) | (Inr(v), Inr(w)) | (Roll(v), Roll(w)) => self.values(v, w),
                _ => false,
            },
        }
    }

    fn closures<'a>(&mut self, (code, left): Closure<'a>, (other, right): Closure<'a>) -> bool {
        std::ptr::eq(code, other)
            && code
                .free_occurrences()
                .into_iter()
                .all(|x| left.get(x).zip(right.get(x)).is_some_and(|(v, w)| self.values(v, w)))
    }

    fn stacks<'a>(&mut self, left: Stack<'a>, right: Stack<'a>) -> bool {
        use Waiting::*;
        let (Some(l), Some(r)) = (left, right) else { return left.is_none() && right.is_none() };
        std::ptr::eq(l, r)
            || self.spend()
                && match (l.waiting, r.waiting) {
                    (Result(l), Result(r)) => self.closures(l, r),
                    (Argument(v), Argument(w)) => self.values(v, w),
                    (First, First) | (Second, Second) | (Unrolling, Unrolling) => true,
                    _ => false,
                }
                && self.stacks(l.rest, r.rest)
    }
}

//! An environment machine for the targets. It shares only the arithmetic with the stepper.

use gainsay_kit::{Env, Name, Observation, drive};

use super::{Base, Constant, Cx, Op, Pf, Proof, Term, Tm};

type Scope<'a> = Env<'a, Value<'a>>;

#[derive(Clone, Copy)]
enum Value<'a> {
    Constant(Constant),
    /// A `\` or a `\!`.
    Closure(Name, Tm<'a>, Scope<'a>),
    /// A `fix`.
    Recursive(Tm<'a>, Scope<'a>),
    /// `{p -> q} v`
    Wrapped(Pf<'a>, Pf<'a>, &'a Value<'a>),
    /// `{lift(A, p)} v`
    Lifted(Pf<'a>, &'a Value<'a>),
}

enum Waiting<'a> {
    Argument(Tm<'a>, Scope<'a>),
    Call(Value<'a>),
    Coerce(Pf<'a>),
    RightOperand(Op, Tm<'a>, Scope<'a>),
    Operate(Op, Value<'a>),
    Decrement,
    Branch(Tm<'a>, Tm<'a>, Scope<'a>),
}

enum State<'a> {
    Evaluate(Tm<'a>, Scope<'a>),
    Return(Value<'a>),
}

struct Machine<'a> {
    cx: Cx<'a>,
    stack: Vec<Waiting<'a>>,
}

type Next<'a> = Result<State<'a>, Observation>;

/// Runs a closed term for at most `transitions`. It does not look for loops.
pub fn run_machine<'a>(cx: Cx<'a>, term: Tm<'a>, transitions: u64) -> Observation {
    let mut machine = Machine { cx, stack: Vec::new() };
    drive(cx.session, transitions, State::Evaluate(term, Scope::EMPTY), |state| match state {
        State::Evaluate(term, scope) => machine.evaluate(term, scope),
        State::Return(value) => machine.resume(value),
    })
}

fn number(value: Value<'_>) -> Result<u64, Observation> {
    match value {
        Value::Constant(Constant::Base(Base::Nat, n)) => Ok(n),
        _ => Err(Observation::Stuck),
    }
}

fn numeral<'a>(n: u64) -> Next<'a> {
    Ok(State::Return(Value::Constant(Constant::Base(Base::Nat, n))))
}

impl<'a> Machine<'a> {
    fn evaluate(&mut self, term: Tm<'a>, scope: Scope<'a>) -> Next<'a> {
        let (waiting, first) = match *term {
            Term::Var(x) => return scope.get(x).map(State::Return).ok_or(Observation::Stuck),
            Term::Const(c) => return Ok(State::Return(Value::Constant(c))),
            Term::Lam(x, _, body) | Term::LamK(x, _, body) => {
                return Ok(State::Return(Value::Closure(x, body, scope)));
            }
            Term::Fix(..) => return Ok(State::Return(Value::Recursive(term, scope))),
            Term::App(function, argument) => (Waiting::Argument(argument, scope), function),
            Term::Coerce(p, subject) => (Waiting::Coerce(p), subject),
            Term::Binary(op, left, right) => (Waiting::RightOperand(op, right, scope), left),
            Term::Pred(operand) => (Waiting::Decrement, operand),
            Term::If0(test, zero, other) => (Waiting::Branch(zero, other, scope), test),
            _ => return Err(Observation::Stuck),
        };
        self.stack.push(waiting);
        Ok(State::Evaluate(first, scope))
    }

    fn resume(&mut self, value: Value<'a>) -> Next<'a> {
        let Some(waiting) = self.stack.pop() else {
            let datum = if let Value::Constant(c) = value { Some(c.datum()) } else { None };
            return Err(Observation::Value(datum));
        };
        match waiting {
            Waiting::Argument(argument, scope) => {
                self.stack.push(Waiting::Call(value));
                Ok(State::Evaluate(argument, scope))
            }
            Waiting::RightOperand(op, right, scope) => {
                self.stack.push(Waiting::Operate(op, value));
                Ok(State::Evaluate(right, scope))
            }
            Waiting::Call(function) => self.call(function, value),
            Waiting::Coerce(p) => self.coerce(p, value).map(State::Return),
            Waiting::Operate(op, left) => numeral(op.apply(number(left)?, number(value)?)),
            Waiting::Decrement => numeral(number(value)?.saturating_sub(1)),
            Waiting::Branch(zero, other, scope) => {
                Ok(State::Evaluate(if number(value)? == 0 { zero } else { other }, scope))
            }
        }
    }

    fn call(&mut self, function: Value<'a>, argument: Value<'a>) -> Next<'a> {
        let session = self.cx.session;
        match function {
            Value::Closure(x, body, scope) => {
                Ok(State::Evaluate(body, scope.bind(session, x, argument)))
            }
            Value::Recursive(&Term::Fix(f, x, _, _, body), scope) => {
                let scope = scope.bind(session, f, function).bind(session, x, argument);
                Ok(State::Evaluate(body, scope))
            }
            Value::Wrapped(p, q, inner) => {
                self.stack.extend([Waiting::Coerce(q), Waiting::Call(*inner), Waiting::Coerce(p)]);
                Ok(State::Return(argument))
            }
            Value::Lifted(p, inner) => {
                self.stack.extend([Waiting::Coerce(p), Waiting::Call(argument)]);
                Ok(State::Return(*inner))
            }
            _ => Err(Observation::Stuck),
        }
    }

    fn coerce(&mut self, coercion: Pf<'a>, value: Value<'a>) -> Result<Value<'a>, Observation> {
        let cx = self.cx;
        Ok(match (*coercion, value) {
            (Proof::Id(_), _) => value,
            (Proof::Top(_), _) => Value::Constant(Constant::Unit),
            (Proof::Comp(p, q), _) => {
                self.stack.extend([Waiting::Coerce(p), Waiting::Coerce(q)]);
                value
            }
            (Proof::Arrow(p, q), _) => Value::Wrapped(p, q, cx.alloc(value)),
            // A computation is a function of its continuation.
            (Proof::Cons(p, q, r), _) => {
                Value::Wrapped(cx.alloc(Proof::Arrow(p, q)), r, cx.alloc(value))
            }
            (Proof::Lift(_, p), _) => Value::Lifted(p, cx.alloc(value)),
            (Proof::Base(from, to), Value::Constant(Constant::Base(b, n))) if b == from => {
                Value::Constant(Constant::numbered(to, n).ok_or(Observation::Stuck)?)
            }
            (Proof::Base(..), _) => return Err(Observation::Stuck),
        })
    }
}

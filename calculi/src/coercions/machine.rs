//! An environment machine for `lambda-s`. It shares only `#` and the operators with the stepper.

use gainsay_kit::{Env, Name, Observation, drive};

use super::{Co, Coercion, Constant, Cx, Def, Op, Term, Tm};

type Scope<'a> = Env<'a, Slot<'a>>;

#[derive(Clone, Copy)]
enum Slot<'a> {
    Value(Value<'a>),
    /// One function of a `letrec`, and the scope outside that `letrec`.
    Recursive(&'a [Def<'a>], usize, &'a Scope<'a>),
}

/// `U`, or `U<<d>>`.
#[derive(Clone, Copy)]
struct Value<'a> {
    bare: Bare<'a>,
    delayed: Option<Co<'a>>,
}

#[derive(Clone, Copy)]
enum Bare<'a> {
    Constant(Constant),
    Closure(Name, Tm<'a>, Scope<'a>),
}

enum Waiting<'a> {
    RightOperand(Op, Tm<'a>, Scope<'a>),
    Operate(Op, Value<'a>),
    Branch(Tm<'a>, Tm<'a>, Scope<'a>),
    Argument(Tm<'a>, Scope<'a>),
    Call(Value<'a>),
    Coerce(Co<'a>),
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

fn uncoerced(bare: Bare<'_>) -> State<'_> {
    State::Return(Value { bare, delayed: None })
}

impl<'a> Machine<'a> {
    fn evaluate(&mut self, term: Tm<'a>, scope: Scope<'a>) -> Next<'a> {
        let (waiting, first) = match *term {
            Term::Const(a) => return Ok(uncoerced(Bare::Constant(a))),
            Term::Lam(x, _, body) => return Ok(uncoerced(Bare::Closure(x, body, scope))),
            Term::Var(x) => return self.load(scope.get(x).ok_or(Observation::Stuck)?),
            Term::Blame(_, p) => return Err(Observation::Blame(p)),
            Term::LetRec(defs, body) => {
                return Ok(State::Evaluate(body, self.bind_functions(defs, self.cx.alloc(scope))));
            }
            Term::Crc(subject, s) | Term::Delayed(subject, s) => {
                self.push_coercion(s)?;
                return Ok(State::Evaluate(subject, scope));
            }
            Term::Binary(op, left, right) => (Waiting::RightOperand(op, right, scope), left),
            Term::If(test, yes, no) => (Waiting::Branch(yes, no, scope), test),
            Term::App(function, argument) => (Waiting::Argument(argument, scope), function),
            _ => return Err(Observation::Stuck),
        };
        self.stack.push(waiting);
        Ok(State::Evaluate(first, scope))
    }

    fn load(&self, slot: Slot<'a>) -> Next<'a> {
        Ok(match slot {
            Slot::Value(value) => State::Return(value),
            Slot::Recursive(defs, index, outer) => {
                let Def { parameter, body, .. } = defs[index];
                uncoerced(Bare::Closure(parameter, body, self.bind_functions(defs, outer)))
            }
        })
    }

    fn bind_functions(&self, defs: &'a [Def<'a>], outer: &'a Scope<'a>) -> Scope<'a> {
        defs.iter().enumerate().fold(*outer, |scope, (index, def)| {
            scope.bind(self.cx.session, def.name, Slot::Recursive(defs, index, outer))
        })
    }

    /// Merges `s` into a coercion on top of the stack, so that tail calls take no space.
    fn push_coercion(&mut self, s: Co<'a>) -> Result<(), Observation> {
        match self.stack.last_mut() {
            Some(Waiting::Coerce(t)) => *t = s.then(self.cx, t).ok_or(Observation::Stuck)?,
            _ => self.stack.push(Waiting::Coerce(s)),
        }
        Ok(())
    }

    fn resume(&mut self, value: Value<'a>) -> Next<'a> {
        let constant = |value: Value<'a>| match value {
            Value { bare: Bare::Constant(a), delayed: None } => Ok(a),
            _ => Err(Observation::Stuck),
        };
        match self.stack.pop() {
            None => Err(Observation::Value(match value.bare {
                Bare::Constant(a) => Some(a.datum()),
                Bare::Closure(..) => None,
            })),
            Some(Waiting::RightOperand(op, right, scope)) => {
                self.stack.push(Waiting::Operate(op, value));
                Ok(State::Evaluate(right, scope))
            }
            Some(Waiting::Operate(op, left)) => {
                let result = op.apply(constant(left)?, constant(value)?);
                Ok(uncoerced(Bare::Constant(result.ok_or(Observation::Stuck)?)))
            }
            Some(Waiting::Branch(yes, no, scope)) => match constant(value)? {
                Constant::Bool(test) => Ok(State::Evaluate(if test { yes } else { no }, scope)),
                Constant::Int(_) => Err(Observation::Stuck),
            },
            Some(Waiting::Argument(argument, scope)) => {
                self.stack.push(Waiting::Call(value));
                Ok(State::Evaluate(argument, scope))
            }
            Some(Waiting::Call(function)) => self.call(function, value),
            Some(Waiting::Coerce(t)) => self.coerce(value, t),
        }
    }

    fn call(&mut self, function: Value<'a>, argument: Value<'a>) -> Next<'a> {
        match (function.bare, function.delayed) {
            (Bare::Closure(x, body, scope), None) => {
                Ok(State::Evaluate(body, scope.bind(self.cx.session, x, Slot::Value(argument))))
            }
            (bare, Some(Coercion::Fun(_, s, t))) => {
                self.push_coercion(t)?;
                self.stack.push(Waiting::Call(Value { bare, delayed: None }));
                self.coerce(argument, s)
            }
            _ => Err(Observation::Stuck),
        }
    }

    fn coerce(&self, value: Value<'a>, t: Co<'a>) -> Next<'a> {
        match value.delayed.map_or(Some(t), |d| d.then(self.cx, t)) {
            Some(Coercion::Id(_)) => Ok(uncoerced(value.bare)),
            Some(Coercion::Fail(failure, ..)) => Err(Observation::Blame(failure.label)),
            Some(Coercion::Proj(..)) | None => Err(Observation::Stuck),
            delayed => Ok(State::Return(Value { delayed, ..value })),
        }
    }
}

//! An environment machine for `fh`. It shares only the operators with the stepper, never
//! substitutes, and runs in constant host stack.

use gainsay_kit::{Env, Name, Observation, drive};

use super::{Constant, Cx, Op, Term, Tm, Ty, UnaryOp};

type Bindings<'a> = Env<'a, Slot<'a>>;

#[derive(Clone, Copy)]
enum Slot<'a> {
    Value(Value<'a>),
    Type(Closed<'a>),
}

/// A term or a type, with what its free names stand for.
#[derive(Clone, Copy)]
struct Closed<'a>(Tm<'a>, Bindings<'a>);

#[derive(Clone, Copy)]
enum Value<'a> {
    Constant(Constant),
    /// A lambda, `fix`, `/\` or cast.
    Closure(Closed<'a>),
    /// A function under a cast between two arrows or two `forall`s.
    Proxy(&'a (Contract<'a>, Value<'a>)),
}

#[derive(Clone, Copy)]
struct Contract<'a> {
    source: Closed<'a>,
    target: Closed<'a>,
    label: Name,
}

enum Pending<'a> {
    Unary(UnaryOp),
    RightOperand(Op, Closed<'a>),
    Operate(Op, Value<'a>),
    Branch(Tm<'a>, Tm<'a>, Bindings<'a>),
    Argument(Closed<'a>),
    Call(Value<'a>),
    Instantiate(Closed<'a>),
    Enforce(Contract<'a>),
    /// A proxy waits for its argument to be cast; the value is that argument as it was given.
    Forward(&'a (Contract<'a>, Value<'a>), Value<'a>),
    Test(Closed<'a>, Name),
    /// An active check of the text waits for its value, before its test goes on.
    Resume(Closed<'a>, Name),
    Judge(Value<'a>, Name),
}

enum State<'a> {
    Evaluate(Closed<'a>),
    Return(Value<'a>),
}

type Next<'a> = Result<State<'a>, Observation>;

struct Machine<'a> {
    cx: Cx<'a>,
    stack: Vec<Pending<'a>>,
}

/// Runs a closed term for at most `transitions`. It does not look for loops.
pub fn run_machine<'a>(cx: Cx<'a>, term: Tm<'a>, transitions: u64) -> Observation {
    let mut machine = Machine { cx, stack: Vec::new() };
    drive(cx.session, transitions, State::Evaluate(Closed(term, Bindings::EMPTY)), |state| {
        match state {
            State::Evaluate(closed) => machine.evaluate(closed),
            State::Return(value) => machine.resume(value),
        }
    })
}

impl<'a> Closed<'a> {
    /// What a type variable stands for; any other type as it is. Slots hold resolved types.
    fn resolved(self) -> Closed<'a> {
        match *self.0 {
            Term::Var(a) if let Some(Slot::Type(ty)) = self.1.get(a) => ty,
            _ => self,
        }
    }

    fn part(self, part: Ty<'a>) -> Closed<'a> {
        Closed(part, self.1)
    }

    fn under(self, cx: Cx<'a>, x: Name, slot: Slot<'a>, body: Tm<'a>) -> Closed<'a> {
        Closed(body, self.1.bind(cx.session, x, slot))
    }
}

impl<'a> Machine<'a> {
    fn evaluate(&mut self, here: Closed<'a>) -> Next<'a> {
        let (pending, first) = match *here.0 {
            Term::Var(x) => {
                let Some(Slot::Value(value)) = here.1.get(x) else {
                    return Err(Observation::Stuck);
                };
                return Ok(State::Return(value));
            }
            Term::Const(k) => return Ok(State::Return(Value::Constant(k))),
            Term::Lam(..) | Term::Fix(..) | Term::TLam(..) | Term::Cast(..) => {
                return Ok(State::Return(Value::Closure(here)));
            }
            Term::Blame(l) => return Err(Observation::Blame(l)),
            Term::Unary(op, e) => (Pending::Unary(op), e),
            Term::Binary(op, left, right) => (Pending::RightOperand(op, here.part(right)), left),
            Term::If(test, yes, no) => (Pending::Branch(yes, no, here.1), test),
            Term::App(function, argument) => (Pending::Argument(here.part(argument)), function),
            Term::TApp(function, t) => (Pending::Instantiate(here.part(t).resolved()), function),
            Term::Waiting(t, e, l) => (Pending::Test(here.part(t), l), e),
            Term::Active(_, test, v, l) => (Pending::Resume(here.part(test), l), v),
            _ => return Err(Observation::Stuck),
        };
        self.first(pending, here.part(first))
    }

    fn first(&mut self, then: Pending<'a>, term: Closed<'a>) -> Next<'a> {
        self.stack.push(then);
        Ok(State::Evaluate(term))
    }

    fn resume(&mut self, value: Value<'a>) -> Next<'a> {
        let cx = self.cx;
        let constant = |value| if let Value::Constant(k) = value { Some(k) } else { None };
        let truth = || match value {
            Value::Constant(Constant::Bool(b)) => Ok(b),
            _ => Err(Observation::Stuck),
        };
        let result = |k: Option<_>| k.map(|k| State::Return(Value::Constant(k)));
        let Some(pending) = self.stack.pop() else {
            return Err(Observation::Value(constant(value).map(Constant::datum)));
        };
        match pending {
            Pending::Unary(op) => {
                result(constant(value).and_then(|k| op.apply(k))).ok_or(Observation::Stuck)
            }
            Pending::RightOperand(op, right) => self.first(Pending::Operate(op, value), right),
            Pending::Operate(op, left) => {
                let operands = constant(left).zip(constant(value));
                result(operands.and_then(|(a, b)| op.apply(a, b))).ok_or(Observation::Stuck)
            }
            Pending::Branch(yes, no, bindings) => {
                Ok(State::Evaluate(Closed(if truth()? { yes } else { no }, bindings)))
            }
            Pending::Argument(argument) => self.first(Pending::Call(value), argument),
            Pending::Call(function) => self.call(function, value),
            Pending::Instantiate(ty) => self.instantiate(value, ty),
            Pending::Enforce(contract) => self.enforce(contract, value),
            Pending::Forward(&(Contract { source, target, label }, function), given) => {
                let (&Term::Arrow(y, _, s2), &Term::Arrow(x, _, t2)) = (source.0, target.0) else {
                    return Err(Observation::Stuck);
                };
                let source = source.under(cx, y, Slot::Value(value), s2);
                let target = target.under(cx, x, Slot::Value(given), t2);
                self.stack.push(Pending::Enforce(Contract { source, target, label }));
                self.call(function, value)
            }
            Pending::Test(checked, l) => {
                let Term::Refine(x, _, p) = *checked.0 else { return Err(Observation::Stuck) };
                self.first(Pending::Judge(value, l), checked.under(cx, x, Slot::Value(value), p))
            }
            Pending::Resume(test, l) => self.first(Pending::Judge(value, l), test),
            Pending::Judge(checked, _) if truth()? => Ok(State::Return(checked)),
            Pending::Judge(_, l) => Err(Observation::Blame(l)),
        }
    }

    fn call(&mut self, function: Value<'a>, argument: Value<'a>) -> Next<'a> {
        let cx = self.cx;
        match function {
            Value::Closure(here @ Closed(&Term::Lam(x, _, body), _)) => {
                Ok(State::Evaluate(here.under(cx, x, Slot::Value(argument), body)))
            }
            Value::Closure(here @ Closed(&Term::Fix(f, _, lambda), _)) => {
                let unrolled = here.under(cx, f, Slot::Value(function), lambda);
                self.stack.push(Pending::Call(Value::Closure(unrolled)));
                Ok(State::Return(argument))
            }
            Value::Closure(here @ Closed(&Term::Cast(s, t, label), _)) => self
                .enforce(Contract { source: here.part(s), target: here.part(t), label }, argument),
            Value::Proxy(proxy @ &(Contract { source, target, label }, _)) => {
                let (&Term::Arrow(_, s1, _), &Term::Arrow(_, t1, _)) = (source.0, target.0) else {
                    return Err(Observation::Stuck);
                };
                self.stack.push(Pending::Forward(proxy, argument));
                let inward = Contract { source: target.part(t1), target: source.part(s1), label };
                self.enforce(inward, argument)
            }
            _ => Err(Observation::Stuck),
        }
    }

    fn instantiate(&mut self, function: Value<'a>, ty: Closed<'a>) -> Next<'a> {
        let (cx, slot) = (self.cx, Slot::Type(ty));
        match function {
            Value::Closure(here @ Closed(&Term::TLam(a, body), _)) => {
                Ok(State::Evaluate(here.under(cx, a, slot, body)))
            }
            Value::Proxy(&(Contract { source, target, label }, inner)) => {
                let (&Term::Forall(a, s), &Term::Forall(b, t)) = (source.0, target.0) else {
                    return Err(Observation::Stuck);
                };
                let (source, target) = (source.under(cx, a, slot, s), target.under(cx, b, slot, t));
                self.stack.push(Pending::Enforce(Contract { source, target, label }));
                self.stack.push(Pending::Instantiate(ty));
                Ok(State::Return(inner))
            }
            _ => Err(Observation::Stuck),
        }
    }

    /// Ignores the layers of the source, and leaves a test for each layer of the target.
    fn enforce(&mut self, contract: Contract<'a>, value: Value<'a>) -> Next<'a> {
        let label = contract.label;
        let (mut source, mut target) = (contract.source.resolved(), contract.target.resolved());
        while let Term::Refine(_, inner, _) = *source.0 {
            source = source.part(inner).resolved();
        }
        while let Term::Refine(_, inner, _) = *target.0 {
            self.stack.push(Pending::Test(target, label));
            target = target.part(inner).resolved();
        }
        match (source.0, target.0) {
            (Term::Int, Term::Int) | (Term::Bool, Term::Bool) => Ok(State::Return(value)),
            (Term::Arrow(..), Term::Arrow(..)) | (Term::Forall(..), Term::Forall(..)) => {
                let proxy = self.cx.alloc((Contract { source, target, label }, value));
                Ok(State::Return(Value::Proxy(proxy)))
            }
            _ => Err(Observation::Stuck),
        }
    }
}

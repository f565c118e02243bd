//! An environment machine for `polar`. It shares no code with the stepper.

use std::fmt::Write;

use gainsay_kit::{Datum, Env, Name, Observation, drive};

use super::{Cx, Signature, Term, Tm};

type Bindings<'a> = Env<'a, &'a Value<'a>>;

#[derive(Clone, Copy)]
enum Value<'a> {
    Unit,
    Pair(&'a Value<'a>, &'a Value<'a>),
    Labelled(Name, &'a Value<'a>),
    Closure(Tm<'a>, Bindings<'a>),
}

enum Waiting<'a> {
    Argument(&'a Value<'a>),
    Field(Name),
    Body(Name, Tm<'a>, Bindings<'a>),
}

/// Sharing can hide a result that is too long to print.
const LONGEST_RESULT: usize = 64 << 20;

/// Runs a program for at most `transitions`. It does not look for loops.
pub fn run_machine<'a>(cx: Cx<'a>, program: Signature<'a>, transitions: u64) -> Observation {
    let (first, mut stack) = ((program.main().body, Env::EMPTY), Vec::new());
    drive(cx.session, transitions, first, |state| transition(cx, program, state, &mut stack))
}

fn transition<'a>(
    cx: Cx<'a>,
    program: Signature<'a>,
    (term, env): (Tm<'a>, Bindings<'a>),
    stack: &mut Vec<Waiting<'a>>,
) -> Result<(Tm<'a>, Bindings<'a>), Observation> {
    let value = |v| evaluate(cx, v, env).ok_or(Observation::Stuck);
    let mut wait = |frame, e| {
        stack.push(frame);
        Some((e, env))
    };
    let next = match *term {
        Term::Anno(e, _) => Some((e, env)),
        Term::Defined(_, place) => Some((program.definitions[place].body, Env::EMPTY)),
        Term::App(e, v) => wait(Waiting::Argument(value(v)?), e),
        Term::Project(e, label) => wait(Waiting::Field(label), e),
        Term::Let(x, e, body) => wait(Waiting::Body(x, body, env), e),
        Term::Force(v)
        | Term::MatchUnit(v, _)
        | Term::MatchPair(v, ..)
        | Term::MatchLabel(v, _) => match (*term, *value(v)?) {
            (Term::Force(_), Value::Closure(e, saved)) => Some((e, saved)),
            (Term::MatchUnit(_, e), Value::Unit) => Some((e, env)),
            (Term::MatchPair(_, x, y, e), Value::Pair(first, second)) => {
                Some((e, env.bind(cx.session, x, first).bind(cx.session, y, second)))
            }
            (Term::MatchLabel(_, arms), Value::Labelled(label, inside)) => {
                let arm = arms.iter().find(|(l, _)| *l == label);
                arm.map(|&(_, (x, e))| (e, env.bind(cx.session, x, inside)))
            }
            _ => None,
        },
        _ => match (*term, stack.pop()) {
            (Term::Lam(x, e), Some(Waiting::Argument(v))) => Some((e, env.bind(cx.session, x, v))),
            (Term::Record(fields), Some(Waiting::Field(label))) => {
                fields.iter().find(|(l, _)| *l == label).map(|&(_, e)| (e, env))
            }
            (Term::Return(v), Some(Waiting::Body(x, e, saved))) => {
                Some((e, saved.bind(cx.session, x, value(v)?)))
            }
            (Term::Return(v), None) => return Err(read_back(value(v)?)),
            (Term::Lam(..) | Term::Record(_), None) => return Err(Observation::Value(None)),
            _ => None,
        },
    };
    next.ok_or(Observation::Stuck)
}

fn evaluate<'a>(cx: Cx<'a>, value: Tm<'a>, env: Bindings<'a>) -> Option<&'a Value<'a>> {
    Some(cx.alloc(match *value {
        Term::Var(x) => return env.get(x),
        Term::Anno(v, _) => return evaluate(cx, v, env),
        Term::Unit => Value::Unit,
        Term::Pair(v, w) => Value::Pair(evaluate(cx, v, env)?, evaluate(cx, w, env)?),
        Term::Inject(label, v) => Value::Labelled(label, evaluate(cx, v, env)?),
        Term::Thunk(e) => Value::Closure(e, env),
        _ => return None,
    }))
}

fn read_back(result: &Value<'_>) -> Observation {
    let (mut text, mut pieces) = (String::new(), vec![Ok(result)]);
    while let Some(piece) = pieces.pop() {
        match piece {
            _ if text.len() > LONGEST_RESULT => return Observation::OutOfFuel,
            Err(punctuation) => text.push_str(punctuation),
            Ok(Value::Closure(..)) => return Observation::Value(None),
            Ok(Value::Unit) => text.push_str("()"),
            Ok(Value::Pair(v, w)) => pieces.extend([Err(")"), Ok(*w), Err(", "), Ok(*v), Err("(")]),
            Ok(Value::Labelled(label, v)) => {
                write!(text, "'{label} ").expect("a string takes any text");
                pieces.push(Ok(v));
            }
        }
    }
    Observation::Value(Some(Datum::Text(text)))
}

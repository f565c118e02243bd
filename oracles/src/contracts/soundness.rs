//! The chain of lemmas that ends in type soundness, on closed, well-typed programs.

use std::cell::Cell;

use gainsay_calculi::contracts::rule::{R_FAIL, R_OK};
use gainsay_calculi::contracts::{
    Checker, Constant, Cx, Evaluation, Scope, Term, Term::*, Tm, Ty, satisfies, type_of,
};
use gainsay_kit::{
    Frame, Holes, Observation, Rule, Run, Semantics, Session, Steps, Stop, Verdict, ensure, holds,
    refuted,
};

/// Subject reduction is checked after this many steps of a run, one by one.
const TYPED_STEPS: u64 = 200;
/// Evaluation that remembers the last term it tried to reduce. After a step, that is the redex.
#[derive(Clone, Copy)]
struct Watched<'a, 'w>(Evaluation<'a>, &'w Cell<Tm<'a>>);

impl<'a> Semantics<'a> for Watched<'a, '_> {
    type Term = Term<'a>;

    fn session(self) -> &'a Session {
        self.0.session()
    }

    fn is_value(self, term: Tm<'a>) -> bool {
        term.is_value()
    }

    fn holes(self, context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        self.0.holes(context, term)
    }

    fn reduce(
        self,
        context: &[Frame<'a, Term<'a>>],
        term: Tm<'a>,
        steps: &mut Steps<'a, Term<'a>>,
    ) {
        self.1.set(term);
        self.0.reduce(context, term, steps);
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        self.0.observe(term)
    }
}

/// Checks each meeting of a value with a type: at a call of a lambda, at a cast, and at the end.
/// An inconclusive meeting does not hide a later one that refutes.
fn at_each_meeting<'a>(
    cx: Cx<'a>,
    program: Tm<'a>,
    check: impl Fn(Tm<'a>, Ty<'a>) -> Verdict,
) -> Verdict {
    let t = type_of(cx, Scope::EMPTY, program)?;
    let (mut nontrivial, mut unknown) = (false, false);
    let mut meet = |v, t| {
        match check(v, t) {
            Ok(held) => nontrivial |= held.nontrivial,
            Err(Stop::Inconclusive) => unknown = true,
            Err(stop) => return Err(stop.side("value", v).side("type", t)),
        }
        Ok(())
    };
    let redex = Cell::new(program);
    let mut run = Run::new(Watched(Evaluation(cx), &redex), "program", program);
    let ending = loop {
        match (run.step(), *redex.get()) {
            (Err(ending), _) => break ending,
            (Ok(_), App(&(Lam(_, t, _) | Cast(t, ..)), v)) if v.is_value() => meet(v, t)?,
            _ => {}
        }
    };
    if let Observation::Value(_) = ending {
        meet(run.term(), t)?;
    }
    ensure(!unknown && ending != Observation::OutOfFuel, || Stop::Inconclusive)?;
    holds(nontrivial)
}

fn require_satisfies<'a>(cx: Cx<'a>, v: Tm<'a>, t: Ty<'a>) -> Result<(), Stop> {
    ensure(cx.uncounted(|| satisfies(cx, v, t)).ok_or(Stop::Inconclusive)?, || {
        refuted("a value does not satisfy its type")
    })
}

pub fn value_inversion<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_meeting(cx, program, |v, t| {
        require_satisfies(cx, v, t)?;
        holds(t.is_refinement())
    })
}

pub fn canonical_forms<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    at_each_meeting(cx, program, |v, t| {
        let is_canonical = matches!(
            (t.unref(), v),
            (Int, Const(Constant::Int(_)))
                | (Bool, Const(Constant::Bool(_)))
                | (Arrow(..), Lam(..) | Fix(..) | Cast(..))
                | (Forall(..), TLam(..))
        );
        ensure(is_canonical, || refuted("a value does not have the form of its type"))?;
        holds(!matches!(t, Int | Bool))
    })
}

fn ends_a_check(rule: Rule) -> bool {
    rule == R_OK || rule == R_FAIL
}

/// The final value, if there is one, and whether a check ended on the way.
pub fn run_unstuck<'a>(cx: Cx<'a>, program: Tm<'a>) -> Result<(Option<Tm<'a>>, bool), Stop> {
    let (mut run, mut checked) = (Run::new(Evaluation(cx), "program", program), false);
    loop {
        match run.step() {
            Ok(step) => checked |= ends_a_check(step.rule),
            Err(Observation::OutOfFuel) => return Err(Stop::Inconclusive),
            Err(Observation::Stuck) => {
                return Err(refuted("the run is stuck").side("state", run.term()));
            }
            Err(Observation::Value(_)) => return Ok((Some(run.term()), checked)),
            Err(_) => return Ok((None, checked)),
        }
    }
}

fn require_fit<'a>(checker: &Checker<'a>, state: Tm<'a>, t: Ty<'a>) -> Result<(), Stop> {
    checker.check_state(state, t).map_err(|error| {
        let stop = refuted("a state does not have the program's type");
        stop.side("state", state).side("type", t).side("error", error)
    })
}

pub fn subject_reduction<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let t = type_of(cx, Scope::EMPTY, program)?;
    let (checker, mut checked) = (Checker::new(cx), false);
    let mut run = Run::new(Evaluation(cx), "program", program);
    require_fit(&checker, program, t)?;
    while run.steps() < TYPED_STEPS {
        match run.step() {
            Ok(step) => {
                checked |= ends_a_check(step.rule);
                require_fit(&checker, run.term(), t)
                    .map_err(|stop| stop.side("after", step.rule.name()))?;
            }
            Err(Observation::OutOfFuel) => return Err(Stop::Inconclusive),
            Err(_) => break,
        }
    }
    ensure(!checker.met_unknown(), || Stop::Inconclusive)?;
    holds(checked)
}

pub fn type_soundness<'a>(cx: Cx<'a>, program: Tm<'a>) -> Verdict {
    let t = type_of(cx, Scope::EMPTY, program)?;
    let (value, checked) = run_unstuck(cx, program)?;
    if let Some(v) = value {
        let checker = Checker::new(cx);
        require_fit(&checker, v, t)?;
        require_satisfies(cx, v, t).map_err(|stop| stop.side("value", v).side("type", t))?;
        ensure(!checker.met_unknown(), || Stop::Inconclusive)?;
    }
    holds(checked)
}

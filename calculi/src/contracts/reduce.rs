//! Evaluation.

use gainsay_kit::{
    Datum, Frame, Holes, Name, Observation, Run, Semantics, Session, Steps, substitute,
};

use super::rule::*;
use super::{Constant, Cx, Paper, Term, Term::*, Tm, Ty, UNNAMED};

/// The reduction rules, on closed terms. A rule gives `None` if it does not apply to `redex`.
pub trait Reduction: Sync {
    /// The contexts `E e` and `v E`.
    fn application_frames(&self, function: Tm<'_>) -> Holes {
        Holes::at(0).and_if(function.is_value(), 1)
    }

    /// R_Op: an operator on constants of its base types `-->` its result, if defined.
    fn r_op<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let result = match *redex {
            Unary(op, &Const(k)) => op.apply(k),
            Binary(op, &Const(left), &Const(right)) => op.apply(left, right),
            _ => None,
        };
        result.map(|k| cx.alloc(Const(k)))
    }

    /// R_If: `if true then e else e' --> e`, and `e'` for `false`.
    fn r_if<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let If(&Const(Constant::Bool(test)), yes, no) = *redex else { return None };
        Some(if test { yes } else { no })
    }

    /// R_Beta: `(\x:T. e) v --> e[x := v]`.
    fn r_beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Lam(x, _, e), v) = *redex else { return None };
        v.is_value().then(|| substitute(cx.session, e, &[(x, v)]))
    }

    /// R_Fix: `(fix f:T. \x:S. e) v --> ((\x:S. e)[f := the fix]) v`.
    fn r_fix<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(fix @ &Fix(f, _, lambda), v) = *redex else { return None };
        v.is_value().then(|| cx.app(substitute(cx.session, lambda, &[(f, fix)]), v))
    }

    /// R_TBeta: `(/\A. e) [T] --> e[A := T]`.
    fn r_tbeta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let TApp(&TLam(a, e), t) = *redex else { return None };
        Some(substitute(cx.session, e, &[(a, t)]))
    }

    /// Offers every rule for `redex`, which is `<S => T>^l v`.
    fn cast_rules<'a>(&self, cx: Cx<'a>, redex: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let rules = cx.rules.reduction;
        steps
            .offer(R_BASE, || rules.r_base(cx, redex))
            .offer(R_FORGET, || rules.r_forget(cx, redex))
            .offer(R_PRECHECK, || rules.r_precheck(cx, redex))
            .offer(R_FUN, || rules.r_fun(cx, redex))
            .offer(R_FORALL, || rules.r_forall(cx, redex));
    }

    /// R_Base: `<B => B>^l v --> v`.
    fn r_base<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(Cast(Int, Int, _) | Cast(Bool, Bool, _), v) = *redex else { return None };
        Some(v)
    }

    /// R_Fun: `<(x:S1) -> S2 => (x:T1) -> T2>^l v -->`
    /// `\x:T1. let y:S1 = <T1 => S1>^l x in <S2[x := y] => T2>^l (v y)`.
    fn r_fun<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let w = Wrapper::of(cx, redex)?;
        Some(w.build(cx, w.cast_argument(cx), w.cast_result(cx)))
    }

    /// R_Forall: `<forall A. S => forall A. T>^l v --> /\A. <S => T>^l (v [A])`.
    fn r_forall<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Cast(&Forall(b, s), &Forall(a, t), l), v) = *redex else { return None };
        let instance = cx.alloc(TApp(v, cx.var(a)));
        Some(cx.alloc(TLam(a, cx.cast(cx.rename(s, b, a), t, l, instance))))
    }

    /// R_Forget: `<{x:S | p} => T>^l v --> <S => T>^l v`.
    fn r_forget<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Cast(&Refine(_, s, _), t, l), v) = *redex else { return None };
        Some(cx.cast(s, t, l, v))
    }

    /// R_PreCheck: `<S => {x:T | p}>^l v --> <<{x:T | p}, <S => T>^l v>>^l`, if `S` is no
    /// refinement. Of a free type variable that is not known.
    fn r_precheck<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Cast(s, target @ &Refine(_, t, _), l), v) = *redex else { return None };
        let applies = !matches!(s, Refine(..) | Var(_));
        applies.then(|| cx.alloc(Waiting(target, cx.cast(s, t, l, v), l)))
    }

    /// R_Check: `<<{x:T | p}, v>>^l --> <{x:T | p}, p[x := v], v>^l`.
    fn r_check<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Waiting(t @ &Refine(x, _, p), v, l) = *redex else { return None };
        v.is_value().then(|| cx.alloc(Active(t, substitute(cx.session, p, &[(x, v)]), v, l)))
    }

    /// R_OK: `<{x:T | p}, true, v>^l --> v`.
    fn r_ok<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Active(_, Const(Constant::Bool(true)), v, _) = *redex else { return None };
        Some(v)
    }

    /// R_Fail: `<{x:T | p}, false, v>^l --> blame l`.
    fn r_fail<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Active(_, Const(Constant::Bool(false)), _, l) = *redex else { return None };
        Some(cx.alloc(Blame(l)))
    }
}

impl Reduction for Paper {}

/// The parts of R_Fun's redex, `<(y:S1) -> S2 => (x:T1) -> T2>^l v`, with `x` and `y` distinct.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Wrapper<'a> {
    pub x: Name,
    pub y: Name,
    pub s1: Ty<'a>,
    pub s2: Ty<'a>,
    pub t1: Ty<'a>,
    pub t2: Ty<'a>,
    pub l: Name,
    pub v: Tm<'a>,
}

impl<'a> Wrapper<'a> {
    /// Takes `redex` apart, if it casts between arrows. It is closed, so no name can be captured.
    pub fn of(cx: Cx<'a>, redex: Tm<'a>) -> Option<Wrapper<'a>> {
        let App(&Cast(&Arrow(source, s1, s2), &Arrow(target, t1, t2), l), v) = *redex else {
            return None;
        };
        let or = |name, default| if name == UNNAMED { Name::short(default) } else { name };
        let (x, y) = (or(target, "x"), or(source, "y"));
        let y = if x == y { y.toggle_prime() } else { y };
        Some(Wrapper { x, y, s1, s2: cx.rename(s2, source, y), t1, t2, l, v })
    }

    /// `<T1 => S1>^l x`
    pub fn cast_argument(&self, cx: Cx<'a>) -> Tm<'a> {
        cx.cast(self.t1, self.s1, self.l, cx.var(self.x))
    }

    /// `v y`
    pub fn call(&self, cx: Cx<'a>) -> Tm<'a> {
        cx.app(self.v, cx.var(self.y))
    }

    /// `<S2 => T2>^l (v y)`
    pub fn cast_result(&self, cx: Cx<'a>) -> Tm<'a> {
        cx.cast(self.s2, self.t2, self.l, self.call(cx))
    }

    /// `\x:T1. let y:S1 = argument in result`
    pub fn build(&self, cx: Cx<'a>, argument: Tm<'a>, result: Tm<'a>) -> Tm<'a> {
        cx.alloc(Lam(self.x, self.t1, cx.let_in(self.y, self.s1, argument, result)))
    }
}

/// The semantics of `fh` under the rules in force.
#[derive(Clone, Copy)]
pub struct Evaluation<'a>(pub Cx<'a>);

impl<'a> Evaluation<'a> {
    /// Offers every R_ rule whose left side is `term`.
    #[inline]
    pub fn contract(self, term: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        let (cx, rules) = (self.0, self.0.rules.reduction);
        match term {
            Unary(..) | Binary(..) => steps.offer(R_OP, || rules.r_op(cx, term)),
            If(..) => steps.offer(R_IF, || rules.r_if(cx, term)),
            App(Lam(..), _) => steps.offer(R_BETA, || rules.r_beta(cx, term)),
            App(Fix(..), _) => steps.offer(R_FIX, || rules.r_fix(cx, term)),
            App(Cast(..), v) if v.is_value() => {
                rules.cast_rules(cx, term, steps);
                steps
            }
            TApp(..) => steps.offer(R_TBETA, || rules.r_tbeta(cx, term)),
            Waiting(..) => steps.offer(R_CHECK, || rules.r_check(cx, term)),
            Active(..) => {
                steps.offer(R_OK, || rules.r_ok(cx, term)).offer(R_FAIL, || rules.r_fail(cx, term))
            }
            _ => steps,
        };
    }
}

impl<'a> Semantics<'a> for Evaluation<'a> {
    type Term = Term<'a>;

    fn session(self) -> &'a Session {
        self.0.session
    }

    #[inline]
    fn is_value(self, term: Tm<'a>) -> bool {
        term.is_value()
    }

    #[inline]
    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        match *term {
            App(function, _) => self.0.rules.reduction.application_frames(function),
            Binary(_, left, _) => Holes::at(0).and_if(left.is_value(), 1),
            Unary(..) | If(..) | TApp(..) => Holes::at(0),
            Waiting(..) | Active(..) => Holes::at(1),
            _ => Holes::NONE,
        }
    }

    #[inline]
    fn reduce(
        self,
        context: &[Frame<'a, Term<'a>>],
        term: Tm<'a>,
        steps: &mut Steps<'a, Term<'a>>,
    ) {
        // E_Blame: `E[blame l]` steps to `blame l` if `E` is not `[]`.
        if matches!(term, Blame(_)) && !context.is_empty() {
            steps.offer_taking(E_BLAME, || Some((context.len(), term)));
        }
        self.contract(term, steps);
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        term.observation()
    }
}

/// Whether the closed value `v` satisfies `t`: each layer's predicate, with `v` for its variable,
/// runs to `true`. It is `None` if that hangs on a run that is out of fuel.
pub fn satisfies<'a>(cx: Cx<'a>, v: Tm<'a>, t: Ty<'a>) -> Option<bool> {
    let mut answer = Some(true);
    for layer in t.layers() {
        let test = substitute(cx.session, layer.predicate, &[(layer.variable, v)]);
        match Run::new(Evaluation(cx), "predicate", test).finish() {
            Observation::Value(Some(Datum::Bool(true))) => {}
            Observation::OutOfFuel => answer = None,
            _ => return Some(false),
        }
    }
    answer
}

/// Every state of the run of `term`, and how it ends. If it diverges, the last state has been
/// seen before. The run is not counted as the case's.
pub fn states<'a>(cx: Cx<'a>, term: Tm<'a>) -> (Vec<Tm<'a>>, Observation) {
    cx.uncounted(|| {
        let (mut run, mut states) = (Run::new(Evaluation(cx), "states", term), vec![term]);
        loop {
            match run.step() {
                Ok(_) => states.push(run.term()),
                Err(ending) => return (states, ending),
            }
        }
    })
}

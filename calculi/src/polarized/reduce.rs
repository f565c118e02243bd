//! Evaluation of all four languages (Section 2.1), on terms without annotations.

use gainsay_kit::{
    Datum, Frame, Holes, LoopTest, Name, Observation, Rule, Semantics, Session, Steps, substitute,
};

use super::rule::*;
use super::{Cx, Definition, Language, Paper, Signature, Term, Term::*, Tm, field};

/// The reductions of `polar` and `polar-iso`. Each gives `None` if it does not apply to `redex`.
pub trait Reduction: Sync {
    /// Which fields of a record may step: none, since records are lazy.
    fn record_frames(&self, _fields: &[(Name, Tm<'_>)]) -> Holes {
        Holes::NONE
    }

    /// `(\x. e) v --> e[x := v]`
    fn beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Lam(x, e), v) = *redex else { return None };
        Some(substitute(cx.session, e, &[(x, v)]))
    }

    /// `{..., l = e, ...}.l --> e`
    fn project<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Project(Record(fields), l) = *redex else { return None };
        field(fields, l)
    }

    /// `let x = return v in e --> e[x := v]`
    fn bind<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Let(x, &Return(v), e) = *redex else { return None };
        Some(substitute(cx.session, e, &[(x, v)]))
    }

    /// `force thunk e --> e`
    fn force<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        if let Force(Thunk(e)) = redex { Some(e) } else { None }
    }

    /// `unfold fold e --> e`
    fn unfold<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        if let Unfold(FoldNu(e)) = redex { Some(e) } else { None }
    }

    /// `match () with {() => e} --> e`
    fn match_unit<'a>(&self, _cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        if let MatchUnit(Unit, e) = redex { Some(e) } else { None }
    }

    /// `match (v, w) with {(x, y) => e} --> e[x := v, y := w]`
    fn match_pair<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let MatchPair(&Pair(v, w), x, y, e) = *redex else { return None };
        Some(substitute(cx.session, e, &[(x, v), (y, w)]))
    }

    /// `match 'l v with {... 'l x => e ...} --> e[x := v]`
    fn match_label<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let MatchLabel(&Inject(l, v), arms) = *redex else { return None };
        field(arms, l).map(|(x, e)| substitute(cx.session, e, &[(x, v)]))
    }

    /// `match fold v with {fold x => e} --> e[x := v]`
    fn match_fold<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let MatchFold(&FoldMu(v), x, e) = *redex else { return None };
        Some(substitute(cx.session, e, &[(x, v)]))
    }
}

impl Reduction for Paper {}

/// How `polar-cbv` evaluates a call.
pub trait ValueReduction: Sync {
    /// The frames `m E` and `E V`.
    fn application_frames(&self, argument: Tm<'_>) -> Holes {
        Holes::at(1).and_if(is_finished(argument), 0)
    }

    /// Whether a lambda takes `argument`: it must be terminal.
    fn takes(&self, argument: Tm<'_>) -> bool {
        is_finished(argument)
    }
}

impl ValueReduction for Paper {}

/// The terminal terms `V` of `polar-cbv`.
fn is_finished(term: Tm<'_>) -> bool {
    match term {
        Pair(m, n) => is_finished(m) && is_finished(n),
        Inject(_, m) => is_finished(m),
        _ => matches!(term, Unit | Lam(..) | Record(_)),
    }
}

fn is_data(term: Tm<'_>) -> bool {
    match term {
        Pair(v, w) => is_data(v) && is_data(w),
        Inject(_, v) | FoldMu(v) => is_data(v),
        _ => matches!(term, Unit),
    }
}

/// The semantics of a language, with the definitions of one signature.
#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    cx: Cx<'a>,
    language: Language,
    rules: &'static dyn Reduction,
    definitions: &'a [Definition<'a>],
}

impl<'a> Evaluator<'a> {
    /// Erases the annotations of `signature`. The terms to run must be erased too.
    pub fn new(cx: Cx<'a>, signature: Signature<'a>) -> Self {
        let Signature { language, definitions, .. } = signature.erased(cx);
        let rules = if language.is_polarized() { cx.rules.reduction } else { &Paper };
        Evaluator { cx, language, rules, definitions }
    }

    /// Whether `term` is a finished computation.
    #[inline]
    pub fn is_terminal(self, term: Tm<'a>) -> bool {
        match self.language {
            Language::ByValue => is_finished(term),
            Language::ByName => matches!(term, Unit | Pair(..) | Inject(..) | Lam(..) | Record(_)),
            _ => matches!(term, Lam(..) | Record(_) | Return(_) | FoldNu(_)),
        }
    }

    /// The step at the root of `term`. Each form has one rule.
    pub(super) fn contract(self, term: Tm<'a>) -> Option<(Rule, Tm<'a>)> {
        let Evaluator { cx, rules, .. } = self;
        if self.language == Language::ByValue {
            let is_ready = match term {
                App(_, argument) => cx.rules.value_reduction.takes(argument),
                _ => term.subject().is_none_or(is_finished),
            };
            is_ready.then_some(())?;
        }
        Some(match *term {
            Defined(_, place) => (R_NAME, self.definitions[place].body),
            App(..) => (R_BETA, rules.beta(cx, term)?),
            Project(..) => (R_PROJECT, rules.project(cx, term)?),
            Let(..) => (R_LET, rules.bind(cx, term)?),
            Force(_) => (R_FORCE, rules.force(cx, term)?),
            Unfold(_) => (R_UNFOLD, rules.unfold(cx, term)?),
            MatchUnit(..) => (R_UNIT, rules.match_unit(cx, term)?),
            MatchPair(..) => (R_PAIR, rules.match_pair(cx, term)?),
            MatchLabel(..) => (R_LABEL, rules.match_label(cx, term)?),
            MatchFold(..) => (R_FOLD, rules.match_fold(cx, term)?),
            _ => return None,
        })
    }
}

impl<'a> Semantics<'a> for Evaluator<'a> {
    type Term = Term<'a>;

    const LOOP_TEST: LoopTest = LoopTest::RedexNeedsItself;

    fn session(self) -> &'a Session {
        self.cx.session
    }

    fn is_value(self, term: Tm<'a>) -> bool {
        match term {
            Record(fields) => self.rules.record_frames(fields) == Holes::NONE,
            _ => self.is_terminal(term),
        }
    }

    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        match (self.language, *term) {
            (_, Record(fields)) => self.rules.record_frames(fields),
            (Language::ByValue, App(_, n)) => self.cx.rules.value_reduction.application_frames(n),
            (Language::ByValue, Pair(m, _)) => Holes::at(0).and_if(is_finished(m), 1),
            (Language::ByValue, Inject(..)) => Holes::at(0),
            (_, App(..) | Project(..) | Let(..) | Unfold(_)) => Holes::at(0),
            (language, _) => {
                Holes::NONE.and_if(!language.is_polarized() && term.subject().is_some(), 0)
            }
        }
    }

    fn reduce(self, _: &[Frame<'a, Term<'a>>], term: Tm<'a>, steps: &mut Steps<'a, Term<'a>>) {
        if let Some((rule, result)) = self.contract(term) {
            steps.offer(rule, || Some(result));
        }
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        if !self.is_terminal(term) {
            return Observation::Stuck;
        }
        let result = if let Return(v) = term { v } else { term };
        Observation::Value(is_data(result).then(|| Datum::Text(result.to_string())))
    }
}

//! Embed and Project: between a ground type and a dynamic type.

use gainsay_kit::{Name, NameSet, Tree};
use smallvec::SmallVec;

use super::binders::{A, B, C, P, S, two_unused};
use super::interpretation::{FUNCTION, PAIR, SUM};
use super::rule::*;
use super::{Cx, Kind, Paper, Tm, Ty, Type::*, translate_type as tr};

/// The code for tags, and for the three ground types that `scheme` encodes.
pub trait Tagging: Sync {
    /// `roll` of `V`, injected at the place of a value tag.
    fn embed_value<'a>(&self, cx: Cx<'a>, place: usize, v: Tm<'a>) -> Tm<'a> {
        let model = cx.rules.interpretation.model();
        let inner = if place + 1 < model.sums.len() { cx.inl(model.sums[place], v) } else { v };
        cx.roll(model.value, model.sums[..place].iter().rfold(inner, |v, whole| cx.inr(whole, v)))
    }

    /// Opens the result of `M`, and returns the payload at the place of the value tag.
    fn project_value<'a>(&self, cx: Cx<'a>, tag: Ty<'a>, place: usize, m: Tm<'a>) -> Tm<'a> {
        let mismatch = cx.rules.tagging.mismatch(cx, cx.f(tr(cx, tag)));
        cx.bind(A, m, open_at(cx, cx.var(A), place, (A, cx.ret_var(A)), mismatch))
    }

    /// What Project does at any other value tag: `err`.
    fn mismatch<'a>(&self, cx: Cx<'a>, b: Ty<'a>) -> Tm<'a> {
        cx.err(b)
    }

    /// `thunk roll` of the fields, with `force V` at the place of a computation tag.
    fn embed_computation<'a>(&self, cx: Cx<'a>, place: usize, v: Tm<'a>) -> Tm<'a> {
        let fields = cx.rules.interpretation.model().fields.iter().enumerate();
        let field = |(i, b): (usize, &Ty<'a>)| {
            if i == place { cx.force(v) } else { cx.rules.tagging.missing_field(cx, b) }
        };
        cx.thunk(record(cx, fields.map(field)))
    }

    /// What Embed puts in every other field: `err`.
    fn missing_field<'a>(&self, cx: Cx<'a>, b: Ty<'a>) -> Tm<'a> {
        cx.err(b)
    }

    /// Selects the place of a computation tag from `unroll M`.
    fn project_computation<'a>(&self, cx: Cx<'a>, place: usize, m: Tm<'a>) -> Tm<'a> {
        let rest = (0..place).fold(cx.unroll(m), |m, _| cx.snd(m));
        if place + 1 < cx.rules.interpretation.model().fields.len() { cx.fst(rest) } else { rest }
    }

    /// `Embed(1)[x] = yes`.
    fn embed_unit<'a>(&self, cx: Cx<'a>) -> Tm<'a> {
        key(cx, true)
    }

    /// `bind b <- Project(Bool)[M]; if b then ret () else err`.
    fn project_unit<'a>(&self, cx: Cx<'a>, m: Tm<'a>) -> Tm<'a> {
        let answer = cx.if_else(cx.var(B), cx.ret(cx.unit()), cx.err(&F(&One)));
        cx.bind(B, project(cx, &Bool, m), answer)
    }

    /// `Embed(? * ?)[case x {a. (yes, a) | a. (no, a)}]`.
    fn embed_sum<'a>(&self, cx: Cx<'a>, x: Tm<'a>) -> Tm<'a> {
        let keyed = |which| cx.pair(key(cx, which), cx.var(A));
        embed(cx, PAIR, cx.case(x, A, keyed(true), A, keyed(false)))
    }

    /// `bind p <- Project(? * ?)[M]; split p to (k, a). bind b <- Project(Bool)[ret k];
    /// if b then ret inl a else ret inr a`.
    fn project_sum<'a>(&self, cx: Cx<'a>, m: Tm<'a>) -> Tm<'a> {
        let (whole, a) = (tr(cx, SUM), cx.var(A));
        let answer = cx.if_else(cx.var(B), cx.ret(cx.inl(whole, a)), cx.ret(cx.inr(whole, a)));
        let decode = cx.bind(B, project(cx, &Bool, cx.ret_var(C)), answer);
        cx.bind(P, project(cx, PAIR, m), cx.split_pair(cx.var(P), C, A, decode))
    }

    /// `Embed(? -> ??)[thunk \k. bind b <- Project(Bool)[ret k];
    /// if b then fst force x else snd force x]`.
    fn embed_with<'a>(&self, cx: Cx<'a>, x: Tm<'a>) -> Tm<'a> {
        let [k, b] = two_unused(cx, x);
        let select = cx.if_else(cx.var(b), cx.fst(cx.force(x)), cx.snd(cx.force(x)));
        let body = cx.bind(b, project(cx, &Bool, cx.ret_var(k)), select);
        embed(cx, FUNCTION, cx.thunk(cx.lam(k, tr(cx, &Dyn), body)))
    }

    /// `{Project(? -> ??)[M] yes, Project(? -> ??)[M] no}`.
    fn project_with<'a>(&self, cx: Cx<'a>, m: Tm<'a>) -> Tm<'a> {
        let field = |which| cx.app(project(cx, FUNCTION, m), key(cx, which));
        cx.both(field(true), field(false))
    }
}

impl Tagging for Paper {}

/// `Embed(G)[V]`: from `G` to `?`, or from `U G` to `U ??`.
pub(super) fn embed<'a>(cx: Cx<'a>, ground: Ty<'a>, v: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.tagging;
    let (rule, code) = match (cx.rules.interpretation.place_of(ground), ground.kind()) {
        (Some(place), Kind::Value) => (EMBED_VALUE, rules.embed_value(cx, place, v)),
        (Some(place), _) => (EMBED_COMPUTATION, rules.embed_computation(cx, place, v)),
        _ if *ground == One => (EMBED_UNIT, rules.embed_unit(cx)),
        (None, Kind::Value) => (EMBED_SUM, rules.embed_sum(cx, v)),
        (None, _) => (EMBED_WITH, rules.embed_with(cx, v)),
    };
    cx.fire(rule);
    code
}

/// `Project(G)[M]`: from `F ?` to `F G`, or from `??` to `G`.
pub(super) fn project<'a>(cx: Cx<'a>, ground: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.tagging;
    let (rule, code) = match (cx.rules.interpretation.place_of(ground), ground.kind()) {
        (Some(place), Kind::Value) => (PROJECT_VALUE, rules.project_value(cx, ground, place, m)),
        (Some(place), _) => (PROJECT_COMPUTATION, rules.project_computation(cx, place, m)),
        _ if *ground == One => (PROJECT_UNIT, rules.project_unit(cx, m)),
        (None, Kind::Value) => (PROJECT_SUM, rules.project_sum(cx, m)),
        (None, _) => (PROJECT_WITH, rules.project_with(cx, m)),
    };
    cx.fire(rule);
    code
}

/// `yes` or `no`: a boolean as a `?`.
pub(super) fn key(cx: Cx<'_>, which: bool) -> Tm<'_> {
    embed(cx, &Bool, cx.boolean(which))
}

/// Takes a `tr(?)` apart, with one of `arms` for each value tag.
pub(super) fn open<'a>(cx: Cx<'a>, v: Tm<'a>, arms: &[(Name, Tm<'a>)]) -> Tm<'a> {
    let taken = arms.iter().fold(NameSet::EMPTY, |set, (_, e)| set.union(e.free_names()));
    let s = if taken.may_meet(NameSet::of(S)) { cx.unused(taken) } else { S };
    let nested = arms.iter().copied().rev();
    let (x, body) = nested
        .reduce(|(y, rest), (x, e)| (s, cx.case(cx.var(s), x, e, y, rest)))
        .expect("a `tycase` has a branch");
    cx.split_roll(v, x, body)
}

/// Takes a `tr(?)` apart, with `arm` at `place` and `elsewhere` at every other tag.
pub(super) fn open_at<'a>(
    cx: Cx<'a>,
    v: Tm<'a>,
    place: usize,
    arm: (Name, Tm<'a>),
    elsewhere: Tm<'a>,
) -> Tm<'a> {
    let other = (cx.unused(elsewhere.free_names()), elsewhere);
    let places = 0..cx.rules.interpretation.tags(Kind::Value).len();
    let arms: SmallVec<[_; 4]> = places.map(|i| if i == place { arm } else { other }).collect();
    open(cx, v, &arms)
}

/// The `tr(??)` that has these fields.
pub(super) fn record<'a>(cx: Cx<'a>, fields: impl DoubleEndedIterator<Item = Tm<'a>>) -> Tm<'a> {
    let nested = fields.rev().reduce(|rest, field| cx.both(field, rest));
    cx.roll(cx.rules.interpretation.model().computation, nested.expect("a `dyn` has a field"))
}

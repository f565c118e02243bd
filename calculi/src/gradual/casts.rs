//! The code of a cast, Fig. 9. The less dynamic type always comes first.
//!
//! A binder with none of the operand in its scope has a fixed name; the others choose one.

use gainsay_kit::{Name, Rule, Tree};

use super::binders::{A, B, C, D, P, S, X, two_unused};
use super::rule::*;
use super::tags::{embed, project};
use super::{Cx, Form, Paper, Tm, Ty, Type::*, translate_type as tr};

/// The two parts of a type.
pub(super) type Parts<'a> = [Ty<'a>; 2];

/// The lines of Fig. 9 that are not about tags. `x` is a variable, and `m` any computation.
pub trait Casts: Sync {
    /// `Up(0, A')[x] = abort x`.
    fn up_zero<'a>(&self, cx: Cx<'a>, upper: Ty<'a>, x: Tm<'a>) -> Tm<'a> {
        cx.abort(tr(cx, upper), x)
    }

    /// `case x {a. inl Up(A1, A1')[a] | a. inr Up(A2, A2')[a]}`.
    fn up_sum<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        let whole = tr(cx, cx.sum(upper[0], upper[1]));
        let side = |i: usize| up(cx, lower[i], upper[i], cx.var(A));
        cx.case(x, A, cx.inl(whole, side(0)), A, cx.inr(whole, side(1)))
    }

    /// `split x to (a, b). (Up(A1, A1')[a], Up(A2, A2')[b])`.
    fn up_pair<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        let side = |i: usize, part| up(cx, lower[i], upper[i], cx.var(part));
        cx.split_pair(x, A, B, cx.pair(side(0, A), side(1, B)))
    }

    /// `Up(U B, U B')[x] = Wrap(B, B')[x]`.
    fn up_thunk<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, x: Tm<'a>) -> Tm<'a> {
        wrap(cx, lower, upper, x)
    }

    /// `Test(0, A')[M] = bind a <- M; err`.
    fn test_zero<'a>(&self, cx: Cx<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.bind(A, m, cx.err(&F(&Zero)))
    }

    /// `bind s <- M; case s {a. bind c <- Test(A1, A1')[ret a]; ret inl c | ...}`.
    fn test_sum<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let (whole, c) = (tr(cx, cx.sum(lower[0], lower[1])), cx.var(C));
        let side = |i: usize, v| cx.bind(C, test(cx, lower[i], upper[i], cx.ret_var(A)), cx.ret(v));
        let (left, right) = (side(0, cx.inl(whole, c)), side(1, cx.inr(whole, c)));
        cx.bind(S, m, cx.case(cx.var(S), A, left, A, right))
    }

    /// `bind p <- M; split p to (a, b). bind c <- Test(A1, A1')[ret a];
    /// bind d <- Test(A2, A2')[ret b]; ret (c, d)`.
    fn test_pair<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let side = |i: usize, part| test(cx, lower[i], upper[i], cx.ret_var(part));
        pair_after(cx, m, [side(0, A), side(1, B)], [C, D])
    }

    /// `Test(U B, U B')[M] = bind x <- M; ret thunk Down(B, B')[force x]`.
    fn test_thunk<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.bind(X, m, cx.ret(cx.thunk(down(cx, lower, upper, cx.force(cx.var(X))))))
    }

    /// `Test(A, A)[M] = M`, where no line fits.
    fn test_same<'a>(&self, _cx: Cx<'a>, _a: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
        m
    }

    /// `Wrap(Top, B')[x] = thunk err`.
    fn wrap_top<'a>(&self, cx: Cx<'a>, upper: Ty<'a>) -> Tm<'a> {
        cx.thunk(cx.err(tr(cx, upper)))
    }

    /// `thunk {force Wrap(B1, B1')[thunk fst force x], force Wrap(B2, B2')[thunk snd force x]}`.
    fn wrap_with<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        let side = |i: usize, m| cx.force(wrap(cx, lower[i], upper[i], cx.thunk(m)));
        cx.thunk(cx.both(side(0, cx.fst(cx.force(x))), side(1, cx.snd(cx.force(x)))))
    }

    /// `thunk \a. bind b <- Test(A, A')[ret a]; force Wrap(B, B')[thunk (force x b)]`.
    fn wrap_fun<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, x: Tm<'a>) -> Tm<'a> {
        let [a, b] = two_unused(cx, x);
        let checked = test(cx, lower[0], upper[0], cx.ret_var(a));
        let call = wrapped_call(cx, lower[1], upper[1], x, b);
        cx.thunk(cx.lam(a, tr(cx, upper[0]), cx.bind(b, checked, call)))
    }

    /// `Wrap(F A, F A')[x] = thunk bind a <- force x; ret Up(A, A')[a]`.
    fn wrap_returner<'a>(&self, cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, x: Tm<'a>) -> Tm<'a> {
        cx.thunk(cx.bind(A, cx.force(x), cx.ret(up(cx, lower, upper, cx.var(A)))))
    }

    /// `Down(Top, B')[M] = {}`.
    fn down_top<'a>(&self, cx: Cx<'a>, _m: Tm<'a>) -> Tm<'a> {
        cx.empty()
    }

    /// `{Down(B1, B1')[fst M], Down(B2, B2')[snd M]}`.
    fn down_with<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.both(down(cx, lower[0], upper[0], cx.fst(m)), down(cx, lower[1], upper[1], cx.snd(m)))
    }

    /// `\a. Down(B, B')[M Up(A, A')[a]]`.
    fn down_fun<'a>(&self, cx: Cx<'a>, lower: Parts<'a>, upper: Parts<'a>, m: Tm<'a>) -> Tm<'a> {
        let a = cx.unused(m.free_names());
        let call = cx.app(m, up(cx, lower[0], upper[0], cx.var(a)));
        cx.lam(a, tr(cx, lower[0]), down(cx, lower[1], upper[1], call))
    }
}

impl Casts for Paper {}

/// `bind p <- M; split p to (a, b). bind c <- first; bind d <- second; ret (left, right)`.
pub(super) fn pair_after<'a>(
    cx: Cx<'a>,
    m: Tm<'a>,
    [first, second]: [Tm<'a>; 2],
    [left, right]: [Name; 2],
) -> Tm<'a> {
    let result = cx.ret(cx.pair(cx.var(left), cx.var(right)));
    cx.bind(P, m, cx.split_pair(cx.var(P), A, B, cx.bind(C, first, cx.bind(D, second, result))))
}

/// `force Wrap(B, B')[thunk (force x argument)]`.
pub(super) fn wrapped_call<'a>(
    cx: Cx<'a>,
    lower: Ty<'a>,
    upper: Ty<'a>,
    x: Tm<'a>,
    argument: Name,
) -> Tm<'a> {
    cx.force(wrap(cx, lower, upper, cx.thunk(cx.app(cx.force(x), cx.var(argument)))))
}

/// The ground type through which a cast between these types goes.
fn ground(cx: Cx<'_>, lower: Ty<'_>, upper: Ty<'_>) -> Option<Ty<'static>> {
    if upper.is_dynamic() { cx.rules.interpretation.ground_of(lower) } else { None }
}

/// Gives `code` a variable for `operand`, so that it is evaluated once.
fn once<'a>(cx: Cx<'a>, operand: Tm<'a>, code: impl FnOnce(Tm<'a>) -> (Rule, Tm<'a>)) -> Tm<'a> {
    match operand.form {
        Form::Var(_) => fired(cx, code(operand)),
        _ => cx.let_in(X, operand, fired(cx, code(cx.var(X)))),
    }
}

fn fired<'a>(cx: Cx<'a>, (rule, code): (Rule, Tm<'a>)) -> Tm<'a> {
    cx.fire(rule);
    code
}

/// `Up(A, A')[V]`, from `A` to `A'`.
pub(super) fn up<'a>(cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, v: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.casts;
    once(cx, v, |x| match (*lower, *upper, ground(cx, lower, upper)) {
        (Zero, ..) => (UP_ZERO, rules.up_zero(cx, upper, x)),
        (.., Some(g)) if g == lower => (UP_GROUND, embed(cx, g, x)),
        (.., Some(g)) => (UP_DYN, up(cx, g, upper, up(cx, lower, g, x))),
        (Sum(a, b), Sum(a2, b2), _) => (UP_SUM, rules.up_sum(cx, [a, b], [a2, b2], x)),
        (Product(a, b), Product(a2, b2), _) => (UP_PAIR, rules.up_pair(cx, [a, b], [a2, b2], x)),
        (U(b), U(b2), _) => (UP_THUNK, rules.up_thunk(cx, b, b2, x)),
        _ => (UP_SAME, x),
    })
}

/// `Test(A, A')[M]`, from `F A'` to `F A`.
pub(super) fn test<'a>(cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.casts;
    let line = match (*lower, *upper, ground(cx, lower, upper)) {
        (Zero, ..) => (TEST_ZERO, rules.test_zero(cx, m)),
        (.., Some(g)) if g == lower => (TEST_GROUND, project(cx, g, m)),
        (.., Some(g)) => (TEST_DYN, test(cx, lower, g, project(cx, g, m))),
        (Sum(a, b), Sum(a2, b2), _) => (TEST_SUM, rules.test_sum(cx, [a, b], [a2, b2], m)),
        (Product(a, b), Product(a2, b2), _) => {
            (TEST_PAIR, rules.test_pair(cx, [a, b], [a2, b2], m))
        }
        (U(b), U(b2), _) => (TEST_THUNK, rules.test_thunk(cx, b, b2, m)),
        _ => (TEST_SAME, rules.test_same(cx, lower, m)),
    };
    fired(cx, line)
}

/// `Wrap(B, B')[V]`, from `U B` to `U B'`.
pub(super) fn wrap<'a>(cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, v: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.casts;
    once(cx, v, |x| match (*lower, *upper, ground(cx, lower, upper)) {
        (Top, ..) => (WRAP_TOP, rules.wrap_top(cx, upper)),
        (.., Some(g)) if g == lower => (WRAP_GROUND, embed(cx, g, x)),
        (.., Some(g)) => (WRAP_DYN, wrap(cx, g, upper, wrap(cx, lower, g, x))),
        (With(a, b), With(a2, b2), _) => (WRAP_WITH, rules.wrap_with(cx, [a, b], [a2, b2], x)),
        (Fun(a, b), Fun(a2, b2), _) => (WRAP_FUN, rules.wrap_fun(cx, [a, b], [a2, b2], x)),
        (F(a), F(a2), _) => (WRAP_RETURNER, rules.wrap_returner(cx, a, a2, x)),
        _ => (WRAP_SAME, x),
    })
}

/// `Down(B, B')[M]`, from `B'` to `B`.
pub(super) fn down<'a>(cx: Cx<'a>, lower: Ty<'a>, upper: Ty<'a>, m: Tm<'a>) -> Tm<'a> {
    let rules = cx.rules.casts;
    let line = match (*lower, *upper, ground(cx, lower, upper)) {
        (Top, ..) => (DOWN_TOP, rules.down_top(cx, m)),
        (.., Some(g)) if g == lower => (DOWN_GROUND, project(cx, g, m)),
        (.., Some(g)) => (DOWN_DYN, down(cx, lower, g, project(cx, g, m))),
        (With(a, b), With(a2, b2), _) => (DOWN_WITH, rules.down_with(cx, [a, b], [a2, b2], m)),
        (Fun(a, b), Fun(a2, b2), _) => (DOWN_FUN, rules.down_fun(cx, [a, b], [a2, b2], m)),
        (F(a), F(a2), _) => (DOWN_RETURNER, test(cx, a, a2, m)),
        _ => (DOWN_SAME, m),
    };
    fired(cx, line)
}

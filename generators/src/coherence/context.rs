//! Contexts, built from the type of their hole.
//!
//! `observe` turns a term into a number, and `make` builds a value that observes what it is given.

use gainsay_calculi::coherence::{
    Base, Build, Constant, Cx, Hole, NAT, Op, Proof, Term, Tm, Ty, Type,
};
use gainsay_kit::{Choices, Name};

use super::{Generator, when};

/// A context that fits `hole`.
pub fn context<'a>(cx: Cx<'a>, choices: &mut Choices, hole: Hole<'a>) -> Tm<'a> {
    Observer::new(cx, choices, hole, true).context(hole, |ty| cx.rules.typing.may_answer(ty))
}

/// A context that fits `hole`, and has no coercions but those between base types.
pub fn simple_context<'a>(cx: Cx<'a>, choices: &mut Choices, hole: Hole<'a>) -> Tm<'a> {
    Observer::new(cx, choices, hole, false).context(hole, |ty| cx.rules.typing.may_answer(ty))
}

/// Like [`context`], but it may stop at any type.
pub(super) fn surroundings<'a>(cx: Cx<'a>, choices: &mut Choices, hole: Hole<'a>) -> Tm<'a> {
    Observer::new(cx, choices, hole, true).context(hole, |_| true)
}

/// What a made function does with its parameter.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Ignore,
    Forward,
    Observe,
    ObserveTwice,
    Loop,
}

struct Observer<'a, 'c> {
    g: Generator<'a, 'c>,
    may_coerce: bool,
    /// How many more things may be used twice.
    forks: usize,
    /// The weight of dropping a function unused.
    dropping: u32,
    looping: u32,
}

/// The type of what a function or a computation takes, and of what it then gives.
fn call_types<'a>(cx: Cx<'a>, ty: Ty<'a>) -> Option<(Ty<'a>, Ty<'a>)> {
    match *ty {
        Type::Arrow(a, t) => Some((a, t)),
        Type::Cps(a, t, u) => Some((cx.arrow(a, t), u)),
        _ => None,
    }
}

impl<'a, 'c> Observer<'a, 'c> {
    fn new(cx: Cx<'a>, choices: &'c mut Choices, hole: Hole<'a>, may_coerce: bool) -> Self {
        let (forks, looping) = (1 + choices.size() / 16, choices.bias(&[0, 0, 0, 2]));
        let dropping = choices.bias(&[1, 3, 14]);
        Observer {
            dropping,
            g: Generator::without_mix(cx, choices, hole.language),
            may_coerce,
            forks,
            looping,
        }
    }

    fn part(&mut self, label: &'static str, make: impl FnOnce(&mut Self) -> Tm<'a>) -> Tm<'a> {
        let start = self.g.choices.start();
        let made = make(self);
        self.g.choices.end(label, start);
        made
    }

    fn context(&mut self, hole: Hole<'a>, may_stop: impl Fn(Ty<'a>) -> bool) -> Tm<'a> {
        let cx = self.g.cx;
        let (mut inner, mut ty) = (cx.var(Name::HOLE), hole.ty);
        loop {
            let call = call_types(cx, ty);
            let stop = when(may_stop(ty), if call.is_some() { self.dropping } else { 30 });
            match (self.g.choices.weighted(&[stop, when(call.is_some(), 6), 8, 1]), call) {
                (0, _) => break,
                (1, Some((a, t))) => (inner, ty) = (cx.app(inner, self.make(a, None)), t),
                (2, _) => break inner = self.observe(inner, ty),
                _ => break inner = self.run_twice(inner, ty),
            }
        }
        hole.env.iter().fold(inner, |inner, (x, a)| cx.app(cx.lam(x, a, inner), self.make(a, None)))
    }

    /// Puts `e` under a lambda, and observes two runs of it.
    fn run_twice(&mut self, e: Tm<'a>, ty: Ty<'a>) -> Tm<'a> {
        let cx = self.g.cx;
        let thunk = cx.lam(cx.fresh(Name::short("n")), NAT, e);
        self.bound(thunk, cx.arrow(NAT, ty), |o, h| {
            let [first, second] = [0, 1].map(|n| o.observe(cx.app(h, cx.nat(n)), ty));
            o.mixed(first, second)
        })
    }

    /// `(\h:ty. body) e`.
    fn bound(
        &mut self,
        e: Tm<'a>,
        ty: Ty<'a>,
        body: impl FnOnce(&mut Self, Tm<'a>) -> Tm<'a>,
    ) -> Tm<'a> {
        let cx = self.g.cx;
        let h = cx.fresh(Name::short(if ty == NAT { "n" } else { "h" }));
        cx.app(cx.lam(h, ty, body(self, cx.var(h))), e)
    }

    /// A term of the type `Nat` that runs `e`, and depends on what it does.
    fn observe(&mut self, e: Tm<'a>, ty: Ty<'a>) -> Tm<'a> {
        let cx = self.g.cx;
        match *ty {
            Type::Base(Base::Nat) => return e,
            Type::Base(b) => return cx.coerce(cx.alloc(Proof::Base(b, Base::Nat)), e),
            _ => {}
        }
        self.part("observation", |o| {
            let call = call_types(cx, ty);
            let may_bind = cx.rules.typing.may_bind(o.g.language, ty);
            let weights = [
                when(call.is_some(), 12),
                when(may_bind, o.dropping),
                when(may_bind && call.is_some() && o.forks > 0, 4),
                when(o.may_coerce && call.is_some(), 1),
            ];
            match (o.g.choices.weighted(&weights), call) {
                (0, Some((a, t))) => {
                    let argument = o.make(a, None);
                    o.observe(cx.app(e, argument), t)
                }
                (2, _) => o.bound(e, ty, |o, h| o.observe_twice(h, ty)),
                (3, _) => {
                    let above =
                        if ty.is_pure() { o.g.pure_supertype(ty) } else { o.g.supertype(ty) };
                    let coerced = o.g.subsumed(e, ty, above);
                    o.observe(coerced, above)
                }
                // Only dropping it tells a loop from a function that loops.
                _ => o.bound(e, ty, |o, _| o.make(NAT, None)),
            }
        })
    }

    fn observe_twice(&mut self, x: Tm<'a>, ty: Ty<'a>) -> Tm<'a> {
        self.forks -= 1;
        let (first, second) = (self.observe(x, ty), self.observe(x, ty));
        self.mixed(first, second)
    }

    /// `a * c + b`, with a new constant, so that made functions do not commute.
    fn mixed(&mut self, a: Tm<'a>, b: Tm<'a>) -> Tm<'a> {
        let cx = self.g.cx;
        let factor = cx.nat(self.g.choices.between(2, 7) as u64);
        cx.alloc(Term::Binary(Op::Add, cx.alloc(Term::Binary(Op::Multiply, a, factor)), b))
    }

    /// A term of the type `ty` that depends on the number `seen`. Without one it is a value.
    fn make(&mut self, ty: Ty<'a>, seen: Option<Tm<'a>>) -> Tm<'a> {
        let cx = self.g.cx;
        self.part("made", |o| match (*ty, seen) {
            (Type::Base(b), _) => {
                let constant = cx.alloc(Term::Const(o.g.constant(b)));
                match seen {
                    None => constant,
                    Some(seen) if b == Base::Nat => o.mixed(seen, constant),
                    Some(seen) => cx.alloc(Term::If0(seen, constant, o.make(ty, None))),
                }
            }
            (Type::Arrow(a, t), _) => {
                let x = cx.fresh(Name::short("a"));
                cx.lam(x, a, o.body(cx.var(x), a, t, seen))
            }
            (Type::Cps(a, t, u), _) => {
                let (k, a_t) = (cx.fresh(Name::short("c")), cx.arrow(a, t));
                cx.alloc(Term::LamK(k, a_t, o.body(cx.var(k), a_t, u, seen)))
            }
            _ => &Term::Const(Constant::Unit),
        })
    }

    /// The body, of the type `result`, of a made function whose parameter is `x : a`.
    fn body(&mut self, x: Tm<'a>, a: Ty<'a>, result: Ty<'a>, seen: Option<Tm<'a>>) -> Tm<'a> {
        let cx = self.g.cx;
        let call = call_types(cx, a);
        let tail_call = call.filter(|(_, t)| *t == result);
        let chosen = self.g.choices.choose([
            (if call.is_some() { 3 } else { 1 }, Use::Ignore),
            (if tail_call.is_some() { 5 } else { when(a == result, 1) }, Use::Forward),
            (16, Use::Observe),
            (when(call.is_some() && self.forks > 0, 6), Use::ObserveTwice),
            (self.looping, Use::Loop),
        ]);
        let observed = match (chosen, tail_call) {
            (Use::Ignore, _) => return self.make(result, seen),
            (Use::Forward, Some((parameter, _))) => {
                // A continuation must be a value, as every made function is.
                return cx.app(x, self.make(parameter, seen));
            }
            (Use::Forward, None) => return x,
            (Use::Loop, _) => return self.g.endless([result; 2])[0],
            (Use::Observe, _) => self.observe(x, a),
            (Use::ObserveTwice, _) => self.observe_twice(x, a),
        };
        let seen = seen.map_or(observed, |seen| self.mixed(seen, observed));
        // A function in `result` would put the observation off until it is called.
        match result.is_base() || !self.g.choices.chance(1, 2) {
            true => self.make(result, Some(seen)),
            false => self.bound(seen, NAT, |o, n| o.make(result, Some(n))),
        }
    }
}

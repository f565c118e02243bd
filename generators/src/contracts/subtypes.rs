//! Pairs of a type and a supertype. Each part is guessed, and kept if the certifier accepts it.

use gainsay_calculi::contracts::{Constant, Entry, Op, Scope, Term::*, Tm, Ty, UnaryOp};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::estimate::Locals;
use super::generator::{EXTREMES, Generator};
use super::predicates::COMPARISONS;
use super::shapes::function;

const GUESSES: usize = 5;

/// The variable of the predicates of one position, and what the subtype says of it.
struct Subject<'a> {
    n: Name,
    ty: Ty<'a>,
    known: SmallVec<[Tm<'a>; 4]>,
}

impl<'a> Generator<'a, '_> {
    /// Two decorations of `shape` of which the first is certified as a subtype of the second.
    pub fn subtypes(&mut self, g: Locals<'a>, shape: Ty<'a>, size: usize) -> [Ty<'a>; 2] {
        let cx = self.cx;
        let mut attempts = (0..GUESSES).map(|_| self.pair(g, g.scope, shape, true, size));
        attempts
            .find(|[s, t]| cx.rules.subtyping.certifies(cx, g.scope, s, t))
            .unwrap_or([shape; 2])
    }

    /// Terms see the arguments of enclosing arrows without their layers, through `g`; the
    /// certifier sees them with their layers, through `facts`.
    fn pair(
        &mut self,
        g: Locals<'a>,
        facts: Scope<'a>,
        shape: Ty<'a>,
        last: bool,
        size: usize,
    ) -> [Ty<'a>; 2] {
        let cx = self.cx;
        let cores = match *shape {
            Arrow(_, domain, result) => self.arrows(g, facts, (domain, result), last, size),
            Forall(a, body) => {
                let b = self.fresh("A");
                let (g, body) = (g.with_type_variable(cx, b), cx.rename(body, a, b));
                self.pair(g, facts, body, last, size).map(|body| cx.alloc(Forall(b, body)))
            }
            _ => [shape; 2],
        };
        let refined = match shape {
            Arrow(..) | Forall(..) => {
                cores[0] == cores[1] || self.chance(self.mix.refined_functions / 2)
            }
            _ => last || self.chance(75),
        };
        if refined { self.layered_pair(g, facts, cores, size) } else { cores }
    }

    fn arrows(
        &mut self,
        g: Locals<'a>,
        facts: Scope<'a>,
        (domain, result): (Ty<'a>, Ty<'a>),
        last: bool,
        size: usize,
    ) -> [Ty<'a>; 2] {
        let (cx, x) = (self.cx, self.fresh("x"));
        let [mut narrow, mut wide] = self.pair(g, facts, domain, false, size / 2);
        let taking = |domain| function(cx, domain, &Int);
        if self.chance(30) && cx.rules.subtyping.certifies(cx, facts, taking(narrow), taking(wide))
        {
            (narrow, wide) = (wide, narrow);
        }
        let seen_as = if narrow.unref() == wide.unref() { narrow.unref() } else { domain };
        let likely =
            matches!(domain, Int | Bool).then(|| g.estimate(cx, self.member(g, narrow)).ok());
        if let Some(Some(Constant::Int(n))) = likely {
            self.note_probe(n);
        }
        let inside = self.bind(g, x, seen_as, likely.flatten());
        let facts = facts.with(cx, x, Entry::Variable(narrow));
        let results = self.pair(inside, facts, result, last, size - size / 3);
        // One label on both sides, so that a predicate which keeps this cast is still a fact.
        let label = self.label();
        [(wide, results[0]), (narrow, results[1])].map(|(s, t)| match s == seen_as {
            true => cx.arrow(x, s, t),
            false => cx.arrow(x, s, cx.subst(t, x, cx.cast(s, seen_as, label, cx.var(x)))),
        })
    }

    fn layered_pair(
        &mut self,
        g: Locals<'a>,
        facts: Scope<'a>,
        cores: [Ty<'a>; 2],
        size: usize,
    ) -> [Ty<'a>; 2] {
        let (cx, [mut s, mut t]) = (self.cx, cores);
        let mut subject = Subject { n: self.fresh("n"), ty: s, known: SmallVec::new() };
        let is_base = matches!(s, Int | Bool);
        for _ in 0..self.weighted(&[u32::from(is_base), 8, 2, u32::from(size >= 16)]) {
            let p = match s.unref() {
                Int if self.chance(75) => self.assumption(g, subject.n),
                _ => self.predicate(g, subject.n, subject.ty, None, size / 2),
            };
            subject.known.push(p);
            s = self.layer(subject.n, s, p);
        }
        if cores[0] != cores[1] {
            return [s, t];
        }
        for _ in 0..self.weighted(&[1, 10, 2]) {
            for _ in 0..GUESSES {
                let p = self.consequence(g, &subject, size / 2);
                let guess = self.layer(subject.n, t, p);
                // A layer that is kept unasked shows whether the certifier looks at inner ones.
                if cx.rules.subtyping.certifies(cx, facts, s, guess) || self.chance(3) {
                    t = guess;
                    break;
                }
            }
        }
        if matches!(subject.ty, Int) {
            self.note_boundaries(g, s, t);
        }
        [s, t]
    }

    /// Notes a number at the edge of `s`: if it can, one that seems not to pass `t`.
    fn note_boundaries(&mut self, g: Locals<'a>, s: Ty<'a>, t: Ty<'a>) {
        let cx = self.cx;
        let landmarks = [s, t].into_iter().flat_map(|ty| g.landmarks(cx, ty)).chain([0]);
        let landmarks = landmarks.chain(self.probes());
        let near = landmarks.flat_map(|n| [0, 1, -1, 2, -2].map(|offset| n.wrapping_add(offset)));
        let passes = |n: i64, ty| g.may_pass(cx, Constant::Int(n), ty);
        let telling = near.chain(EXTREMES).find(|n| !passes(*n, t) && passes(*n, s));
        match telling {
            Some(n) => self.note_telling(n),
            None => g.landmarks(cx, t).into_iter().for_each(|n| self.note_probe(n)),
        }
    }

    /// A predicate on the integer `n` from which the certifier can reason.
    fn assumption(&mut self, g: Locals<'a>, n: Name) -> Tm<'a> {
        let cx = self.cx;
        match self.weighted(&[6, 4, 1, 2, 1]) {
            0 => self.bound(g, n),
            1 => {
                let low = self.small();
                let width = if self.chance(10) { 61 + self.below(6) } else { self.below(8) };
                let high = cx.binary(cx.var(n), Op::AtMost, cx.int(low + width as i64));
                let range =
                    cx.binary(cx.binary(cx.var(n), Op::AtLeast, cx.int(low)), Op::And, high);
                if self.chance(40) { cx.binary(range, Op::And, self.property(n)) } else { range }
            }
            2 => self.property(n),
            3 => cx.binary(self.bound(g, n), Op::And, self.bound(g, n)),
            _ => cx.binary(self.bound(g, n), Op::Or, self.bound(g, n)),
        }
    }

    /// A comparison of `n`, or `n + c`, with a number, a variable or itself.
    fn bound(&mut self, g: Locals<'a>, n: Name) -> Tm<'a> {
        let cx = self.cx;
        let limit = match self.weighted(&[6, 6, 2]) {
            1 if let Some((e, t)) = self.variable(g, 8, |_, t| matches!(t.unref(), Int)) => {
                let plain = self.strip(e, t);
                self.shifted(plain)
            }
            2 => cx.var(n),
            _ => cx.int(self.number()),
        };
        let (subject, op) = (self.shifted(cx.var(n)), self.pick(&COMPARISONS));
        if self.chance(20) { cx.binary(limit, op, subject) } else { cx.binary(subject, op, limit) }
    }

    fn shifted(&mut self, side: Tm<'a>) -> Tm<'a> {
        if !self.chance(30) {
            return side;
        }
        let offset = self.cx.int(1 + self.below(2) as i64);
        self.cx.binary(side, self.pick(&[Op::Add, Op::Subtract]), offset)
    }

    /// A total predicate that is no bound.
    fn property(&mut self, n: Name) -> Tm<'a> {
        let (cx, subject) = (self.cx, self.cx.var(n));
        match self.below(4) {
            0 => cx.alloc(Unary(UnaryOp::Prime, subject)),
            1 => cx.alloc(Unary(UnaryOp::Odd, subject)),
            2 => cx.alloc(Unary(UnaryOp::Not, self.property(n))),
            _ => {
                let square = cx.binary(subject, Op::Multiply, subject);
                cx.binary(square, self.pick(&COMPARISONS), cx.int(self.small()))
            }
        }
    }

    /// A predicate that may follow from what is known.
    fn consequence(&mut self, g: Locals<'a>, subject: &Subject<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        let (number, informed) =
            (u32::from(matches!(subject.ty, Int)), u32::from(!subject.known.is_empty()));
        let compound = u32::from(size > 0);
        match self.weighted(&[10 * informed, 6 * number, 2 * number, 5 * compound, compound, 1, 1])
        {
            0 => {
                let fact = self.pick(&subject.known);
                self.vary(fact)
            }
            1 => self.bound(g, subject.n),
            2 => self.property(subject.n),
            3 => {
                let (entailed, other) =
                    (self.consequence(g, subject, size / 4), self.disjunct(g, subject, size));
                if self.chance(50) {
                    cx.binary(other, Op::Or, entailed)
                } else {
                    cx.binary(entailed, Op::Or, other)
                }
            }
            4 => cx.binary(
                self.consequence(g, subject, size / 4),
                Op::And,
                self.consequence(g, subject, size / 4),
            ),
            5 => self.exact(Locals::EMPTY, &Bool, size.min(4)),
            _ => self.predicate(g, subject.n, subject.ty, None, size),
        }
    }

    /// Any predicate, at times one that can fail.
    fn disjunct(&mut self, g: Locals<'a>, subject: &Subject<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        if !matches!(subject.ty, Int) || !self.chance(50) {
            return self.predicate(g, subject.n, subject.ty, None, size);
        }
        let (n, op) = (cx.var(subject.n), self.pick(&[Op::Divide, Op::Remainder]));
        let n = if self.chance(50) { cx.binary(n, Op::Subtract, cx.int(self.number())) } else { n };
        let divisor = self.convert(n, &Int, cx.rules.typing.operand_types(op)[1]);
        let quotient = cx.binary(cx.int(self.small()), op, divisor);
        self.comparison(g, quotient, false, 0)
    }

    /// A fact, a part of it, or something close to it.
    fn vary(&mut self, fact: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        match *fact {
            Binary(Op::And | Op::Or, left, right) if self.chance(75) => {
                let part = self.pick(&[left, right]);
                self.vary(part)
            }
            Unary(UnaryOp::Prime, n) if self.chance(75) => {
                cx.binary(n, self.pick(&COMPARISONS), cx.int(self.below(4) as i64))
            }
            Binary(op, left, right) if op.is_comparison() => match (self.below(5), *right) {
                (1, _) => cx.binary(left, self.pick(&COMPARISONS), right),
                (2, _) => cx.binary(right, self.pick(&COMPARISONS), left),
                (3 | 4, Const(Constant::Int(n))) => {
                    let op = if self.chance(40) { self.pick(&COMPARISONS) } else { op };
                    cx.binary(left, op, cx.int(n.wrapping_add(self.pick(&[-1, 1, -2, 2]))))
                }
                (3 | 4, _) => cx.binary(
                    left,
                    op,
                    cx.binary(right, self.pick(&[Op::Add, Op::Subtract]), cx.int(1)),
                ),
                _ => fact,
            },
            _ => fact,
        }
    }
}

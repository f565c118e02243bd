//! Certified upcasts.
//!
//! The S_ rules are recovered from *Polymorphic Contracts* (Belo, Greenberg, Igarashi, Pierce).
//! Their S_Refine is undecidable. The procedure here is gainsay's own: it says yes only to true
//! upcasts, and not to all of them.

use std::ops::RangeInclusive;

use gainsay_kit::{Datum, Name, Observation, Rule, Run, Tree};
use smallvec::SmallVec;

use super::bounds::Bounds;
use super::rule::*;
use super::{Constant, Cx, Entry, Evaluation, Op, Paper, Scope, Term::*, Tm, Ty, UNNAMED};

/// The widest range that entailment tries number by number.
const MAX_RANGE: i128 = 64;
const X: Name = Name::short("x");

/// `H`: terms that are known to run to `true`.
#[derive(Clone, Default)]
pub struct Facts<'a>(SmallVec<[Tm<'a>; 8]>);

impl<'a> Facts<'a> {
    /// What the types of the variables in scope say, even of hidden and unnamed ones.
    pub fn of(cx: Cx<'a>, g: Scope<'a>) -> Facts<'a> {
        let entries = g.outermost_first();
        let mut facts = Facts::default();
        for (place, &(x, entry)) in entries.iter().enumerate() {
            if let Entry::Variable(t @ Refine(..)) = entry {
                // No type in scope mentions a hidden variable, so any new name will do for it.
                let hidden = x == UNNAMED || entries[place + 1..].iter().any(|(y, _)| *y == x);
                facts = facts.assume(cx, if hidden { cx.fresh(X) } else { x }, t);
            }
        }
        facts
    }

    /// `assume(H, x, T)`: these, and the conjuncts of each layer of `t`, at `x`.
    pub fn assume(&self, cx: Cx<'a>, x: Name, t: Ty<'a>) -> Facts<'a> {
        let mut facts = self.clone();
        for layer in t.layers() {
            let p = cx.rename(layer.predicate, layer.variable, x);
            facts.push_conjuncts(cx.rules.subtyping.erase(cx, &facts, p));
        }
        facts
    }

    fn push_conjuncts(&mut self, p: Tm<'a>) {
        if let Binary(Op::And, q, r) = *p {
            self.push_conjuncts(q);
            self.push_conjuncts(r);
        } else {
            self.0.push(p);
        }
    }
}

/// The certifier. Its types are well-formed.
pub trait Subtyping: Sync {
    /// Whether `<s => t>` is a certified upcast in the scope `g`.
    fn certifies<'a>(&self, cx: Cx<'a>, g: Scope<'a>, s: Ty<'a>, t: Ty<'a>) -> bool {
        cx.rules.subtyping.sub(cx, &Facts::of(cx, g), s, t)
    }

    /// `sub(H, S, T)`.
    fn sub<'a>(&self, cx: Cx<'a>, h: &Facts<'a>, s: Ty<'a>, t: Ty<'a>) -> bool {
        let rules = cx.rules.subtyping;
        let unrefined = match (*s.unref(), *t.unref()) {
            (Int, Int) | (Bool, Bool) => by(cx, S_BASE, true),
            (Var(a), Var(b)) => by(cx, S_TVAR, a == b),
            (Forall(a, s), Forall(b, t)) => {
                let common = cx.fresh(a);
                by(cx, S_FORALL, rules.sub(cx, h, cx.rename(s, a, common), cx.rename(t, b, common)))
            }
            (Arrow(y, s1, s2), Arrow(z, t1, t2)) => {
                let x = cx.fresh(X);
                let (s2, t2) = (cx.rename(s2, y, x), cx.rename(t2, z, x));
                let domains = rules.domains(cx, h, s1, t1);
                by(cx, S_FUN, domains && rules.sub(cx, &h.assume(cx, x, t1), s2, t2))
            }
            _ => false,
        };
        unrefined && (!t.is_refinement() || by(cx, S_REFINE, rules.s_refine(cx, h, s, t)))
    }

    /// The first premise of S_Fun, which is contravariant: `sub(H, T1, S1)`.
    fn domains<'a>(&self, cx: Cx<'a>, h: &Facts<'a>, s1: Ty<'a>, t1: Ty<'a>) -> bool {
        cx.rules.subtyping.sub(cx, h, t1, s1)
    }

    /// S_Refine: the layers of `s` entail each layer of `t`.
    fn s_refine<'a>(&self, cx: Cx<'a>, h: &Facts<'a>, s: Ty<'a>, t: Ty<'a>) -> bool {
        let x = cx.fresh(X);
        let h = h.assume(cx, x, s);
        let entailment = Entailment { cx, facts: &h.0, bounds: Bounds::of(cx, &h.0) };
        t.layers().iter().all(|layer| {
            let p = cx.rename(layer.predicate, layer.variable, x);
            entailment.entails(cx.rules.subtyping.erase(cx, &h, p))
        })
    }

    /// `erase(H, e)`: `e` without the certified upcasts that it applies outside all binders.
    fn erase<'a>(&self, cx: Cx<'a>, h: &Facts<'a>, e: Tm<'a>) -> Tm<'a> {
        let rules = cx.rules.subtyping;
        let erase = |part| rules.erase(cx, h, part);
        match *e {
            App(&Cast(s, t, _), inner) if by(cx, ERASE_UPCAST, rules.sub(cx, h, s, t)) => {
                erase(inner)
            }
            Unary(..) | Binary(..) | If(..) | App(..) => {
                cx.alloc(e.map_children(cx.session, erase))
            }
            TApp(function, t) => cx.alloc(TApp(erase(function), t)),
            _ => e,
        }
    }

    /// Whether `other` may stand beside an entailed disjunct. Both always run, so it must be total.
    fn is_harmless_disjunct(&self, other: Tm<'_>) -> bool {
        is_total(other)
    }

    /// Whether `x + offset` is a side, for an `x` in `range`: it must not wrap.
    fn is_side(&self, range: RangeInclusive<i128>, offset: i128) -> bool {
        [range.start(), range.end()].iter().all(|end| i64::try_from(*end + offset).is_ok())
    }
}

impl Subtyping for Paper {}

/// `holds`, counted as a use of `rule` if it does.
fn by(cx: Cx<'_>, rule: Rule, holds: bool) -> bool {
    if holds {
        cx.fire(rule);
    }
    holds
}

struct Entailment<'a, 'h> {
    cx: Cx<'a>,
    facts: &'h [Tm<'a>],
    bounds: Bounds<'a>,
}

impl<'a> Entailment<'a, '_> {
    fn entails(&self, p: Tm<'a>) -> bool {
        let cx = self.cx;
        by(cx, ENTAIL_FACT, self.facts.contains(&p))
            || self.entails_by_parts(p)
            || by(cx, ENTAIL_ABSURD, self.bounds.is_absurd())
            || by(cx, ENTAIL_BOUNDS, self.bounds.implies(p))
            || (is_total(p) && self.entails_by_trying(p))
    }

    fn entails_by_parts(&self, p: Tm<'a>) -> bool {
        let cx = self.cx;
        let suffices = |q, other| cx.rules.subtyping.is_harmless_disjunct(other) && self.entails(q);
        match *p {
            Binary(Op::And, q, r) => by(cx, ENTAIL_AND, self.entails(q) && self.entails(r)),
            Binary(Op::Or, q, r) => by(cx, ENTAIL_OR, suffices(q, r) || suffices(r, q)),
            _ => false,
        }
    }

    /// Runs a closed `p`, or tries each number that its one variable can be.
    fn entails_by_trying(&self, p: Tm<'a>) -> bool {
        let cx = self.cx;
        let Some(&x) = p.free_occurrences().first() else {
            let ending = cx.uncounted(|| Run::new(Evaluation(cx), "entailment", p).finish());
            return by(cx, ENTAIL_CLOSED, ending == Observation::Value(Some(Datum::Bool(true))));
        };
        let is_about_x = |term: Tm<'a>| {
            let free = term.free_occurrences();
            !free.is_empty() && free.iter().all(|y| *y == x)
        };
        let mut range = self.bounds.range(x);
        if range.end() - range.start() >= MAX_RANGE || !is_about_x(p) {
            return false;
        }
        let facts: SmallVec<[Tm<'a>; 8]> =
            self.facts.iter().copied().filter(|fact| is_total(fact) && is_about_x(fact)).collect();
        let holds = |term, n: i128| value_at(term, n as i64) == Some(Constant::Bool(true));
        by(cx, ENTAIL_RANGE, range.all(|n| holds(p, n) || !facts.iter().all(|q| holds(q, n))))
    }
}

/// Whether `term` has only variables, constants, `if`, and operators other than `/` and `%`.
fn is_total(term: Tm<'_>) -> bool {
    match *term {
        Var(_) | Const(_) => true,
        Unary(_, e) => is_total(e),
        Binary(op, left, right) => !op.divides() && is_total(left) && is_total(right),
        If(test, yes, no) => is_total(test) && is_total(yes) && is_total(no),
        _ => false,
    }
}

/// The value of a total term when its one variable is `n`.
fn value_at(term: Tm<'_>, n: i64) -> Option<Constant> {
    match *term {
        Var(_) => Some(Constant::Int(n)),
        Const(k) => Some(k),
        Unary(op, e) => op.apply(value_at(e, n)?),
        Binary(op, left, right) => op.apply(value_at(left, n)?, value_at(right, n)?),
        If(test, yes, no) => {
            value_at(if value_at(test, n)? == Constant::Bool(true) { yes } else { no }, n)
        }
        _ => None,
    }
}

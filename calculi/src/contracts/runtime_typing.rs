//! The typing of the states of a run.
//!
//! The paper's run-time rules are no algorithm. This one accepts all that they derive, so its "no"
//! is safe. It follows the source rules, but infers a [`Description`] and asks whether that fits.

use std::cell::{Cell, RefCell};

use gainsay_kit::{Diagnostic, Name, Observation, Run, substitute};
use rustc_hash::{FxHashMap, FxHashSet};

use super::rule::*;
use super::typing::{refined, require_compatible};
use super::{
    Constant, Cx, Description, Entry, Evaluation, Paper, Scope, Term::*, Tm, Ty, UNNAMED,
    conversion, satisfies,
};

type Described<'a> = Result<Description<'a>, Diagnostic>;
type Premise = Result<(), Diagnostic>;

/// The rules that only the states of a run need. `None` is "unknown".
pub trait RuntimeTyping: Sync {
    /// T_Blame: `blame l` has every type.
    fn t_blame<'a>(&self, _cx: Cx<'a>) -> Described<'a> {
        Ok(Description::Any)
    }

    /// The last premise of T_ACheck: `start` reaches `test` in zero or more steps.
    fn reaches<'a>(&self, cx: Cx<'a>, start: Tm<'a>, test: Tm<'a>) -> Option<bool> {
        cx.uncounted(|| {
            let mut run = Run::new(Evaluation(cx), "test", start);
            while run.term() != test {
                if let Err(ending) = run.step() {
                    return (ending != Observation::OutOfFuel).then_some(false);
                }
            }
            Some(true)
        })
    }

    /// T_Exact, once for each layer: the closed value `v`, of type `unref(t)`, has the type `t`.
    fn t_exact<'a>(&self, cx: Cx<'a>, v: Tm<'a>, t: Ty<'a>) -> Option<bool> {
        if t.is_closed() { cx.uncounted(|| satisfies(cx, v, t)) } else { Some(false) }
    }

    /// T_Conv: `s` is convertible to `t`, which is not equal to it.
    fn t_conv<'a>(&self, cx: Cx<'a>, s: Ty<'a>, t: Ty<'a>) -> Option<bool> {
        conversion::conv(cx, s, t)
    }
}

impl RuntimeTyping for Paper {}

/// Types the states of one run. They share most of their nodes, so it remembers closed ones.
pub struct Checker<'a> {
    cx: Cx<'a>,
    unknown: Cell<bool>,
    /// By the node's address. A well-formed type is here as itself.
    closed: RefCell<FxHashMap<usize, Description<'a>>>,
    /// Pairs of addresses that T_Exact or T_Conv has accepted.
    accepted: RefCell<FxHashSet<(usize, usize)>>,
}

fn address(node: Tm<'_>) -> usize {
    std::ptr::from_ref(node).addr()
}

impl<'a> Checker<'a> {
    /// A checker that has seen nothing.
    pub fn new(cx: Cx<'a>) -> Checker<'a> {
        Checker { cx, unknown: Cell::new(false), closed: <_>::default(), accepted: <_>::default() }
    }

    /// Checks that the closed term `state` fits `t`. An unknown premise passes: see
    /// [`Checker::met_unknown`].
    pub fn check_state(&self, state: Tm<'a>, t: Ty<'a>) -> Premise {
        self.check(Scope::EMPTY, state, t)
    }

    /// Whether some premise passed only because its answer is unknown.
    pub fn met_unknown(&self) -> bool {
        self.unknown.get()
    }

    fn passes(&self, answer: Option<bool>) -> bool {
        self.unknown.set(self.unknown.get() || answer.is_none());
        answer != Some(false)
    }

    fn passes_once(&self, a: Tm<'a>, b: Tm<'a>, ask: impl FnOnce() -> Option<bool>) -> bool {
        let key = (address(a), address(b));
        let known = self.accepted.borrow().contains(&key);
        known || (self.passes(ask()) && self.accepted.borrow_mut().insert(key))
    }

    fn check(&self, g: Scope<'a>, e: Tm<'a>, t: Ty<'a>) -> Premise {
        self.require_fit(e, self.describe(g, e)?, t)
    }

    fn require_fit(&self, e: Tm<'a>, found: Description<'a>, t: Ty<'a>) -> Premise {
        self.cx.require(self.fits(found, t), e, || {
            let brief = |part: &dyn std::fmt::Display| gainsay_kit::abridged(part, 300);
            format!("`{}` does not fit `{}`: it is {}", brief(e), brief(t), brief(&found))
        })
    }

    fn fits(&self, description: Description<'a>, t: Ty<'a>) -> bool {
        let cx = self.cx;
        let bodies = |x: Name, body: &Description<'a>, y: Name, t: Ty<'a>| {
            if x == y {
                return self.fits(*body, t);
            }
            let common = cx.var(cx.fresh(x));
            self.fits(body.subst(cx, x, common), cx.subst(t, y, common))
        };
        match (description, *t) {
            (Description::Any, _) => true,
            (Description::Both(first, second), _) => self.fits(*first, t) && self.fits(*second, t),
            (Description::Known(v, source), Refine(..)) => {
                cx.fire(T_EXACT);
                self.fits(*source, t.unref())
                    && self.passes_once(v, t, || cx.rules.runtime_typing.t_exact(cx, v, t))
            }
            (Description::Known(_, source), _) => self.fits(*source, t),
            (Description::Arrow(x, s, body), Arrow(y, s2, t)) => {
                self.converts(s, s2) && bodies(x, body, y, t)
            }
            (Description::Forall(a, body), Forall(b, t)) => bodies(a, body, b, t),
            (Description::Type(s), _) => self.converts(s, t),
            (Description::Arrow(..) | Description::Forall(..), _) => false,
        }
    }

    fn converts(&self, s: Ty<'a>, t: Ty<'a>) -> bool {
        let cx = self.cx;
        s == t || {
            cx.fire(T_CONV);
            self.passes_once(s, t, || cx.rules.runtime_typing.t_conv(cx, s, t))
        }
    }

    /// What `judge` finds of `node`, remembered if it also says that the node is closed.
    fn remembering(
        &self,
        node: Tm<'a>,
        judge: impl FnOnce() -> Result<(bool, Description<'a>), Diagnostic>,
    ) -> Described<'a> {
        if let Some(found) = self.closed.borrow().get(&address(node)) {
            return Ok(*found);
        }
        let (is_closed, found) = judge()?;
        if is_closed {
            self.closed.borrow_mut().insert(address(node), found);
        }
        Ok(found)
    }

    fn describe(&self, g: Scope<'a>, e: Tm<'a>) -> Described<'a> {
        let cx = self.cx;
        match *e {
            Var(x) => cx.rules.typing.t_var(cx, g, x).map(Description::Type),
            Const(Constant::Int(_)) => Ok(Description::Known(e, &Description::Type(&Int))),
            Const(Constant::Bool(_)) => Ok(Description::Known(e, &Description::Type(&Bool))),
            _ => self.remembering(e, || {
                if e.is_value() && (g.is_empty() || e.is_closed()) {
                    let source = self.by_rule(Scope::EMPTY, e)?;
                    return Ok((true, Description::Known(e, cx.alloc(source))));
                }
                Ok((g.is_empty(), self.by_rule(g, e)?))
            }),
        }
    }

    fn by_rule(&self, g: Scope<'a>, e: Tm<'a>) -> Described<'a> {
        let cx = self.cx;
        let typed = |t| Ok(Description::Type(t));
        match *e {
            Unary(op, operand) => cx.derive(T_OP, e, || {
                self.check(g, operand, op.operand_type())?;
                typed(&Bool)
            }),
            Binary(op, left, right) => cx.derive(T_OP, e, || {
                let [t1, t2] = cx.rules.typing.operand_types(op);
                self.check(g, left, t1)?;
                self.check(g, right, t2)?;
                typed(op.result_type())
            }),
            If(test, yes, no) => cx.derive(T_IF, e, || {
                self.check(g, test, &Bool)?;
                let (yes, no) = (self.describe(g, yes)?, self.describe(g, no)?);
                Ok(Description::Both(cx.alloc(yes), cx.alloc(no)))
            }),
            Lam(x, s, body) => cx.derive(T_ABS, e, || {
                self.well_formed(g, s)?;
                let (g, x, body) = g.enter(cx, x, Entry::Variable(s), body);
                Ok(Description::Arrow(x, s, cx.alloc(self.describe(g, body)?)))
            }),
            Fix(f, t, lambda) => cx.derive(T_FIX, e, || {
                self.well_formed(g, t)?;
                let (g, _, lambda) = g.enter(cx, f, Entry::Variable(t), lambda);
                self.check(g, lambda, t)?;
                typed(t)
            }),
            App(function, argument) => cx.derive(T_APP, e, || {
                let (applied, found) = (self.describe(g, function)?, self.describe(g, argument)?);
                if let (Cast(Refine(..), ..), Description::Known(..)) = (function, found) {
                    // The next state needs the value at the type under the refinement.
                    cx.fire(T_FORGET);
                }
                self.apply(applied, argument, Some(found))
            }),
            TLam(a, body) => cx.derive(T_TABS, e, || {
                let (g, a, body) = g.enter(cx, a, Entry::TypeVariable, body);
                Ok(Description::Forall(a, cx.alloc(self.describe(g, body)?)))
            }),
            TApp(function, s) => cx.derive(T_TAPP, e, || {
                self.well_formed(g, s)?;
                self.apply(self.describe(g, function)?, s, None)
            }),
            Cast(s, t, _) => cx.derive(T_CAST, e, || {
                self.well_formed(g, s)?;
                self.well_formed(g, t)?;
                require_compatible(cx, s, t)?;
                typed(cx.alloc(Arrow(UNNAMED, s, t)))
            }),
            Waiting(checked, body, _) => cx.derive(T_WCHECK, e, || {
                self.well_formed(g, checked)?;
                self.check(g, body, refined(cx, checked)?)?;
                typed(checked)
            }),
            Active(checked @ &Refine(x, t, p), test, v, _) => cx.derive(T_ACHECK, e, || {
                self.well_formed(Scope::EMPTY, checked)?;
                self.check(Scope::EMPTY, test, &Bool)?;
                self.check(Scope::EMPTY, v, t)?;
                let start = substitute(cx.session, p, &[(x, v)]);
                let reaches = self.passes(cx.rules.runtime_typing.reaches(cx, start, test));
                cx.require(reaches, test, || format!("`{start}` never reaches `{test}`"))?;
                typed(checked)
            }),
            Blame(_) => cx.derive(T_BLAME, e, || cx.rules.runtime_typing.t_blame(cx)),
            _ => Err(cx.error(e, || format!("`{e}` is not a term"))),
        }
    }

    /// Applies something to `argument`: a term with the description `found`, or else a type.
    fn apply(
        &self,
        function: Description<'a>,
        argument: Tm<'a>,
        found: Option<Description<'a>>,
    ) -> Described<'a> {
        use Description::Type;
        let cx = self.cx;
        let side = |side: &Description<'a>| self.apply(*side, argument, found);
        let (x, domain, result) = match function {
            Description::Any => return Ok(function),
            Description::Known(_, source) => return side(source),
            Description::Both(first, second) => {
                return Ok(Description::Both(cx.alloc(side(first)?), cx.alloc(side(second)?)));
            }
            Description::Arrow(x, s, &result) if found.is_some() => (x, Some(s), result),
            Type(&Arrow(x, s, t)) if found.is_some() => (x, Some(s), Type(t)),
            Description::Forall(a, &result) if found.is_none() => (a, None, result),
            Type(&Forall(a, t)) if found.is_none() => (a, None, Type(t)),
            _ => {
                return Err(cx.error(argument, || format!("`{function}` cannot take `{argument}`")));
            }
        };
        if let Some((found, domain)) = found.zip(domain) {
            self.require_fit(argument, found, domain)?;
        }
        Ok(result.subst(cx, x, argument))
    }

    fn well_formed(&self, g: Scope<'a>, t: Ty<'a>) -> Premise {
        let cx = self.cx;
        let parts = || match *t {
            Arrow(x, s, body) => {
                self.well_formed(g, s)?;
                let (g, _, body) = g.enter(cx, x, Entry::Variable(s), body);
                self.well_formed(g, body)
            }
            Forall(a, body) => {
                let (g, _, body) = g.enter(cx, a, Entry::TypeVariable, body);
                self.well_formed(g, body)
            }
            Refine(x, s, p) => {
                self.well_formed(g, s)?;
                cx.require(cx.rules.typing.can_refine(s), s, || {
                    format!("`{s}` cannot be refined")
                })?;
                let (g, _, p) = g.enter(cx, x, Entry::Variable(s), p);
                self.check(g, p, &Bool)
            }
            _ => Err(cx.error(t, || format!("`{t}` is not a type"))),
        };
        match *t {
            Int | Bool => Ok(()),
            Var(a) => cx.rules.typing.wf_tvar(cx, g, a),
            _ => {
                let is_closed = || g.is_empty() || t.is_closed();
                self.remembering(t, || parts().map(|()| (is_closed(), Description::Type(t))))
                    .map(drop)
            }
        }
    }
}

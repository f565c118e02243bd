//! `s # t`, for both calculi.

use gainsay_kit::Name;

use super::rule::*;
use super::{Calculus, Co, Coercion, Cx, Failure, Ground, Paper, Type};

impl<'a> Coercion<'a> {
    /// `self # t` under the rules in force, or `None` where that is undefined.
    pub fn then(&'a self, cx: Cx<'a>, t: Co<'a>) -> Option<Co<'a>> {
        use Coercion::*;
        let (s, rules) = (self, cx.rules.composition);
        let (rule, result) = match (*s, *t) {
            (Id(Type::Dyn), _) => (CC_ID_DYN_L, rules.cc_id_dyn_l(t)),
            (Proj(tag, p, i), _) => (CC_PROJ_L, rules.cc_proj_l(cx, tag, p, i, t)?),
            (Fail(failure, ..), _) => (CC_FAIL_L, fail(cx, rules.cc_fail_l(failure, t), s, t)),
            (Inj(..), Id(Type::Dyn)) => (CC_INJ_ID, rules.cc_inj_id(s)),
            (Inj(g, tag), Proj(wanted, _, i)) if tag == wanted => {
                (CC_COLLAPSE, rules.cc_collapse(cx, g, i)?)
            }
            (Inj(_, tag), Proj(wanted, p, _)) => {
                (CC_CONFLICT, fail(cx, rules.cc_conflict(tag, p, wanted), s, t))
            }
            (Inj(..), _) | (_, Id(Type::Dyn) | Proj(..)) => return None,
            (_, Fail(failure, ..)) => (CC_FAIL_R, fail(cx, rules.cc_fail_r(failure), s, t)),
            (_, Inj(h, tag)) => (CC_INJ_R, rules.cc_inj_r(cx, s, h, tag)?),
            (Id(_), _) => (CC_ID_L, rules.cc_id_l(t)),
            (Fun(..), Id(_)) => (CC_ID_R, rules.cc_id_r(s)),
            (Fun(c, s1, t1), Fun(_, s2, t2)) => (CC_FUN, rules.cc_fun(cx, c, (s1, t1), (s2, t2))?),
        };
        cx.fire(rule);
        Some(result)
    }

    /// `s -> t` in canonical form: `id[A -> B]` if both parts are identities.
    pub fn function(cx: Cx<'a>, c: Calculus, s: Co<'a>, t: Co<'a>) -> Co<'a> {
        cx.alloc(match (s, t) {
            (Coercion::Id(a), Coercion::Id(b)) => Coercion::Id(cx.alloc(Type::Fun(c, a, b))),
            _ => Coercion::Fun(c, s, t),
        })
    }
}

/// The failure that `s # t` gives, annotated `src(s), tgt(t)`.
fn fail<'a>(cx: Cx<'a>, failure: Failure, s: Co<'a>, t: Co<'a>) -> Co<'a> {
    cx.alloc(Coercion::Fail(failure, s.source(cx), t.target(cx)))
}

/// The right-hand sides of the equations for `#`.
pub trait Composition: Sync {
    /// CC-IdDynL: `id[*] # t = t`.
    fn cc_id_dyn_l<'a>(&self, t: Co<'a>) -> Co<'a> {
        t
    }

    /// CC-ProjL: `(G?p; i) # t = G?p; (i # t)`.
    fn cc_proj_l<'a>(
        &self,
        cx: Cx<'a>,
        g: Ground,
        p: Name,
        i: Co<'a>,
        t: Co<'a>,
    ) -> Option<Co<'a>> {
        Some(cx.alloc(Coercion::Proj(g, p, i.then(cx, t)?)))
    }

    /// CC-FailL: `fail[G,p,H] # t = fail[G,p,H]`.
    fn cc_fail_l(&self, failure: Failure, _t: Co<'_>) -> Failure {
        failure
    }

    /// CC-InjId: `(g; G!) # id[*] = g; G!`.
    fn cc_inj_id<'a>(&self, injection: Co<'a>) -> Co<'a> {
        injection
    }

    /// CC-Collapse: `(g; G!) # (G?p; i) = g # i`.
    fn cc_collapse<'a>(&self, cx: Cx<'a>, g: Co<'a>, i: Co<'a>) -> Option<Co<'a>> {
        g.then(cx, i)
    }

    /// CC-Conflict: `(g; G!) # (H?p; i) = fail[G,p,H]`.
    fn cc_conflict(&self, g: Ground, p: Name, h: Ground) -> Failure {
        Failure { found: g, label: p, wanted: h }
    }

    /// CC-FailR: `g # fail[G,p,H] = fail[G,p,H]`.
    fn cc_fail_r(&self, failure: Failure) -> Failure {
        failure
    }

    /// CC-InjR: `g # (h; H!) = (g # h); H!`.
    fn cc_inj_r<'a>(&self, cx: Cx<'a>, g: Co<'a>, h: Co<'a>, tag: Ground) -> Option<Co<'a>> {
        Some(cx.alloc(Coercion::Inj(g.then(cx, h)?, tag)))
    }

    /// CC-IdL: `id[A] # h = h`.
    fn cc_id_l<'a>(&self, h: Co<'a>) -> Co<'a> {
        h
    }

    /// CC-IdR: `(s -> t) # id[A] = s -> t`.
    fn cc_id_r<'a>(&self, function: Co<'a>) -> Co<'a> {
        function
    }

    /// CC-Fun: `(s -> t) # (s' -> t') = (s' # s) -> (t # t')`, or the identity if both parts are.
    fn cc_fun<'a>(
        &self,
        cx: Cx<'a>,
        c: Calculus,
        (s, t): (Co<'a>, Co<'a>),
        (s2, t2): (Co<'a>, Co<'a>),
    ) -> Option<Co<'a>> {
        Some(Coercion::function(cx, c, s2.then(cx, s)?, t.then(cx, t2)?))
    }
}

impl Composition for Paper {}

//! `s : A ~> B`, together with the side conditions of the grammar of coercions.

use std::fmt;

use gainsay_kit::Diagnostic;

use super::rule::*;
use super::{Calculus, Co, Coercion, Cx, Failure, Ground, Paper, Ty, Type};

/// `A ~> B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends<'a> {
    /// `A`
    pub source: Ty<'a>,
    /// `B`
    pub target: Ty<'a>,
}

impl fmt::Display for Ends<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Type::Coercion(self.source, self.target).fmt(f)
    }
}

type Checked<'a> = Result<Ends<'a>, Diagnostic>;

/// The typing of coercions. Each rule gets the whole coercion `s`, then its parts.
pub trait CoercionTyping: Sync {
    /// The ends of `s`, if it is a well-formed coercion of the calculus `c`.
    fn ends<'a>(&self, cx: Cx<'a>, c: Calculus, s: Co<'a>) -> Checked<'a> {
        let rules = cx.rules.coercion_typing;
        match *s {
            Coercion::Id(a) => cx.derive(CT_ID, s, || Ok(Ends { source: a, target: a })),
            Coercion::Inj(g, tag) => cx.derive(CT_INJ, s, || rules.ct_inj(cx, c, g, tag)),
            Coercion::Proj(tag, _, i) => cx.derive(CT_PROJ, s, || rules.ct_proj(cx, c, tag, i)),
            Coercion::Fun(_, from, to) => cx.derive(CT_FUN, s, || rules.ct_fun(cx, c, from, to)),
            Coercion::Fail(failure, a, b) => cx.derive(CT_FAIL, s, || {
                let known = Ground::all(c);
                let tagged = known.contains(&failure.found) && known.contains(&failure.wanted);
                cx.require(tagged, s, || "a tag is not ground in this calculus".into())?;
                rules.ct_fail(cx, s, failure, Ends { source: a, target: b })
            }),
        }
    }

    /// CT-Inj under CT-Seq: `g : A ~> G` gives `g; G! : A ~> *`.
    fn ct_inj<'a>(&self, cx: Cx<'a>, c: Calculus, g: Co<'a>, tag: Ground) -> Checked<'a> {
        cx.require(g.is_ground(), g, || format!("`{g}` cannot come before an injection"))?;
        let ends = cx.rules.coercion_typing.ends(cx, c, g)?;
        ct_seq(cx, g, ends.target, tag.ty())?;
        Ok(Ends { source: ends.source, target: &Type::Dyn })
    }

    /// CT-Proj under CT-Seq: `i : G ~> B` gives `G?p; i : * ~> B`.
    fn ct_proj<'a>(&self, cx: Cx<'a>, c: Calculus, tag: Ground, i: Co<'a>) -> Checked<'a> {
        cx.require(i.is_intermediate(), i, || format!("`{i}` cannot follow a projection"))?;
        let ends = cx.rules.coercion_typing.ends(cx, c, i)?;
        ct_seq(cx, i, tag.ty(), ends.source)?;
        Ok(Ends { source: &Type::Dyn, target: ends.target })
    }

    /// CT-Fun: `s : A' ~> A` and `t : B ~> B'` give `s -> t : (A -> B) ~> (A' -> B')`.
    fn ct_fun<'a>(&self, cx: Cx<'a>, c: Calculus, s: Co<'a>, t: Co<'a>) -> Checked<'a> {
        if s.is_identity() && t.is_identity() {
            return Err(Diagnostic::new("both parts are identities: write `id[A]`"));
        }
        let argument = cx.rules.coercion_typing.ends(cx, c, s)?;
        let result = cx.rules.coercion_typing.ends(cx, c, t)?;
        Ok(Ends {
            source: cx.alloc(Type::Fun(c, argument.target, result.source)),
            target: cx.alloc(Type::Fun(c, argument.source, result.target)),
        })
    }

    /// CT-Fail: `fail[G, p, H : A, B] : A ~> B` if `A` is not `*`, `A ~ G`, and `G` is not `H`.
    fn ct_fail<'a>(&self, cx: Cx<'a>, s: Co<'a>, failure: Failure, ends: Ends<'a>) -> Checked<'a> {
        let (a, g) = (ends.source, failure.found.ty());
        cx.require(*a != Type::Dyn, s, || "a failure cannot start from `*`".into())?;
        cx.require(a.is_consistent_with(g), s, || format!("`{a}` is not consistent with `{g}`"))?;
        cx.require(failure.found != failure.wanted, s, || "the two tags must differ".into())?;
        Ok(ends)
    }
}

impl CoercionTyping for Paper {}

/// CT-Seq: the first coercion ends where the second starts.
fn ct_seq<'a>(cx: Cx<'a>, part: Co<'a>, end: Ty<'a>, start: Ty<'a>) -> Result<(), Diagnostic> {
    cx.require(end == start, part, || {
        format!("one part ends at `{end}`, the next is from `{start}`")
    })
    .map_err(|error| error.in_rule(CT_SEQ.name()))?;
    cx.fire(CT_SEQ);
    Ok(())
}

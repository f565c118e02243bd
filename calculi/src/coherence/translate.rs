//! `[[.]]`: from a derivation to its target. For `shift0` it is a selective CPS translation.

use gainsay_kit::{Diagnostic, Name, Tree};

use super::rule::*;
use super::typing::{computation_parts, effectful_function_parts};
use super::{Build, Cx, Gamma, NAT, Op, Paper, Pf, Proof, Term, Term::*, Tm, Ty, Type, TypeEnv};

pub(super) type Translated<'a> = Result<Tm<'a>, Diagnostic>;

/// `[[T]]`.
pub fn translate_type<'a>(cx: Cx<'a>, ty: Ty<'a>) -> Ty<'a> {
    let part = |t| translate_type(cx, t);
    match *ty {
        Type::Top => &Type::Unit,
        Type::Effect(a, t, u) => cx.alloc(Type::Cps(part(a), part(t), part(u))),
        Type::Arrow(a, t) => match (part(a), part(t)) {
            (b, u) if std::ptr::eq(a, b) && std::ptr::eq(t, u) => ty,
            (b, u) => cx.arrow(b, u),
        },
        _ => ty,
    }
}

/// `[[env]]`.
pub fn translate_env<'a>(cx: Cx<'a>, env: TypeEnv<'a>) -> TypeEnv<'a> {
    let bind = |env: TypeEnv<'a>, (x, a)| env.bind(cx.session, x, translate_type(cx, a));
    env.outermost_first().into_iter().fold(TypeEnv::EMPTY, bind)
}

/// `[[derivation]]`, which must be well-typed under `g`. Nothing is simplified.
pub fn translate<'a>(cx: Cx<'a>, g: Gamma<'a>, derivation: Tm<'a>) -> Translated<'a> {
    let (rules, g) = (cx.rules.translation, g.trusted());
    let (rule, translated) = match *derivation {
        Var(_) | Const(_) => return Ok(derivation),
        Lam(x, a, e) => (TR_ABS, rules.tr_abs(cx, g, x, a, e)),
        Fix(f, x, a, t, e) => (TR_FIX, rules.tr_fix(cx, g, (f, x), (a, t), e)),
        App(e1, e2) => (TR_PAPP, rules.tr_papp(cx, g, e1, e2)),
        Coerce(p, e) => (TR_SUB, rules.tr_sub(cx, g, p, e)),
        Shift(k, a_t, e) => (TR_SFT, rules.tr_sft(cx, g, k, a_t, e)),
        Reset(e) => (TR_RST, rules.tr_rst(cx, g, e)),
        EffectApp(e1, e2) => (TR_APP, rules.tr_app(cx, g, e1, e2)),
        EffectBinary(op, e1, e2) => (TR_EOP, rules.tr_eop(cx, g, op, e1, e2)),
        Binary(..) | Pred(_) | If0(..) | LamK(..) => {
            return try_map(cx, derivation, |e| translate(cx, g, e));
        }
    };
    cx.fire(rule);
    translated
}

/// `term` with each child passed through `change`, or the first failure.
pub(super) fn try_map<'a>(
    cx: Cx<'a>,
    term: Tm<'a>,
    change: impl Fn(Tm<'a>) -> Translated<'a>,
) -> Translated<'a> {
    let mut failure = None;
    let mapped = term.map_children(cx.session, |child| {
        change(child).unwrap_or_else(|error| {
            failure.get_or_insert(error);
            child
        })
    });
    failure.map_or_else(|| Ok(cx.alloc(mapped)), Err)
}

/// The translation, one method for each typing rule.
pub trait Translation: Sync {
    /// A proof becomes the coercion of the same shape.
    fn tr_proof<'a>(&self, cx: Cx<'a>, proof: Pf<'a>) -> Pf<'a> {
        let part = |p| cx.rules.translation.tr_proof(cx, p);
        cx.alloc(match *proof {
            Proof::Base(..) => return proof,
            Proof::Id(t) => Proof::Id(translate_type(cx, t)),
            Proof::Top(a) => Proof::Top(translate_type(cx, a)),
            Proof::Lift(a, p) => Proof::Lift(translate_type(cx, a), part(p)),
            Proof::Comp(p, q) => Proof::Comp(part(p), part(q)),
            Proof::Arrow(p, q) => Proof::Arrow(part(p), part(q)),
            Proof::Cons(p, q, r) => Proof::Cons(part(p), part(q), part(r)),
        })
    }

    /// `[[\x:A. e]] = \x:[[A]]. [[e]]`.
    fn tr_abs<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        x: Name,
        a: Ty<'a>,
        e: Tm<'a>,
    ) -> Translated<'a> {
        Ok(cx.lam(x, translate_type(cx, a), translate(cx, g.with(cx, x, a), e)?))
    }

    /// `[[fix f(x:A):T. e]] = fix f(x:[[A]]):[[T]]. [[e]]`.
    fn tr_fix<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        (f, x): (Name, Name),
        (a, t): (Ty<'a>, Ty<'a>),
        e: Tm<'a>,
    ) -> Translated<'a> {
        let body = translate(cx, g.with(cx, f, cx.arrow(a, t)).with(cx, x, a), e)?;
        Ok(cx.alloc(Fix(f, x, translate_type(cx, a), translate_type(cx, t), body)))
    }

    /// `[[e1 e2]] = [[e1]] [[e2]]`.
    fn tr_papp<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Translated<'a> {
        Ok(cx.app(translate(cx, g, e1)?, translate(cx, g, e2)?))
    }

    /// `[[{p} e]] = {[[p]]} [[e]]`.
    fn tr_sub<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, e: Tm<'a>) -> Translated<'a> {
        Ok(cx.coerce(cx.rules.translation.tr_proof(cx, p), translate(cx, g, e)?))
    }

    /// `[[shift0 k:A -> T. e]] = \!k:[[A -> T]]. [[e]]`.
    fn tr_sft<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        k: Name,
        a_t: Ty<'a>,
        e: Tm<'a>,
    ) -> Translated<'a> {
        Ok(cx.alloc(LamK(k, translate_type(cx, a_t), translate(cx, g.with(cx, k, a_t), e)?)))
    }

    /// `[[<e>]] = [[e]] (\x:[[A]]. x)`.
    fn tr_rst<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e: Tm<'a>) -> Translated<'a> {
        let (a, _, _) = computation_parts(cx, g, e)?;
        Ok(cx.app(translate(cx, g, e)?, identity(cx, translate_type(cx, a))))
    }

    /// `[[e1 @ e2]] = \!k. [[e1]] (\f. [[e2]] (\x. f x k))`.
    fn tr_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Translated<'a> {
        let Operands { k, f, x } = Operands::of_application(cx, g, e1)?;
        let call = cx.app(cx.app(f.var(cx), x.var(cx)), k.var(cx));
        let rest = x.receive(cx, translate(cx, g, e2)?, call);
        Ok(k.lam_k(cx, f.receive(cx, translate(cx, g, e1)?, rest)))
    }

    /// `[[e1 @+ e2]] = \!k. [[e1]] (\f. [[e2]] (\x. k (f + x)))`, and likewise for `@*`.
    fn tr_eop<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        op: Op,
        e1: Tm<'a>,
        e2: Tm<'a>,
    ) -> Translated<'a> {
        let Operands { k, f, x } = Operands::of_operator(cx, g, e2)?;
        let result = cx.app(k.var(cx), cx.alloc(Binary(op, f.var(cx), x.var(cx))));
        let rest = x.receive(cx, translate(cx, g, e2)?, result);
        Ok(k.lam_k(cx, f.receive(cx, translate(cx, g, e1)?, rest)))
    }
}

impl Translation for Paper {}

/// `\x:A. x`.
pub(super) fn identity<'a>(cx: Cx<'a>, a: Ty<'a>) -> Tm<'a> {
    const X: Name = Name::short("x");
    cx.lam(X, a, &Term::Var(X))
}

/// A fresh variable of the target.
#[derive(Clone, Copy)]
pub(super) struct Fresh<'a> {
    name: Name,
    ty: Ty<'a>,
}

impl<'a> Fresh<'a> {
    /// One named after `stem`, of the type `[[source]]`.
    pub fn new(cx: Cx<'a>, stem: &str, source: Ty<'a>) -> Fresh<'a> {
        Fresh { name: cx.fresh(Name::short(stem)), ty: translate_type(cx, source) }
    }

    pub fn var(self, cx: Cx<'a>) -> Tm<'a> {
        cx.var(self.name)
    }

    /// `\x. body`
    pub fn lam(self, cx: Cx<'a>, body: Tm<'a>) -> Tm<'a> {
        cx.lam(self.name, self.ty, body)
    }

    /// `\!k. body`
    pub fn lam_k(self, cx: Cx<'a>, body: Tm<'a>) -> Tm<'a> {
        cx.alloc(LamK(self.name, self.ty, body))
    }

    /// `computation (\x. rest)`
    pub fn receive(self, cx: Cx<'a>, computation: Tm<'a>, rest: Tm<'a>) -> Tm<'a> {
        cx.app(computation, self.lam(cx, rest))
    }
}

/// The variables that the translation of an effectful binary form binds: its continuation, and
/// the values of its two operands.
pub(super) struct Operands<'a> {
    pub k: Fresh<'a>,
    pub f: Fresh<'a>,
    pub x: Fresh<'a>,
}

impl<'a> Operands<'a> {
    /// Those of `e1 @ _`.
    pub fn of_application(cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>) -> Result<Self, Diagnostic> {
        let (function, _, _) = computation_parts(cx, g, e1)?;
        let (a, (b, u4, _)) = effectful_function_parts(cx, e1, function)?;
        Ok(Operands::new(cx, cx.arrow(b, u4), function, a))
    }

    /// Those of `_ @+ e2`.
    pub fn of_operator(cx: Cx<'a>, g: Gamma<'a>, e2: Tm<'a>) -> Result<Self, Diagnostic> {
        let (_, u3, _) = computation_parts(cx, g, e2)?;
        Ok(Operands::new(cx, cx.arrow(NAT, u3), NAT, NAT))
    }

    fn new(cx: Cx<'a>, k: Ty<'a>, f: Ty<'a>, x: Ty<'a>) -> Self {
        Operands { k: Fresh::new(cx, "k", k), f: Fresh::new(cx, "f", f), x: Fresh::new(cx, "x", x) }
    }
}

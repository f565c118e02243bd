//! `e : T`, for the four typed languages.

use std::fmt::Display;

use gainsay_kit::{Diagnostic, Name, Rule};

use super::rule::*;
use super::{Build, Constant, Cx, Language, NAT, Paper, Pf, Term, Tm, Ty, Type, TypeEnv, ends};

/// What a term is checked under.
#[derive(Clone, Copy)]
pub struct Gamma<'a> {
    /// The language of the term.
    pub language: Language,
    /// The variables in scope.
    pub env: TypeEnv<'a>,
    /// The term is known to be well-typed, so only the premises that give its type are visited.
    trusted: bool,
}

impl<'a> Gamma<'a> {
    /// For checking a term of `language` under `env`.
    pub fn new(language: Language, env: TypeEnv<'a>) -> Gamma<'a> {
        Gamma { language, env, trusted: false }
    }

    /// For checking a closed term, or a proof.
    pub fn closed(language: Language) -> Gamma<'a> {
        Gamma::new(language, TypeEnv::EMPTY)
    }

    /// For reading the type off a term or proof that is known to have one. No rule is counted.
    pub fn trusted(self) -> Gamma<'a> {
        Gamma { trusted: true, ..self }
    }

    /// With `x : a` too.
    #[inline]
    pub fn with(self, cx: Cx<'a>, x: Name, a: Ty<'a>) -> Gamma<'a> {
        Gamma { env: self.env.bind(cx.session, x, a), ..self }
    }

    /// `A[T]U` or `(A -> T) => U`, whichever the language has.
    pub fn computation(self, cx: Cx<'a>, a: Ty<'a>, t: Ty<'a>, u: Ty<'a>) -> Ty<'a> {
        cx.alloc(self.language.computation(a, t, u))
    }

    /// Checks that `t` is a `T` of the language.
    pub fn check_type(self, cx: Cx<'a>, t: Ty<'a>) -> Result<(), Diagnostic> {
        use Language::*;
        match (*t, self.language) {
            _ if self.trusted || t == NAT => Ok(()),
            (Type::Base(_), Sub | SubTarget) | (Type::Top, Sub) | (Type::Unit, SubTarget) => Ok(()),
            (Type::Arrow(a, t), _) => {
                self.check_pure_type(cx, a)?;
                self.check_type(cx, t)
            }
            (Type::Effect(a, t, u), Shift0) | (Type::Cps(a, t, u), Shift0Target) => {
                self.check_pure_type(cx, a)?;
                self.check_type(cx, t)?;
                self.check_type(cx, u)
            }
            (Type::Untyped, _) => Err(cx.error(t, || "a type annotation is missing".into())),
            (_, language) => Err(cx.error(t, || format!("`{t}` is not a type of `{language}`"))),
        }
    }

    /// Checks that `a` is an `A` of the language.
    pub fn check_pure_type(self, cx: Cx<'a>, a: Ty<'a>) -> Result<(), Diagnostic> {
        self.check_type(cx, a)?;
        let allowed = cx.rules.typing.may_bind(self.language, a);
        cx.require(allowed, a, || format!("expected a pure type, found `{a}`"))
    }

    #[inline]
    pub(super) fn derive<S: Display, T: Display>(
        self,
        cx: Cx<'a>,
        rule: Rule,
        subject: &S,
        premises: impl FnOnce() -> Result<T, Diagnostic>,
    ) -> Result<T, Diagnostic> {
        if self.trusted { premises() } else { cx.derive(rule, subject, premises) }
    }
}

type Checked<'a> = Result<Ty<'a>, Diagnostic>;

/// Checks that the environment of `g` has distinct names and pure types.
pub fn check_env<'a>(cx: Cx<'a>, g: Gamma<'a>) -> Result<(), Diagnostic> {
    g.env.iter().enumerate().try_for_each(|(index, (x, a))| {
        let distinct = g.env.iter().take(index).all(|(y, _)| x != y);
        cx.require(distinct, a, || format!("the environment binds `{x}` twice"))?;
        g.check_pure_type(cx, a)
    })
}

/// The type of `term` under the rules in force.
pub fn type_of<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    use Language::*;
    use Term::*;
    let rules = cx.rules.typing;
    match (*term, g.language) {
        (Var(x), _) => g.derive(cx, T_VAR, term, || rules.t_var(cx, g, x)),
        (Const(Constant::Unit), SubTarget) => g.derive(cx, T_UNIT, term, || Ok(&Type::Unit)),
        (Const(c @ Constant::Base(..)), language) if c.ty() == NAT || !language.has_effects() => {
            g.derive(cx, T_CONST, term, || Ok(c.ty()))
        }
        (Lam(x, a, e), _) => g.derive(cx, T_ABS, term, || rules.t_abs(cx, g, x, a, e)),
        (Fix(f, x, a, t, e), _) => {
            g.derive(cx, T_FIX, term, || rules.t_fix(cx, g, (f, x), (a, t), e))
        }
        (App(e1, e2), _) => application(cx, g, term, e1, e2),
        (Coerce(p, e), Sub | Shift0) => g.derive(cx, T_SUB, term, || rules.t_sub(cx, g, p, e)),
        (Coerce(p, e), _) => g.derive(cx, T_CAPP, term, || rules.t_sub(cx, g, p, e)),
        (Binary(_, e1, e2), _) => g.derive(cx, T_OP, term, || rules.t_op(cx, g, &[e1, e2])),
        (Pred(e), _) => g.derive(cx, T_OP, term, || rules.t_op(cx, g, &[e])),
        (If0(e1, e2, e3), _) => g.derive(cx, T_IF, term, || rules.t_if(cx, g, e1, e2, e3)),
        (EffectApp(e1, e2), Shift0) => g.derive(cx, T_APP, term, || rules.t_app(cx, g, e1, e2)),
        (EffectBinary(_, e1, e2), Shift0) => {
            g.derive(cx, T_EOP, term, || rules.t_eop(cx, g, e1, e2))
        }
        (Shift(k, a, e), Shift0) => g.derive(cx, T_SFT, term, || rules.t_sft(cx, g, k, a, e)),
        (Reset(e), Shift0) => g.derive(cx, T_RST, term, || rules.t_rst(cx, g, e)),
        (LamK(k, a, e), Shift0Target) => {
            g.derive(cx, T_KABS, term, || rules.t_kabs(cx, g, k, a, e))
        }
        (_, language) => Err(cx.error(term, || format!("`{language}` has no term of this form"))),
    }
}

/// T-PApp and T-KApp share their syntax: the type of `e1` says which applies.
fn application<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Checked<'a> {
    let rules = cx.rules.typing;
    let takes_continuation = g.language == Language::Shift0Target
        && !g.trusted
        && type_of(cx, g.trusted(), e1).is_ok_and(|operator| !operator.is_pure());
    g.derive(cx, if takes_continuation { T_KAPP } else { T_PAPP }, term, || {
        match *type_of(cx, g, e1)? {
            Type::Arrow(a, t) => rules.t_papp(cx, g, (a, t), e2),
            Type::Cps(a, t, u) => rules.t_kapp(cx, g, (a, t, u), e2),
            other => Err(cx.error(e1, || format!("expected a function, found type `{other}`"))),
        }
    })
}

type Parts<'a> = (Ty<'a>, Ty<'a>, Ty<'a>);

/// The typing rules.
pub trait Typing: Sync {
    /// Whether `a` may stand where the grammar has `A`: only a pure type may.
    fn may_bind(&self, _language: Language, a: Ty<'_>) -> bool {
        a.is_pure()
    }

    /// Whether a context may have the type `t`: only a pure one (4.3.1).
    fn may_answer(&self, t: Ty<'_>) -> bool {
        t.is_pure()
    }

    /// T-Var: `x` has the type of its binder.
    fn t_var<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, x: Name) -> Checked<'a> {
        g.env.get(x).ok_or_else(|| cx.error(&x, || unbound(x)))
    }

    /// T-Abs: with `x:A`, `e : T` gives `\x:A. e : A -> T`.
    fn t_abs<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, x: Name, a: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        g.check_pure_type(cx, a)?;
        Ok(cx.arrow(a, type_of(cx, g.with(cx, x, a), e)?))
    }

    /// T-Fix: with `f:A -> T` and `x:A`, `e : T` gives `fix f(x:A):T. e : A -> T`.
    fn t_fix<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        (f, x): (Name, Name),
        (a, t): (Ty<'a>, Ty<'a>),
        e: Tm<'a>,
    ) -> Checked<'a> {
        let function = cx.arrow(a, t);
        g.check_type(cx, function)?;
        check(cx, g.with(cx, f, function).with(cx, x, a), e, t)?;
        Ok(function)
    }

    /// T-PApp: `e1 : A -> T` and `e2 : A` give `e1 e2 : T`.
    fn t_papp<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        (a, t): (Ty<'a>, Ty<'a>),
        e2: Tm<'a>,
    ) -> Checked<'a> {
        check(cx, g, e2, a)?;
        Ok(t)
    }

    /// T-Sub, and T-CApp in a target: `e : T` and `p : T <= U` give `{p} e : U`.
    fn t_sub<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, p: Pf<'a>, e: Tm<'a>) -> Checked<'a> {
        let proved = ends(cx, g, p)?;
        check(cx, g, e, proved.from)?;
        Ok(proved.to)
    }

    /// T-Op: the operands and the result are of type `Nat`.
    fn t_op<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, operands: &[Tm<'a>]) -> Checked<'a> {
        operands.iter().try_for_each(|e| check(cx, g, e, NAT))?;
        Ok(NAT)
    }

    /// T-If: `e1 : Nat`, `e2 : T` and `e3 : T` give `if0 e1 then e2 else e3 : T`.
    fn t_if<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        e1: Tm<'a>,
        e2: Tm<'a>,
        e3: Tm<'a>,
    ) -> Checked<'a> {
        check(cx, g, e1, NAT)?;
        let t = type_of(cx, g, e2)?;
        check(cx, g, e3, t)?;
        Ok(t)
    }

    /// T-App: `e1 : (A -> B[U4]U3)[U2]U1` and `e2 : A[U3]U2` give `e1 @ e2 : B[U4]U1`.
    fn t_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Checked<'a> {
        let (function, u2, u1) = computation_parts(cx, g, e1)?;
        let (a, (b, u4, u3)) = effectful_function_parts(cx, e1, function)?;
        check(cx, g, e2, g.computation(cx, a, u3, u2))?;
        Ok(g.computation(cx, b, u4, u1))
    }

    /// T-EOp: `e1 : Nat[U2]U1` and `e2 : Nat[U3]U2` give `e1 @+ e2 : Nat[U3]U1`.
    fn t_eop<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Checked<'a> {
        let (left, u2, u1) = computation_parts(cx, g, e1)?;
        let (right, u3, answer) = computation_parts(cx, g, e2)?;
        cx.require_type(e1, Type::Effect(left, u2, u1), Type::Effect(NAT, u2, u1))?;
        cx.require_type(e2, Type::Effect(right, u3, answer), Type::Effect(NAT, u3, u2))?;
        Ok(g.computation(cx, NAT, u3, u1))
    }

    /// T-Sft: with `k:A -> T`, `e : U` gives `shift0 k:A -> T. e : A[T]U`.
    fn t_sft<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, k: Name, a_t: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        with_continuation(cx, g, k, a_t, e)
    }

    /// T-Rst: `e : A[A]T` gives `<e> : T`.
    fn t_rst<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, e: Tm<'a>) -> Checked<'a> {
        let (a, answer, t) = computation_parts(cx, g, e)?;
        cx.require_type(e, Type::Effect(a, answer, t), Type::Effect(a, a, t))?;
        Ok(t)
    }

    /// T-KAbs: with `k:A -> T`, `e : U` gives `\!k:A -> T. e : (A -> T) => U`.
    fn t_kabs<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, k: Name, a_t: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        with_continuation(cx, g, k, a_t, e)
    }

    /// T-KApp: `e : (A -> T) => U` and a value `v : A -> T` give `e v : U`.
    fn t_kapp<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, (a, t, u): Parts<'a>, v: Tm<'a>) -> Checked<'a> {
        cx.require(v.is_value(), v, || "a continuation must be a value".into())?;
        check(cx, g, v, cx.arrow(a, t))?;
        Ok(u)
    }
}

impl Typing for Paper {}

pub(super) fn unbound(x: Name) -> String {
    if x == Name::HOLE { "only a context has a hole".into() } else { format!("`{x}` is not bound") }
}

#[inline]
fn check<'a>(cx: Cx<'a>, g: Gamma<'a>, e: Tm<'a>, wanted: Ty<'a>) -> Result<(), Diagnostic> {
    if g.trusted { Ok(()) } else { cx.require_type(e, type_of(cx, g, e)?, wanted) }
}

fn with_continuation<'a>(cx: Cx<'a>, g: Gamma<'a>, k: Name, a_t: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
    g.check_type(cx, a_t)?;
    let Type::Arrow(a, t) = a_t else {
        return Err(cx.error(a_t, || format!("a continuation needs a function type, not `{a_t}`")));
    };
    Ok(g.computation(cx, a, t, type_of(cx, g.with(cx, k, a_t), e)?))
}

/// The parts of `e : A[T]U`.
pub(super) fn computation_parts<'a>(
    cx: Cx<'a>,
    g: Gamma<'a>,
    e: Tm<'a>,
) -> Result<Parts<'a>, Diagnostic> {
    let found = type_of(cx, g, e)?;
    let pure = || cx.error(e, || format!("expected a computation, found type `{found}`"));
    found.computation().ok_or_else(pure)
}

/// The parts of `A -> B[T]U`, which `e` gives to its continuation.
pub(super) fn effectful_function_parts<'a>(
    cx: Cx<'a>,
    e: Tm<'a>,
    function: Ty<'a>,
) -> Result<(Ty<'a>, Parts<'a>), Diagnostic> {
    match *function {
        Type::Arrow(a, &Type::Effect(b, t, u)) => Ok((a, (b, t, u))),
        _ => Err(cx.error(e, || format!("`@` needs a function with effects, not `{function}`"))),
    }
}

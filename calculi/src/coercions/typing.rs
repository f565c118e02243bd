//! `M : A`, for `lambda-s` and `lambda-s1`.

use gainsay_kit::{Diagnostic, Memo, Name};

use super::rule::*;
use super::{Calculus, Co, Cx, Def, Ends, Op, Paper, Term, Tm, Ty, Type, TypeEnv};

/// What a term is checked under.
#[derive(Clone, Copy)]
pub struct Gamma<'a> {
    /// The calculus of the term.
    pub calculus: Calculus,
    /// The variables in scope.
    pub env: TypeEnv<'a>,
    known: Option<&'a Known<'a>>,
}

impl<'a> Gamma<'a> {
    /// For a term of `lambda-s` under `env`.
    pub fn source(env: TypeEnv<'a>) -> Gamma<'a> {
        Gamma { calculus: Calculus::Source, env, known: None }
    }

    /// For the states of one run of `lambda-s`. It remembers the types and translations of their
    /// closed parts, most of which a step leaves as they are.
    pub fn for_a_run(cx: Cx<'a>) -> Gamma<'a> {
        let session = cx.session;
        let known = Known {
            types: session.memo(),
            translations: session.memo(),
            lambdas: session.memo(),
            ends: session.memo(),
            coercions: session.memo(),
        };
        Gamma { known: Some(cx.alloc(known)), ..Gamma::source(TypeEnv::EMPTY) }
    }

    /// The type of `term` under the rules in force.
    pub fn type_of(self, cx: Cx<'a>, term: Tm<'a>) -> Checked<'a> {
        infer(cx, self, term)
    }

    #[inline]
    pub(super) fn known(self, term: Tm<'a>) -> Option<&'a Known<'a>> {
        self.known.filter(|_| self.env.is_empty() && !matches!(term, Term::Const(_)))
    }

    /// The ends of `s`, which do not depend on `env`.
    #[inline]
    fn ends(self, cx: Cx<'a>, s: Co<'a>) -> Result<Ends<'a>, Diagnostic> {
        let check = || cx.rules.coercion_typing.ends(cx, self.calculus, s);
        let Some(Known { ends, .. }) = self.known else { return check() };
        ends.get(s).map_or_else(|| Ok(ends.keep(s, check()?)), Ok)
    }

    /// `Psi(s)`, which does not depend on `env`.
    #[inline]
    pub(super) fn psi(self, cx: Cx<'a>, s: Co<'a>) -> Co<'a> {
        match self.known {
            Some(Known { coercions, .. }) if !s.is_own_translation() => {
                coercions.get(s).unwrap_or_else(|| coercions.keep(s, s.psi(cx)))
            }
            _ => s.psi(cx),
        }
    }

    /// With `x : a` too.
    pub fn with(self, cx: Cx<'a>, x: Name, a: Ty<'a>) -> Gamma<'a> {
        self.under(self.env.bind(cx.session, x, a))
    }

    pub(super) fn under(self, env: TypeEnv<'a>) -> Gamma<'a> {
        Gamma { env, ..self }
    }
}

/// What a run has found out about closed terms, and about coercions.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    types: &'a Memo<Ty<'a>>,
    /// By `C`.
    pub translations: &'a Memo<Tm<'a>>,
    /// By `Psi`.
    pub lambdas: &'a Memo<Tm<'a>>,
    ends: &'a Memo<Ends<'a>>,
    /// By `Psi`, for those with an arrow.
    coercions: &'a Memo<Co<'a>>,
}

type Checked<'a> = Result<Ty<'a>, Diagnostic>;

/// The type of `term` under the rules in force.
pub fn type_of<'a>(cx: Cx<'a>, calculus: Calculus, env: TypeEnv<'a>, term: Tm<'a>) -> Checked<'a> {
    infer(cx, Gamma { calculus, env, known: None }, term)
}

#[inline]
fn infer<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    let Some(Known { types, .. }) = g.known(term) else { return apply_rule(cx, g, term) };
    types.get(term).map_or_else(|| Ok(types.keep(term, apply_rule(cx, g, term)?)), Ok)
}

fn apply_rule<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    use Term::*;
    let rules = cx.rules.typing;
    match *term {
        Const(a) => cx.derive(T_CONST, term, || Ok(a.ty())),
        Var(x) => cx.derive(T_VAR, term, || lookup(cx, g.env, term, x)),
        Binary(op, m, n) => cx.derive(T_OP, term, || rules.t_op(cx, g, op, m, n)),
        If(l, m, n) => cx.derive(T_IF, term, || rules.t_if(cx, g, l, m, n)),
        LetRec(defs, n) => cx.derive(T_REC, term, || rules.t_rec(cx, g, defs, n)),
        Lam(x, a, m) => cx.derive(T_ABS, term, || rules.t_abs(cx, g, x, a, m)),
        App(m, n) => cx.derive(T_APP, term, || rules.t_app(cx, g, m, n)),
        Crc(m, s) => cx.derive(T_CRC, term, || rules.t_crc(cx, g, m, s)),
        Delayed(u, d) => cx.derive(T_CRC_V, term, || rules.t_crc_v(cx, g, u, d)),
        Blame(a, _) => cx.derive(T_BLAME, term, || rules.t_blame(g, a)),
        LamK(x, a, k, b, m) => cx.derive(T1_ABS, term, || rules.t1_abs(cx, g, (x, a), (k, b), m)),
        Call(l, m, n) => cx.derive(T1_APP, term, || rules.t1_app(cx, g, l, m, n)),
        Quote(s) => cx.derive(T1_CRCN, term, || rules.t1_crcn(cx, s)),
        Compose(m, n) => cx.derive(T1_CMP, term, || rules.t1_cmp(cx, g, m, n)),
        Coerce(m, n) => cx.derive(T1_CRC, term, || rules.t1_crc(cx, g, m, n)),
        Let(x, m, n) => cx.derive(T1_LET, term, || rules.t1_let(cx, g, x, m, n)),
        Ascribe(..) => Err(cx.error(term, || "only `gtlc` has ascriptions".into())),
    }
}

/// The typing rules. Those that start with `t1_` are the ones of `lambda-s1` alone.
pub trait Typing: Sync {
    /// T-Op.
    fn t_op<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, op: Op, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        check(cx, g, m, op.operand_type())?;
        check(cx, g, n, op.operand_type())?;
        Ok(op.result_type())
    }

    /// The test is a `bool`, and the branches have one type.
    fn t_if<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, l: Tm<'a>, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        check(cx, g, l, &Type::Bool)?;
        check(cx, g, n, infer(cx, g, m)?)
    }

    /// Each body is checked like that of a lambda, with every `f` in scope.
    fn t_rec<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, defs: &'a [Def<'a>], n: Tm<'a>) -> Checked<'a> {
        let g = g.under(bind_functions(cx, g.env, defs)?);
        for &Def { parameter: x, domain: a, continuation, codomain: b, body, .. } in defs {
            match continuation {
                Some(k) => cx.rules.typing.t1_abs(cx, g, (x, a), (k, b), body)?,
                None => check(cx, g.with(cx, x, a), body, b)?,
            };
        }
        infer(cx, g, n)
    }

    /// T-Abs: with `x:A`, `M : B` gives `\x:A. M : A -> B`.
    fn t_abs<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, x: Name, a: Ty<'a>, m: Tm<'a>) -> Checked<'a> {
        Ok(cx.alloc(Type::Fun(Calculus::Source, a, infer(cx, g.with(cx, x, a), m)?)))
    }

    /// T-App: `M : A -> B` and `N : A` give `M N : B`.
    fn t_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        let (a, b) = function_parts(cx, g, m)?;
        check(cx, g, n, a)?;
        Ok(b)
    }

    /// T-Crc: `M : A` and `s : A ~> B` give `M<s> : B`.
    fn t_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, s: Co<'a>) -> Checked<'a> {
        let a = infer(cx, g, m)?;
        let ends = g.ends(cx, s)?;
        agree(cx, m, a, ends.source)?;
        Ok(ends.target)
    }

    /// T-CrcV: `U : A` and `d : A ~> B` give `U<<d>> : B`, in any environment.
    fn t_crc_v<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, u: Tm<'a>, d: Co<'a>) -> Checked<'a> {
        cx.require(u.is_uncoerced(), u, || "`<<..>>` needs a constant or a lambda".into())?;
        cx.require(d.is_delayed(), d, || "`<<..>>` needs an injection or an arrow".into())?;
        Paper.t_crc(cx, g, u, d)
    }

    /// T-Blame: `blame[A] p : A` and `blame p : _`, in any environment.
    fn t_blame<'a>(&self, _g: Gamma<'a>, a: Ty<'a>) -> Checked<'a> {
        Ok(a)
    }

    /// The `X` of T-Abs in `lambda-s1`: a new one for each function.
    fn answer_type<'a>(&self, cx: Cx<'a>) -> Ty<'a> {
        cx.alloc(Type::Answer(cx.fresh(Name::short("X"))))
    }

    /// T-Abs: with `x:A` and `k:B ~> X`, `M : X` gives `\(x:A, k:B). M : A => B`.
    fn t1_abs<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        (x, a): (Name, Ty<'a>),
        (k, b): (Name, Ty<'a>),
        m: Tm<'a>,
    ) -> Checked<'a> {
        if x == k {
            return Err(Diagnostic::new("the two parameters must differ"));
        }
        let answer = cx.rules.typing.answer_type(cx);
        let inside = g.with(cx, x, a).with(cx, k, cx.alloc(Type::Coercion(b, answer)));
        check(cx, inside, m, answer)?;
        Ok(cx.alloc(Type::Fun(Calculus::Target, a, b)))
    }

    /// T-App: `L : A => B`, `M : A` and `N : B ~> C` give `L(M, N) : C`.
    fn t1_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, l: Tm<'a>, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        let (a, b) = function_parts(cx, g, l)?;
        check(cx, g, m, a)?;
        coercion_from(cx, g, n, b)
    }

    /// T-Crcn: `s : A ~> B` gives `{s} : A ~> B`.
    fn t1_crcn<'a>(&self, cx: Cx<'a>, s: Co<'a>) -> Checked<'a> {
        let ends = cx.rules.coercion_typing.ends(cx, Calculus::Target, s)?;
        Ok(cx.alloc(Type::Coercion(ends.source, ends.target)))
    }

    /// T-Cmp: `M : A ~> B` and `N : B ~> C` give `M ;; N : A ~> C`.
    fn t1_cmp<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        let (a, b) = coercion_parts(cx, g, m)?;
        Ok(cx.alloc(Type::Coercion(a, coercion_from(cx, g, n, b)?)))
    }

    /// T-Crc: `M : A` and `N : A ~> B` give `M<N> : B`.
    fn t1_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        coercion_from(cx, g, n, infer(cx, g, m)?)
    }

    /// T-Let: `M : A`, and `N : B` with `x:A`, give `let x = M in N : B`.
    fn t1_let<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, x: Name, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        infer(cx, g.with(cx, x, infer(cx, g, m)?), n)
    }
}

impl Typing for Paper {}

pub(super) fn lookup<'a>(cx: Cx<'a>, env: TypeEnv<'a>, term: Tm<'a>, x: Name) -> Checked<'a> {
    env.get(x).ok_or_else(|| cx.error(term, || format!("`{x}` is not bound")))
}

/// `env` and the functions of a `letrec`, which must be distinct.
pub(super) fn bind_functions<'a>(
    cx: Cx<'a>,
    env: TypeEnv<'a>,
    defs: &[Def<'a>],
) -> Result<TypeEnv<'a>, Diagnostic> {
    defs.iter().enumerate().try_fold(env, |env, (index, def)| {
        if defs[..index].iter().any(|earlier| earlier.name == def.name) {
            return Err(Diagnostic::new(format!("`{}` is defined twice", def.name)));
        }
        Ok(env.bind(cx.session, def.name, cx.alloc(def.ty())))
    })
}

/// Where a rule needs two equal types: their merge.
#[inline]
fn agree<'a>(cx: Cx<'a>, term: Tm<'a>, found: Ty<'a>, wanted: Ty<'a>) -> Checked<'a> {
    let mismatch = || cx.error(term, || format!("expected type `{wanted}`, found `{found}`"));
    found.merge(cx, wanted).ok_or_else(mismatch)
}

fn check<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>, wanted: Ty<'a>) -> Checked<'a> {
    agree(cx, term, infer(cx, g, term)?, wanted)
}

type Parts<'a> = Result<(Ty<'a>, Ty<'a>), Diagnostic>;

fn function_parts<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Parts<'a> {
    match infer(cx, g, term)? {
        Type::Fun(_, a, b) => Ok((a, b)),
        Type::Any => Ok((&Type::Any, &Type::Any)),
        other => Err(cx.error(term, || format!("expected a function, found type `{other}`"))),
    }
}

fn coercion_parts<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Parts<'a> {
    match infer(cx, g, term)? {
        Type::Coercion(a, b) => Ok((a, b)),
        Type::Any => Ok((&Type::Any, &Type::Any)),
        other => Err(cx.error(term, || format!("expected a coercion, found type `{other}`"))),
    }
}

/// The `B` of `term : A ~> B`.
fn coercion_from<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>, a: Ty<'a>) -> Checked<'a> {
    let (source, target) = coercion_parts(cx, g, term)?;
    cx.require(source.merge(cx, a).is_some(), term, || {
        format!("expected a coercion from `{a}`, found one from `{source}`")
    })?;
    Ok(target)
}

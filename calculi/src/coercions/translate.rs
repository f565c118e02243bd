//! The translation from `lambda-s` to `lambda-s1`. It is defined on well-typed terms only.

use super::reduce_target::K;
use super::rule::*;
use super::{
    Calculus, Co, Coercion, Cx, Def, Failure, Gamma, Ground, Op, Paper, Term::*, Tm, Ty, Type,
    TypeEnv,
};

impl Ground {
    /// `Psi(G)`.
    pub fn psi(self) -> Ground {
        if let Ground::Fun(_) = self { Ground::Fun(Calculus::Target) } else { self }
    }
}

impl<'a> Type<'a> {
    /// `Psi(A)`: every `->` becomes `=>`.
    #[inline]
    pub fn psi(&'a self, cx: Cx<'a>) -> Ty<'a> {
        match self {
            Type::Fun(_, a, b) => cx.alloc(Type::Fun(Calculus::Target, a.psi(cx), b.psi(cx))),
            _ => self,
        }
    }
}

impl<'a> Coercion<'a> {
    /// `Psi(s)`.
    #[inline]
    pub fn psi(&'a self, cx: Cx<'a>) -> Co<'a> {
        if self.is_own_translation() { self } else { self.psi_of_parts(cx) }
    }

    /// Most coercions have no arrow. Sharing them makes comparing translations quick.
    #[inline]
    pub(super) fn is_own_translation(&self) -> bool {
        use Coercion::*;
        matches!(
            self,
            Id(Type::Int | Type::Bool | Type::Dyn)
                | Inj(Id(_), Ground::Int | Ground::Bool)
                | Proj(Ground::Int | Ground::Bool, _, Id(_) | Inj(..))
        )
    }

    fn psi_of_parts(&'a self, cx: Cx<'a>) -> Co<'a> {
        use Coercion::*;
        cx.alloc(match *self {
            Id(a) => Id(a.psi(cx)),
            Proj(g, p, i) => Proj(g.psi(), p, i.psi(cx)),
            Inj(g, tag) => Inj(g.psi(cx), tag.psi()),
            Fun(_, s, t) => Fun(Calculus::Target, s.psi(cx), t.psi(cx)),
            Fail(tags, a, b) => Fail(cx.rules.translation.psi_fail(tags), a.psi(cx), b.psi(cx)),
        })
    }
}

/// `Psi`, `C[M]` and `K[M] K`. `g` types the free variables of the source term.
pub trait Translation: Sync {
    /// `Psi` on the tags of a `fail`.
    fn psi_fail(&self, failure: Failure) -> Failure {
        Failure { found: failure.found.psi(), wanted: failure.wanted.psi(), ..failure }
    }

    /// `Psi(V)`, or `None` if `term` is not a value.
    fn psi<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Option<Tm<'a>> {
        let rules = cx.rules.translation;
        Some(match *term {
            Var(_) | Const(_) => term,
            Delayed(u, d) => cx.alloc(Delayed(rules.psi(cx, g, u)?, g.psi(cx, d))),
            Lam(x, a, m) => {
                let known = g.known(term).map(|known| known.lambdas);
                if let Some(translation) = known.and_then(|known| known.get(term)) {
                    return Some(translation);
                }
                let (k, g) = (cx.fresh(K), g.with(cx, x, a));
                let body = rules.passing(cx, g, m, cx.alloc(Var(k)));
                let b = known_type(cx, g.env, m);
                let result = cx.alloc(LamK(x, a.psi(cx), k, b.psi(cx), body));
                known.map_or(result, |known| known.keep(term, result))
            }
            _ => return None,
        })
    }

    /// `C[M]`.
    fn direct<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Tm<'a> {
        let (rules, known) = (cx.rules.translation, g.known(term).map(|known| known.translations));
        if let Some(translation) = known.and_then(|known| known.get(term)) {
            return translation;
        }
        let (rule, result) = match (*term, rules.psi(cx, g, term)) {
            (_, Some(value)) => (TRC_VAL, value),
            (Crc(m, s), _) => (TRC_CRC, rules.trc_crc(cx, g, m, s)),
            _ => (TRC_ELSE, rules.trc_else(cx, g, term)),
        };
        cx.fire(rule);
        known.map_or(result, |known| known.keep(term, result))
    }

    /// TrC-Crc: `C[M<s>] = K[M] {Psi(s)}`.
    fn trc_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, s: Co<'a>) -> Tm<'a> {
        cx.rules.translation.passing(cx, g, m, cx.alloc(Quote(g.psi(cx, s))))
    }

    /// TrC-Else: `C[M] = K[M] {id[Psi(A)]}`, where `M : A`.
    fn trc_else<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>) -> Tm<'a> {
        cx.rules.translation.passing(cx, g, m, quoted_identity(cx, known_type(cx, g.env, m)))
    }

    /// `K[M] K`, where `k` is a variable or a `{s}`.
    fn passing<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>, k: Tm<'a>) -> Tm<'a> {
        let rules = cx.rules.translation;
        let (rule, result) = match (*term, rules.psi(cx, g, term)) {
            (_, Some(value)) => (TR_VAL, rules.tr_val(cx, value, k)),
            (Binary(op, m, n), _) => (TR_OP, rules.tr_op(cx, g, (m, op, n), k)),
            (App(m, n), _) => (TR_APP, rules.tr_app(cx, g, m, n, k)),
            (Crc(m, s), _) => (TR_CRC, rules.tr_crc(cx, g, m, s, k)),
            (Blame(_, p), _) => (TR_BLAME, cx.alloc(Blame(&Type::Any, p))),
            (If(l, m, n), _) => (TR_IF, rules.tr_if(cx, g, [l, m, n], k)),
            (LetRec(defs, n), _) => (TR_REC, rules.tr_rec(cx, g, defs, n, k)),
            _ => unreachable!("`{term}` is not a term of lambda-s"),
        };
        cx.fire(rule);
        result
    }

    /// Tr-Val: `K[V] K = Psi(V)<K>`, given `Psi(V)`.
    fn tr_val<'a>(&self, cx: Cx<'a>, value: Tm<'a>, k: Tm<'a>) -> Tm<'a> {
        cx.alloc(Coerce(value, k))
    }

    /// Tr-Op: `K[M op N] K = (C[M] op C[N])<K>`.
    fn tr_op<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        (m, op, n): (Tm<'a>, Op, Tm<'a>),
        k: Tm<'a>,
    ) -> Tm<'a> {
        let c = |term| cx.rules.translation.direct(cx, g, term);
        cx.alloc(Coerce(cx.alloc(Binary(op, c(m), c(n))), k))
    }

    /// Tr-App: `K[M N] K = C[M](C[N], K)`.
    fn tr_app<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, n: Tm<'a>, k: Tm<'a>) -> Tm<'a> {
        let c = |term| cx.rules.translation.direct(cx, g, term);
        cx.alloc(Call(c(m), c(n), k))
    }

    /// Tr-Crc: `K[M<s>] K = let k = {Psi(s)} ;; K in K[M] k`.
    fn tr_crc<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, s: Co<'a>, k: Tm<'a>) -> Tm<'a> {
        let merged = cx.fresh(K);
        let body = cx.rules.translation.passing(cx, g, m, cx.alloc(Var(merged)));
        cx.alloc(Let(merged, cx.alloc(Compose(cx.alloc(Quote(g.psi(cx, s))), k)), body))
    }

    /// Tr-If: `K[if L then M else N] K = if C[L] then K[M] K else K[N] K`.
    fn tr_if<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, [l, m, n]: [Tm<'a>; 3], k: Tm<'a>) -> Tm<'a> {
        let rules = cx.rules.translation;
        let branch = |term| rules.passing(cx, g, term, k);
        cx.alloc(If(rules.direct(cx, g, l), branch(m), branch(n)))
    }

    /// Tr-Rec: each `f(x:A):B = M` becomes `f(x:Psi(A), k:Psi(B)) = K[M] k`, and `N` is `K[N] K`.
    fn tr_rec<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        defs: &'a [Def<'a>],
        n: Tm<'a>,
        k: Tm<'a>,
    ) -> Tm<'a> {
        let (rules, g) = (cx.rules.translation, g.under(with_functions(cx, g.env, defs)));
        let translated = cx.session.slice(defs);
        for def in translated.iter_mut() {
            let (own, inside) = (cx.fresh(K), g.with(cx, def.parameter, def.domain));
            *def = Def {
                domain: def.domain.psi(cx),
                continuation: Some(own),
                codomain: def.codomain.psi(cx),
                body: rules.passing(cx, inside, def.body, cx.alloc(Var(own))),
                ..*def
            };
        }
        cx.alloc(LetRec(translated, rules.passing(cx, g, n, k)))
    }
}

impl Translation for Paper {}

/// `{id[Psi(A)]}`. The common ones are shared, which makes comparing translations quick.
#[inline]
fn quoted_identity<'a>(cx: Cx<'a>, a: Ty<'a>) -> Tm<'a> {
    match a {
        Type::Int => &Quote(&Coercion::Id(&Type::Int)),
        Type::Bool => &Quote(&Coercion::Id(&Type::Bool)),
        Type::Dyn => &Quote(&Coercion::Id(&Type::Dyn)),
        _ => cx.alloc(Quote(cx.alloc(Coercion::Id(a.psi(cx))))),
    }
}

fn with_functions<'a>(cx: Cx<'a>, env: TypeEnv<'a>, defs: &[Def<'a>]) -> TypeEnv<'a> {
    defs.iter().fold(env, |env, def| env.bind(cx.session, def.name, cx.alloc(def.ty())))
}

/// The type of a term that is known to have one. It reads only what decides the type.
fn known_type<'a>(cx: Cx<'a>, env: TypeEnv<'a>, term: Tm<'a>) -> Ty<'a> {
    match *term {
        Var(x) => env.get(x).unwrap_or(&Type::Any),
        Const(a) => a.ty(),
        Binary(op, ..) => op.result_type(),
        If(_, m, _) => known_type(cx, env, m),
        LetRec(defs, n) => known_type(cx, with_functions(cx, env, defs), n),
        App(&Lam(x, a, m), _) => known_type(cx, env.bind(cx.session, x, a), m),
        Lam(x, a, m) => {
            cx.alloc(Type::Fun(Calculus::Source, a, known_type(cx, env.bind(cx.session, x, a), m)))
        }
        App(m, _) => match known_type(cx, env, m) {
            Type::Fun(_, _, b) => b,
            _ => &Type::Any,
        },
        Crc(_, s) | Delayed(_, s) => s.target(cx),
        Blame(a, _) => a,
        _ => &Type::Any,
    }
}

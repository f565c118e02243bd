//! `E : T`, with a stoup, for `gtt` and `cbpv`.

use gainsay_kit::{Diagnostic, Env, Name, Rule};

use super::Kind::{Computation, Value};
use super::rule::*;
use super::{Cx, Form::*, Kind, Paper, STACK_HOLE, TWO, Tm, Ty, Type::*, TypeEnv};

/// Which forms a term may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `gtt`
    Gtt,
    /// `cbpv`
    Cbpv,
}

/// What the `[]` of a context stands for.
#[derive(Clone, Copy)]
pub struct Hole<'a> {
    /// The variables that the context must bind, at exactly these types.
    pub env: TypeEnv<'a>,
    /// The computation type of what fills it.
    pub ty: Ty<'a>,
}

/// What a term is checked under.
#[derive(Clone, Copy)]
pub struct Gamma<'a> {
    /// The language of the term.
    pub language: Language,
    /// The variables in scope.
    pub env: TypeEnv<'a>,
    /// The type of `@`, if the term must be a stack.
    pub stoup: Option<Ty<'a>>,
    /// The `[]`, if the term is a context.
    pub hole: Option<&'a Hole<'a>>,
}

impl<'a> Gamma<'a> {
    /// For a term that is neither a stack nor a context.
    pub fn new(language: Language, env: TypeEnv<'a>) -> Gamma<'a> {
        Gamma { language, env, stoup: None, hole: None }
    }

    /// With `x : a` too.
    pub fn with(self, cx: Cx<'a>, x: Name, a: Ty<'a>) -> Gamma<'a> {
        Gamma { env: self.env.bind(cx.session, x, a), ..self }
    }

    /// With the empty stoup.
    pub fn plain(self) -> Gamma<'a> {
        Gamma { stoup: None, ..self }
    }
}

pub(super) type Checked<'a> = Result<Ty<'a>, Diagnostic>;

/// The type of `term` under the rules in force. The types in `g` are checked too.
pub fn type_of<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    for (_, a) in g.env.iter() {
        g.language.annotation(cx, a, Value)?;
    }
    let Some(b) = g.stoup else { return infer(cx, g, term) };
    g.language.annotation(cx, b, Computation)?;
    computation(cx, g, term)
}

impl Language {
    /// Checks that `ty` is a closed type of this language, of the kind `wanted`.
    pub fn annotation<'a>(self, cx: Cx<'a>, ty: Ty<'a>, wanted: Kind) -> Checked<'a> {
        self.well_formed(cx, Env::EMPTY, ty, wanted).map(|()| ty)
    }

    fn well_formed<'a>(
        self,
        cx: Cx<'a>,
        bound: Env<'a, Kind>,
        ty: Ty<'a>,
        wanted: Kind,
    ) -> Result<(), Diagnostic> {
        let kind = match *ty {
            Bound(index) => bound.iter().nth(index).map(|(_, kind)| kind),
            Named(_) => None,
            _ => Some(ty.kind()),
        };
        let kind = kind.ok_or_else(|| cx.error(ty, || format!("unbound type variable `{ty}`")))?;
        cx.require(kind == wanted, ty, || {
            format!("expected a {} type, found a {} type", wanted.word(), kind.word())
        })?;
        let part = |part, kind| self.well_formed(cx, bound, part, kind);
        match *ty {
            Sum(a, b) | Product(a, b) | With(a, b) => part(a, kind).and_then(|()| part(b, kind)),
            Fun(a, b) => part(a, Value).and_then(|()| part(b, Computation)),
            U(b) => part(b, Computation),
            F(a) => part(a, Value),
            Dyn | CoDyn => self.must_be(cx, Language::Gtt, ty),
            Bool => self.must_have_bool(cx, ty),
            Mu(body) | Nu(body) => {
                self.must_be(cx, Language::Cbpv, ty)?;
                let model = cx.rules.interpretation.model();
                if std::ptr::eq(ty, model.value) || std::ptr::eq(ty, model.computation) {
                    return Ok(());
                }
                self.well_formed(cx, bound.bind(cx.session, Name::HOLE, kind), body, kind)
            }
            _ => Ok(()),
        }
    }

    fn must_be<N>(self, cx: Cx<'_>, owner: Language, node: &N) -> Result<(), Diagnostic> {
        let name = if owner == Language::Gtt { "gtt" } else { "cbpv" };
        cx.require(self == owner, node, || format!("only `{name}` has this form"))
    }

    fn must_have_bool<N>(self, cx: Cx<'_>, node: &N) -> Result<(), Diagnostic> {
        self.must_be(cx, Language::Gtt, node)?;
        let has_bool = cx.rules.interpretation.has_bool();
        cx.require(has_bool, node, || "this interpretation has no `Bool`; `scheme` has".into())
    }
}

fn infer<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    let rules = cx.rules.typing;
    let by = |rule: Rule, premises: &dyn Fn() -> Checked<'a>| {
        cx.derive(rule, term, || admit(cx, g, term).and_then(|()| premises()))
    };
    match term.form {
        Var(STACK_HOLE) => by(T_HOLE, &|| {
            g.stoup.ok_or_else(|| cx.error(term, || "the stoup is empty here".into()))
        }),
        Var(Name::HOLE) => admit(cx, g, term).and_then(|()| context_hole(cx, g, term)),
        Var(x) => by(T_VAR, &|| {
            g.env.get(x).ok_or_else(|| cx.error(term, || format!("unbound variable `{x}`")))
        }),
        Unit => by(UNIT_I, &|| Ok(&One)),
        Truth(_) => by(BOOL_I, &|| Ok(&Bool)),
        Empty => by(TOP_I, &|| Ok(&Top)),
        Pair(v, w) => by(PAIR_I, &|| Ok(cx.product(value(cx, g, v)?, value(cx, g, w)?))),
        Inl(a, v) => by(SUM_I, &|| rules.sum_i(cx, g, a, true, v)),
        Inr(a, v) => by(SUM_I, &|| rules.sum_i(cx, g, a, false, v)),
        Thunk(m) => by(U_I, &|| Ok(cx.u(computation(cx, g.plain(), m)?))),
        Force(v) => by(U_E, &|| rules.u_e(cx, g, v)),
        Ret(v) => by(F_I, &|| Ok(cx.f(value(cx, g, v)?))),
        Error(b) | Loop(b) => by(T_ERR, &|| g.language.annotation(cx, b, Computation)),
        Bind(x, m, n) => by(F_E, &|| rules.f_e(cx, g, x, m, n)),
        Lam(x, a, m) => by(FUN_I, &|| rules.fun_i(cx, g, x, a, m)),
        App(m, v) => by(FUN_E, &|| rules.fun_e(cx, g, m, v)),
        Both(m, n) => by(WITH_I, &|| Ok(cx.with(computation(cx, g, m)?, computation(cx, g, n)?))),
        Fst(m) => by(WITH_E, &|| Ok(rules.with_e(cx, g, m)?[0])),
        Snd(m) => by(WITH_E, &|| Ok(rules.with_e(cx, g, m)?[1])),
        Abort(t, v) => by(ZERO_E, &|| rules.zero_e(cx, g, t, v)),
        Case(v, x, d, y, e) => by(SUM_E, &|| rules.sum_e(cx, g, v, (x, d), (y, e))),
        SplitUnit(v, e) => by(UNIT_E, &|| rules.unit_e(cx, g, v, e)),
        SplitPair(v, x, y, e) => by(PAIR_E, &|| rules.pair_e(cx, g, v, [x, y], e)),
        If(v, d, e) => by(T_IF, &|| rules.t_if(cx, g, v, d, e)),
        Let(x, v, e) => by(T_LET, &|| infer(cx, g.with(cx, x, value(cx, g, v)?), e)),
        Up(from, to, v) => by(UP_CAST, &|| rules.up_cast(cx, g, from, to, v)),
        Down(from, to, m) => by(DN_CAST, &|| rules.dn_cast(cx, g, from, to, m)),
        TyCase(v, arms) => by(DYN_E, &|| rules.dyn_e(cx, g, v, arms)),
        Fields(fields) => by(CODYN_I, &|| rules.codyn_i(cx, g, fields)),
        Roll(r @ Nu(_), m) => by(NU_I, &|| rules.roll_i(cx, g, r, m)),
        Roll(r, v) => by(MU_I, &|| rules.roll_i(cx, g, r, v)),
        SplitRoll(v, x, e) => by(MU_E, &|| rules.mu_e(cx, g, v, x, e)),
        Unroll(m) => by(NU_E, &|| rules.nu_e(cx, g, m)),
        Impure(m) => returned(cx, g.plain(), m),
        Apply(operation, values) => {
            values.iter().try_for_each(|v| value(cx, g, v).map(drop)).map(|()| operation.result)
        }
    }
}

/// Checks that the language has this form, and that the stoup is empty if the form passes it on
/// to no part.
fn admit<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Result<(), Diagnostic> {
    match term.form {
        Up(..) | Down(..) | TyCase(..) | Fields(_) => {
            g.language.must_be(cx, Language::Gtt, term)?
        }
        Roll(..) | SplitRoll(..) | Unroll(_) => g.language.must_be(cx, Language::Cbpv, term)?,
        Truth(_) => g.language.must_have_bool(cx, term)?,
        _ => {}
    }
    let needs_empty_stoup = match term.form {
        Var(x) => x != STACK_HOLE,
        Unit | Truth(_) | Pair(..) | Inl(..) | Inr(..) | Thunk(_) | Up(..) => true,
        Force(_) | Ret(_) | Error(_) | Loop(_) => true,
        _ => false,
    };
    cx.require(g.stoup.is_none() || !needs_empty_stoup, term, || {
        "a stack must run `@` first, and this does not".into()
    })
}

fn context_hole<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    let hole = g.hole.ok_or_else(|| cx.error(term, || "only a context has a `[]`".into()))?;
    for (x, a) in hole.env.iter() {
        cx.require(g.env.get(x) == Some(a), term, || {
            format!("`{x}:{a}` is not bound at the hole")
        })?;
    }
    Ok(hole.ty)
}

/// The typing rules that have more to check than the kinds of their parts. Values are always
/// checked with the empty stoup.
pub trait Typing: Sync {
    /// +I: `V : A1` gives `inl[A1 + A2] V : A1 + A2`; `inr` takes an `A2`.
    fn sum_i<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, a: Ty<'a>, left: bool, v: Tm<'a>) -> Checked<'a> {
        let Sum(a1, a2) = g.language.annotation(cx, a, Value)? else {
            return Err(mismatch(cx, a, "a sum", a));
        };
        check(cx, g.plain(), v, if left { a1 } else { a2 }).and(Ok(a))
    }

    /// UE: `V : U B` gives `force V : B`.
    fn u_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, v: Tm<'a>) -> Checked<'a> {
        match value(cx, g, v)? {
            U(b) => Ok(b),
            found => Err(mismatch(cx, v, "a thunk", found)),
        }
    }

    /// FE: `M : F A` takes the stoup, and `N : B` with `x:A` has none.
    fn f_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, x: Name, m: Tm<'a>, n: Tm<'a>) -> Checked<'a> {
        computation(cx, g.plain().with(cx, x, returned(cx, g, m)?), n)
    }

    /// ->I: `M : B` with `x:A` gives `\x:A. M : A -> B`.
    fn fun_i<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, x: Name, a: Ty<'a>, m: Tm<'a>) -> Checked<'a> {
        g.language.annotation(cx, a, Value)?;
        Ok(cx.fun(a, computation(cx, g.with(cx, x, a), m)?))
    }

    /// ->E: `M : A -> B` and `V : A` give `M V : B`.
    fn fun_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>, v: Tm<'a>) -> Checked<'a> {
        match infer(cx, g, m)? {
            Fun(a, b) => check(cx, g.plain(), v, a).and(Ok(*b)),
            found => Err(mismatch(cx, m, "a function", found)),
        }
    }

    /// &E: the types of `fst M` and `snd M`.
    fn with_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>) -> Result<[Ty<'a>; 2], Diagnostic> {
        match infer(cx, g, m)? {
            With(b1, b2) => Ok([b1, b2]),
            found => Err(mismatch(cx, m, "a lazy pair", found)),
        }
    }

    /// 0E: `V : 0` gives `abort[T] V : T`, with any stoup.
    fn zero_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, t: Ty<'a>, v: Tm<'a>) -> Checked<'a> {
        check(cx, g.plain(), v, &Zero)?;
        g.language.annotation(cx, t, t.kind())
    }

    /// +E: both branches take the stoup, and have one type.
    fn sum_e<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        v: Tm<'a>,
        (x, left): (Name, Tm<'a>),
        (y, right): (Name, Tm<'a>),
    ) -> Checked<'a> {
        match value(cx, g, v)? {
            Sum(a1, a2) => check(cx, g.with(cx, y, a2), right, infer(cx, g.with(cx, x, a1), left)?),
            found => Err(mismatch(cx, v, "a sum", found)),
        }
    }

    /// 1E.
    fn unit_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, v: Tm<'a>, e: Tm<'a>) -> Checked<'a> {
        check(cx, g.plain(), v, &One)?;
        infer(cx, g, e)
    }

    /// xE.
    fn pair_e<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        v: Tm<'a>,
        [x, y]: [Name; 2],
        e: Tm<'a>,
    ) -> Checked<'a> {
        match value(cx, g, v)? {
            Product(a1, a2) => infer(cx, g.with(cx, x, a1).with(cx, y, a2), e),
            found => Err(mismatch(cx, v, "a pair", found)),
        }
    }

    /// `if` takes a `2` or a `Bool`; both branches take the stoup, and have one type.
    fn t_if<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, v: Tm<'a>, d: Tm<'a>, e: Tm<'a>) -> Checked<'a> {
        match value(cx, g, v)? {
            found if found == TWO || *found == Bool => check(cx, g, e, infer(cx, g, d)?),
            found => Err(mismatch(cx, v, "a boolean", found)),
        }
    }

    /// UpCast: `V : A` and `A <= A'` give `up[A => A'] V : A'`.
    fn up_cast<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        a: Ty<'a>,
        a2: Ty<'a>,
        v: Tm<'a>,
    ) -> Checked<'a> {
        cast_between(cx, Value, a, a2)?;
        check(cx, g.plain(), v, a).and(Ok(a2))
    }

    /// DnCast: `M : B'` and `B <= B'` give `down[B' => B] M : B`.
    fn dn_cast<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        b2: Ty<'a>,
        b: Ty<'a>,
        m: Tm<'a>,
    ) -> Checked<'a> {
        cast_between(cx, Computation, b, b2)?;
        check(cx, g, m, b2).and(Ok(b))
    }

    /// ?E: a branch for each value tag, in order.
    fn dyn_e<'a>(
        &self,
        cx: Cx<'a>,
        g: Gamma<'a>,
        v: Tm<'a>,
        arms: &[(Name, Tm<'a>)],
    ) -> Checked<'a> {
        check(cx, g.plain(), v, &Dyn)?;
        let tags = one_for_each_tag(cx, Value, arms.len())?;
        let whole = infer(cx, g.with(cx, arms[0].0, tags[0]), arms[0].1)?;
        for (&(x, e), tag) in arms.iter().zip(tags).skip(1) {
            check(cx, g.with(cx, x, tag), e, whole)?;
        }
        Ok(whole)
    }

    /// ??I: a field for each computation tag, in order.
    fn codyn_i<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, fields: &[Tm<'a>]) -> Checked<'a> {
        for (field, tag) in fields.iter().zip(one_for_each_tag(cx, Computation, fields.len())?) {
            check(cx, g, field, tag)?;
        }
        Ok(&CoDyn)
    }

    /// muI and nuI: `E : T[R/X]` gives `roll[R] E : R`.
    fn roll_i<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, r: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        match g.language.annotation(cx, r, r.kind())? {
            Mu(_) | Nu(_) => check(cx, g, e, r.unfold(cx.session)).and(Ok(r)),
            _ => Err(mismatch(cx, r, "a recursive type", r)),
        }
    }

    /// muE: `V : R` lets `split` bind `x : T[R/X]`.
    fn mu_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, v: Tm<'a>, x: Name, e: Tm<'a>) -> Checked<'a> {
        match value(cx, g, v)? {
            r @ Mu(_) => infer(cx, g.with(cx, x, r.unfold(cx.session)), e),
            found => Err(mismatch(cx, v, "a `mu` type", found)),
        }
    }

    /// nuE: `M : R` gives `unroll M : T[R/X]`.
    fn nu_e<'a>(&self, cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>) -> Checked<'a> {
        match infer(cx, g, m)? {
            r @ Nu(_) => Ok(r.unfold(cx.session)),
            found => Err(mismatch(cx, m, "a `nu` type", found)),
        }
    }
}

impl Typing for Paper {}

fn check<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>, wanted: Ty<'a>) -> Checked<'a> {
    cx.require_type(term, infer(cx, g, term)?, wanted).and(Ok(wanted))
}

fn value<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    let found = infer(cx, g.plain(), term)?;
    if found.kind() == Value { Ok(found) } else { Err(mismatch(cx, term, "a value", found)) }
}

fn computation<'a>(cx: Cx<'a>, g: Gamma<'a>, term: Tm<'a>) -> Checked<'a> {
    let found = infer(cx, g, term)?;
    if found.kind() != Value { Ok(found) } else { Err(mismatch(cx, term, "a computation", found)) }
}

/// `A`, for `M : F A`.
fn returned<'a>(cx: Cx<'a>, g: Gamma<'a>, m: Tm<'a>) -> Checked<'a> {
    match infer(cx, g, m)? {
        F(a) => Ok(a),
        found => Err(mismatch(cx, m, "a computation that returns", found)),
    }
}

fn cast_between<'a>(
    cx: Cx<'a>,
    kind: Kind,
    lower: Ty<'a>,
    upper: Ty<'a>,
) -> Result<(), Diagnostic> {
    Language::Gtt.annotation(cx, lower, kind)?;
    Language::Gtt.annotation(cx, upper, kind)?;
    cx.require(cx.is_below(lower, upper), &(), || format!("`{lower} <= {upper}` does not hold"))
}

fn one_for_each_tag(
    cx: Cx<'_>,
    kind: Kind,
    parts: usize,
) -> Result<&'static [Ty<'static>], Diagnostic> {
    let tags = cx.rules.interpretation.tags(kind);
    let message = || format!("`{}` has {} tags, not {parts}", kind.dynamic(), tags.len());
    cx.require(parts == tags.len(), &(), message).and(Ok(tags))
}

fn mismatch<N>(cx: Cx<'_>, node: &N, wanted: &str, found: Ty<'_>) -> Diagnostic {
    cx.error(node, || format!("expected {wanted}, found type `{found}`"))
}

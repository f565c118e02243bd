//! Bidirectional typing (Figure 4), which elaborates a term to a declarative derivation.

use gainsay_kit::{Diagnostic, Name, Rule, abridged};
use rustc_hash::FxHashMap;

use super::rule::*;
use super::{
    Arm, Cx, Decider, Definition, Fields, Iso, Language, Paper, Signature, Term, Term::*, Tm, Ty,
    Type::*, field,
};

/// A node whose parts are derivations, and its type.
type Typed<'a> = Result<(Term<'a>, Ty<'a>), Diagnostic>;
/// A node whose parts are derivations.
type Checked<'a> = Result<Term<'a>, Diagnostic>;

/// The typing rules. Each gives the node of its conclusion, with derivations for its parts.
pub trait Typing: Sync {
    /// Whether the body of a definition is checked: always.
    fn checks(&self, _definition: &Definition<'_>) -> bool {
        true
    }

    /// `->E`: `e v => N` if `e => P -> N` and `v <- P`.
    fn arrow_e<'a>(&self, c: &mut Checker<'a>, e: Tm<'a>, v: Tm<'a>) -> Typed<'a> {
        let (function, ty) = c.synthesise(e)?;
        let Arrow(p, n) = ty.head() else { return Err(c.expected(e, "a function", ty)) };
        Ok((App(function, c.check(v, p)?), n))
    }

    /// `&E`: `e.l => N_l` if `e => &{..., l: N_l, ...}`.
    fn with_e<'a>(&self, c: &mut Checker<'a>, e: Tm<'a>, l: Name) -> Typed<'a> {
        let (record, ty) = c.synthesise(e)?;
        let found = if let With(fields) = ty.head() { field(fields, l) } else { None };
        let n =
            found.ok_or_else(|| c.expected(e, &format!("a record with the field `{l}`"), ty))?;
        Ok((Project(record, l), n))
    }

    /// `DOWN-E`: `force v => N` if `v => down N`.
    fn down_e<'a>(&self, c: &mut Checker<'a>, v: Tm<'a>) -> Typed<'a> {
        let (thunk, ty) = c.synthesise(v)?;
        let Down(n) = ty.head() else { return Err(c.expected(v, "a thunk", ty)) };
        Ok((Force(thunk), n))
    }

    /// `ANNO`: `(m : T) => T` if `m <- T`. It gives the derivation of that premise.
    fn anno<'a>(&self, c: &mut Checker<'a>, m: Tm<'a>, ty: Ty<'a>) -> Result<Tm<'a>, Diagnostic> {
        c.check(m, ty)
    }

    /// The premise `T' <= T` of `SUB`.
    fn subsumes<'a>(&self, decider: &mut Decider<'a>, found: Ty<'a>, wanted: Ty<'a>) -> bool {
        decider.is_subtype(found, wanted)
    }

    /// `+I`: `'l v <- +{..., l: P, ...}` if `v <- P`.
    fn plus_i<'a>(&self, c: &mut Checker<'a>, l: Name, v: Tm<'a>, of: Fields<'a>) -> Checked<'a> {
        let missing = || c.cx.error(&l, || format!("the type has no label `{l}`"));
        Ok(Inject(l, c.check(v, field(of, l).ok_or_else(missing)?)?))
    }

    /// `&I`: `{l = e_l} <- &{l: N_l}` if the labels are the same, and each `e_l <- N_l`.
    fn with_i<'a>(
        &self,
        c: &mut Checker<'a>,
        es: &[(Name, Tm<'a>)],
        of: Fields<'a>,
    ) -> Checked<'a> {
        c.cx.require(same_labels(es, of), &of, || other_labels("fields", of))?;
        let fields = c.cx.session.slice(es);
        for ((_, e), (_, n)) in fields.iter_mut().zip(of) {
            *e = c.check(e, *n)?;
        }
        Ok(Record(fields))
    }

    /// `UP-E`: `let x = e in e' <- N` if `e => up P`, and `e' <- N` with `x : P`.
    fn up_e<'a>(&self, c: &mut Checker<'a>, x: Name, es: [Tm<'a>; 2], n: Ty<'a>) -> Checked<'a> {
        let (bound, ty) = c.synthesise(es[0])?;
        let Up(p) = ty.head() else { return Err(c.expected(es[0], "an `up` type", ty)) };
        Ok(Let(x, bound, c.check_under(&[(x, p)], es[1], n)?))
    }

    /// `1E`: `match v with {() => e} <- N` if `v => 1` and `e <- N`.
    fn one_e<'a>(&self, c: &mut Checker<'a>, v: Tm<'a>, e: Tm<'a>, n: Ty<'a>) -> Checked<'a> {
        let (subject, ty) = c.synthesise(v)?;
        let One = ty.head() else { return Err(c.expected(v, "the type `1`", ty)) };
        Ok(MatchUnit(subject, c.check(e, n)?))
    }

    /// `*E`: `match v with {(x, y) => e} <- N` if `v => P * Q`, and `e <- N` with `x : P, y : Q`.
    fn times_e<'a>(
        &self,
        c: &mut Checker<'a>,
        v: Tm<'a>,
        (x, y, e): (Name, Name, Tm<'a>),
        n: Ty<'a>,
    ) -> Checked<'a> {
        let (subject, ty) = c.synthesise(v)?;
        let Times(p, q) = ty.head() else { return Err(c.expected(v, "a pair", ty)) };
        Ok(MatchPair(subject, x, y, c.check_under(&[(x, p), (y, q)], e, n)?))
    }

    /// The condition of `+E`: the arms have exactly the labels of the type.
    fn covers(&self, arms: &[Arm<'_>], of: Fields<'_>) -> bool {
        same_labels(arms, of)
    }

    /// `+E`: `match v with {'l x => e_l} <- N` if `v => +{l: P_l}`, and `e_l <- N` with `x : P_l`.
    fn plus_e<'a>(
        &self,
        c: &mut Checker<'a>,
        v: Tm<'a>,
        arms: &[Arm<'a>],
        n: Ty<'a>,
    ) -> Checked<'a> {
        let (subject, ty) = c.synthesise(v)?;
        let Plus(of) = ty.head() else { return Err(c.expected(v, "a variant", ty)) };
        let cx = c.cx;
        let mismatch = || cx.error(&of, || other_labels("arms", of));
        if !c.rules.covers(arms, of) {
            return Err(mismatch());
        }
        let arms = cx.session.slice(arms);
        for (l, (x, e)) in arms.iter_mut() {
            *e = c.check_under(&[(*x, field(of, *l).ok_or_else(mismatch)?)], e, n)?;
        }
        Ok(MatchLabel(subject, arms))
    }
}

impl Typing for Paper {}

fn same_labels<T>(written: &[(Name, T)], of: Fields<'_>) -> bool {
    written.iter().map(|(l, _)| l).eq(of.iter().map(|(l, _)| l))
}

fn other_labels(parts: &str, of: Fields<'_>) -> String {
    let labels: Vec<_> = of.iter().map(|(l, _)| l.to_string()).collect();
    format!("the {parts} must have exactly the labels of the type: {{{}}}", labels.join(", "))
}

/// Checks every definition, and gives the signature with derivations for bodies. A signature of
/// `polar-iso` is translated first.
pub fn elaborate<'a>(cx: Cx<'a>, signature: Signature<'a>) -> Result<Signature<'a>, Diagnostic> {
    if signature.language == Language::Iso {
        return elaborate(cx, Iso::new(cx, signature).finish());
    }
    let Signature { language, definitions, .. } = signature;
    let rules = if language.is_polarized() { cx.rules.typing } else { &Paper };
    let (decider, variables) = (Decider::new(cx, language), FxHashMap::default());
    let mut checker = Checker { cx, rules, definitions, decider, variables };
    let definitions = cx.session.slice(definitions);
    for f in definitions.iter_mut().filter(|f| rules.checks(f)) {
        f.body = checker.check(f.body, f.ty)?;
    }
    Ok(Signature { definitions, ..signature })
}

/// The state of a check: the definitions, the variables in scope, and a decider.
pub struct Checker<'a> {
    pub cx: Cx<'a>,
    rules: &'static dyn Typing,
    definitions: &'a [Definition<'a>],
    decider: Decider<'a>,
    variables: FxHashMap<Name, Ty<'a>>,
}

impl<'a> Checker<'a> {
    fn expected(&self, m: Tm<'a>, what: &str, found: Ty<'a>) -> Diagnostic {
        self.cx.error(m, || format!("expected {what}, found the type `{}`", abridged(found, 400)))
    }

    /// Applies `rule` to `m`, and annotates the node that `premises` gives.
    #[inline]
    fn by(
        &mut self,
        rule: Rule,
        m: Tm<'a>,
        premises: impl FnOnce(&mut Self) -> Typed<'a>,
    ) -> Result<(Tm<'a>, Ty<'a>), Diagnostic> {
        let (cx, mut node) = (self.cx, Unit);
        let ty = cx.derive(rule, m, || {
            let ty;
            (node, ty) = premises(self)?;
            Ok(ty)
        })?;
        Ok((cx.alloc(Anno(cx.alloc(node), ty)), ty))
    }

    /// `m => T`: the derivation and `T`.
    pub fn synthesise(&mut self, m: Tm<'a>) -> Result<(Tm<'a>, Ty<'a>), Diagnostic> {
        let (cx, rules) = (self.cx, self.rules);
        match *m {
            Var(x) => self.by(VAR, m, |c| {
                let unbound = || cx.error(m, || format!("`{x}` is not in scope"));
                Ok((*m, *c.variables.get(&x).ok_or_else(unbound)?))
            }),
            Defined(_, place) => self.by(NAME, m, |c| Ok((*m, c.definitions[place].ty))),
            App(e, v) => self.by(ARROW_E, m, |c| rules.arrow_e(c, e, v)),
            Project(e, l) => self.by(WITH_E, m, |c| rules.with_e(c, e, l)),
            Force(v) => self.by(DOWN_E, m, |c| rules.down_e(c, v)),
            Anno(inner, ty) => {
                let rule = if ty.is_positive() { ANNO_POSITIVE } else { ANNO_NEGATIVE };
                let mut derivation = inner;
                cx.derive(rule, m, || {
                    derivation = rules.anno(self, inner, ty)?;
                    Ok(ty)
                })?;
                Ok((derivation, ty))
            }
            _ => Err(cx.error(m, || "this term has no type of its own; annotate it".into())),
        }
    }

    /// `m <- ty`: the derivation.
    pub fn check(&mut self, m: Tm<'a>, ty: Ty<'a>) -> Result<Tm<'a>, Diagnostic> {
        let rule = match m {
            Unit => ONE_I,
            Pair(..) => TIMES_I,
            Inject(..) => PLUS_I,
            Thunk(_) => DOWN_I,
            Return(_) => UP_I,
            Lam(..) => ARROW_I,
            Record(_) => WITH_I,
            Let(..) => UP_E,
            MatchUnit(..) => ONE_E,
            MatchPair(..) => TIMES_E,
            MatchLabel(..) => PLUS_E,
            _ if ty.is_positive() => SUB_POSITIVE,
            _ => SUB_NEGATIVE,
        };
        Ok(self.by(rule, m, |c| Ok((c.premises(m, ty)?, ty)))?.0)
    }

    fn premises(&mut self, m: Tm<'a>, ty: Ty<'a>) -> Checked<'a> {
        let rules = self.rules;
        match (*m, ty.head()) {
            (Unit, One) => Ok(Unit),
            (Pair(v, w), Times(p, q)) => Ok(Pair(self.check(v, p)?, self.check(w, q)?)),
            (Inject(l, v), Plus(fields)) => rules.plus_i(self, l, v, fields),
            (Thunk(e), Down(n)) => Ok(Thunk(self.check(e, n)?)),
            (Return(v), Up(p)) => Ok(Return(self.check(v, p)?)),
            (Lam(x, e), Arrow(p, n)) => Ok(Lam(x, self.check_under(&[(x, p)], e, n)?)),
            (Record(es), With(fields)) => rules.with_i(self, es, fields),
            (Let(x, e, body), _) => rules.up_e(self, x, [e, body], ty),
            (MatchUnit(v, e), _) => rules.one_e(self, v, e, ty),
            (MatchPair(v, x, y, e), _) => rules.times_e(self, v, (x, y, e), ty),
            (MatchLabel(v, arms), _) => rules.plus_e(self, v, arms, ty),
            _ if m.synthesises() => {
                let (derivation, found) = self.synthesise(m)?;
                self.cx.require(rules.subsumes(&mut self.decider, found, ty), m, || {
                    format!(
                        "`{}` is not a subtype of `{}`",
                        abridged(found, 400),
                        abridged(ty, 400)
                    )
                })?;
                Ok(*derivation)
            }
            _ => Err(self
                .cx
                .error(m, || format!("no term of this form has the type `{}`", abridged(ty, 400)))),
        }
    }

    /// `m <- ty` with more variables in scope.
    pub fn check_under(
        &mut self,
        bindings: &[(Name, Ty<'a>)],
        m: Tm<'a>,
        ty: Ty<'a>,
    ) -> Result<Tm<'a>, Diagnostic> {
        let Some((&(x, p), others)) = bindings.split_first() else { return self.check(m, ty) };
        let hidden = self.variables.insert(x, p);
        let derivation = self.check_under(others, m, ty);
        match hidden {
            Some(outer) => self.variables.insert(x, outer),
            None => self.variables.remove(&x),
        };
        derivation
    }
}

//! Derivations of the declarative system (Section 5), written as terms with an annotation on
//! every node. Their validity shares no code with the bidirectional checker.

use gainsay_kit::{Diagnostic, Name, Tree};
use rustc_hash::FxHashMap;

use super::{Cx, Decider, Definition, Signature, Term::*, Tm, Ty, Type::*, field};

/// Checks that each body is a valid derivation of its declared type.
pub fn validate<'a>(cx: Cx<'a>, signature: Signature<'a>) -> Result<(), Diagnostic> {
    let (decider, variables) = (Decider::new(cx, signature.language), FxHashMap::default());
    let mut validator = Validator { cx, definitions: signature.definitions, decider, variables };
    signature.definitions.iter().try_for_each(|f| {
        let agrees = validator.proves(&[], f.body, f.ty)?;
        cx.require(agrees, f.body, || format!("the body of `{}` has another type", f.name))
    })
}

struct Validator<'a> {
    cx: Cx<'a>,
    definitions: &'a [Definition<'a>],
    decider: Decider<'a>,
    /// The types of each variable, innermost last.
    variables: FxHashMap<Name, Vec<Ty<'a>>>,
}

impl<'a> Validator<'a> {
    /// Whether `d`, which must be valid under `bindings`, concludes a type equal to `ty`.
    fn proves(
        &mut self,
        bindings: &[(Name, Ty<'a>)],
        d: Tm<'a>,
        ty: Ty<'a>,
    ) -> Result<bool, Diagnostic> {
        bindings.iter().for_each(|&(x, p)| self.variables.entry(x).or_default().push(p));
        let found = self.conclusion(d)?;
        for (x, _) in bindings {
            self.variables.entry(*x).or_default().pop();
        }
        Ok(found.equals(ty))
    }

    fn conclusion(&mut self, d: Tm<'a>) -> Result<Ty<'a>, Diagnostic> {
        let cx = self.cx;
        let Anno(m, ty) = *d else {
            return Err(cx.error(d, || "a derivation has an annotation on every node".into()));
        };
        cx.require(self.fits(m, ty)?, d, || match m {
            Anno(..) => "this subsumption does not go to a supertype".into(),
            _ => "this node does not fit the rule of its form".into(),
        })?;
        Ok(ty)
    }

    fn fits(&mut self, m: Tm<'a>, ty: Ty<'a>) -> Result<bool, Diagnostic> {
        Ok(match (*m, ty.head()) {
            (Anno(..), _) => {
                let found = self.conclusion(m)?;
                self.decider.is_subtype(found, ty)
            }
            (Var(x), _) => {
                self.variables.get(&x).and_then(|p| p.last()).is_some_and(|p| p.equals(ty))
            }
            (Defined(_, place), _) => self.definitions[place].ty.equals(ty),
            (Unit, One) => true,
            (Pair(v, w), Times(p, q)) => self.proves(&[], v, p)? && self.proves(&[], w, q)?,
            (Inject(l, v), Plus(fields)) => match field(fields, l) {
                Some(p) => self.proves(&[], v, p)?,
                None => false,
            },
            (Thunk(m), Down(a)) | (Return(m), Up(a)) => self.proves(&[], m, a)?,
            (Lam(x, e), Arrow(p, n)) => self.proves(&[(x, p)], e, n)?,
            (Record(es), With(ns)) => {
                let mut fits = es.len() == ns.len();
                for (&(k, e), &(l, n)) in es.iter().zip(ns) {
                    fits = fits && k == l && self.proves(&[], e, n)?;
                }
                fits
            }
            _ => return self.elimination_fits(m, ty),
        })
    }

    fn elimination_fits(&mut self, m: Tm<'a>, ty: Ty<'a>) -> Result<bool, Diagnostic> {
        let Some(subject) = principal(m) else { return Ok(false) };
        Ok(match (*m, self.conclusion(subject)?.head()) {
            (App(_, v), Arrow(p, n)) => n.equals(ty) && self.proves(&[], v, p)?,
            (Project(_, l), With(fields)) => field(fields, l).is_some_and(|n| n.equals(ty)),
            (Force(_), Down(n)) => n.equals(ty),
            (Let(x, _, e), Up(p)) => self.proves(&[(x, p)], e, ty)?,
            (MatchUnit(_, e), One) => self.proves(&[], e, ty)?,
            (MatchPair(_, x, y, e), Times(p, q)) => self.proves(&[(x, p), (y, q)], e, ty)?,
            (MatchLabel(_, arms), Plus(ps)) => {
                let mut fits = arms.len() == ps.len();
                for (&(k, (x, e)), &(l, p)) in arms.iter().zip(ps) {
                    fits = fits && k == l && self.proves(&[(x, p)], e, ty)?;
                }
                fits
            }
            _ => false,
        })
    }
}

/// The part that an elimination takes apart. It is the first child.
fn principal(m: Tm<'_>) -> Option<Tm<'_>> {
    match *m {
        App(e, _) | Project(e, _) | Force(e) | Let(_, e, _) => Some(e),
        _ => m.subject(),
    }
}

/// Erases each annotation of a derivation, except on a node that must synthesise and cannot.
pub fn thin<'a>(cx: Cx<'a>, derivation: Tm<'a>) -> Tm<'a> {
    thin_node(cx, derivation, false)
}

fn thin_node<'a>(cx: Cx<'a>, d: Tm<'a>, must_synthesise: bool) -> Tm<'a> {
    let Anno(m, ty) = *d else { return d };
    let (thinned, can_synthesise) = if let Anno(..) = m {
        (thin_node(cx, m, true), false)
    } else {
        let mut is_principal = principal(m).is_some();
        let part = |part| thin_node(cx, part, std::mem::take(&mut is_principal));
        (cx.alloc(m.map_children(cx.session, part)), m.synthesises())
    };
    if must_synthesise && !can_synthesise { cx.alloc(Anno(thinned, ty)) } else { thinned }
}

/// Whether some subsumption in the derivations joins types that are not equal.
pub fn has_proper_subsumption(derivations: Signature<'_>) -> bool {
    let mut bodies = derivations.definitions.iter().map(|f| f.body);
    bodies.any(|d| d.any(&|node| matches!(*node, Anno(&Anno(_, a), b) if !a.equals(b))))
}

//! Shrinking types. One type is written in many places of both rivals, and proofs follow its
//! shape, so all of these change at once.

use gainsay_calculi::coherence::{Build, Ends, NAT, Pf, Proof, Term, Tm, Ty, Type, TypeEnv};
use gainsay_kit::Tree;

use super::types::is_subtype;
use super::{Generator, Rivals};

const MOST_CHANGES: usize = 150;

/// Either of the types `old` becomes `new`, wherever it occurs.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Change<'a> {
    old: [Ty<'a>; 2],
    new: Ty<'a>,
}

fn type_parts(t: Ty<'_>) -> Vec<Ty<'_>> {
    match *t {
        Type::Arrow(a, t) => vec![a, t],
        Type::Effect(a, t, u) | Type::Cps(a, t, u) => vec![a, t, u],
        _ => Vec::new(),
    }
}

/// `proofs` and all their parts.
pub(super) fn with_subproofs<'a>(proofs: &[Pf<'a>]) -> Vec<Pf<'a>> {
    let (mut all, mut next) = (proofs.to_vec(), 0);
    while let Some(&&proof) = all.get(next) {
        match proof {
            Proof::Lift(_, p) => all.push(p),
            Proof::Comp(p, q) | Proof::Arrow(p, q) => all.extend([p, q]),
            Proof::Cons(p, q, r) => all.extend([p, q, r]),
            _ => {}
        }
        next += 1;
    }
    all
}

/// The annotations and the proofs that are written in a case.
#[derive(Default)]
pub(super) struct Written<'a> {
    pub types: Vec<Ty<'a>>,
    pub proofs: Vec<Pf<'a>>,
}

impl<'a> Written<'a> {
    pub fn of(rivals: Rivals<'a>) -> Self {
        let mut written = Written::default();
        written.types.extend(rivals.env.iter().map(|(_, a)| a));
        rivals.sides.into_iter().for_each(|side| written.add(side));
        written
    }

    fn add(&mut self, term: Tm<'a>) {
        match *term {
            Term::Lam(_, a, _) | Term::LamK(_, a, _) | Term::Shift(_, a, _) => self.types.push(a),
            Term::Fix(_, _, a, t, _) => self.types.extend([a, t]),
            Term::Coerce(p, _) => self.proofs.push(p),
            _ => {}
        }
        term.each_child(|child| self.add(child));
    }
}

impl<'a> Generator<'a, '_> {
    /// Changes that join the two ends of a proof, or put `Nat` or a part for a type.
    pub(super) fn changes(&self, Written { mut types, proofs }: Written<'a>) -> Vec<Change<'a>> {
        let mut changes = Vec::new();
        let mut add = |old: [Ty<'a>; 2], new| {
            let change = Change { old, new };
            if old != [new; 2] && changes.len() < MOST_CHANGES && !changes.contains(&change) {
                changes.push(change);
            }
        };
        for Ends { from, to } in with_subproofs(&proofs).into_iter().filter_map(|p| self.ends(p)) {
            [NAT, from, to].into_iter().for_each(|new| add([from, to], new));
            types.extend([from, to]);
        }
        while let Some(t) = types.pop() {
            type_parts(t).into_iter().chain([NAT]).for_each(|new| add([t; 2], new));
            types.extend(type_parts(t));
        }
        changes
    }

    fn changed_type(&self, change: Change<'a>, t: Ty<'a>) -> Ty<'a> {
        let part = |t| self.changed_type(change, t);
        match (*t, t.computation()) {
            _ if change.old.contains(&t) => change.new,
            (Type::Arrow(a, t), _) => self.cx.arrow(part(a), part(t)),
            (_, Some((a, t, u))) => self.computation(part(a), part(t), part(u)),
            _ => t,
        }
    }

    /// A proof between the changed ends of `proof`, with as much of its shape as still fits.
    pub(super) fn changed_proof(&mut self, change: Change<'a>, proof: Pf<'a>) -> Pf<'a> {
        let Some(Ends { from, to }) = self.ends(proof) else { return proof };
        let [from, to] = [from, to].map(|t| self.changed_type(change, t));
        let same_shape = self.cx.alloc(match *proof {
            Proof::Base(..) => *proof,
            Proof::Id(_) => Proof::Id(from),
            Proof::Top(_) => Proof::Top(from),
            Proof::Lift(_, p) => Proof::Lift(from, self.changed_proof(change, p)),
            Proof::Comp(p, q) => {
                Proof::Comp(self.changed_proof(change, p), self.changed_proof(change, q))
            }
            Proof::Arrow(p, q) => {
                Proof::Arrow(self.changed_proof(change, p), self.changed_proof(change, q))
            }
            Proof::Cons(p, q, r) => {
                let [p, q, r] = [p, q, r].map(|part| self.changed_proof(change, part));
                Proof::Cons(p, q, r)
            }
        });
        match self.ends(same_shape) != Some(Ends { from, to }) && is_subtype(from, to) {
            true => self.proof(from, to, 0),
            false => same_shape,
        }
    }

    /// `rivals` after `change`. They need not be well-typed.
    pub(super) fn changed(&mut self, change: Change<'a>, rivals: Rivals<'a>) -> Rivals<'a> {
        let session = self.cx.session;
        let bind = |env: TypeEnv<'a>, (x, a)| env.bind(session, x, self.changed_type(change, a));
        let env = rivals.env.outermost_first().into_iter().fold(TypeEnv::EMPTY, bind);
        let mut node = |term| {
            let ty = |t| self.changed_type(change, t);
            match term {
                Term::Lam(x, a, e) => Term::Lam(x, ty(a), e),
                Term::LamK(k, a, e) => Term::LamK(k, ty(a), e),
                Term::Shift(k, a, e) => Term::Shift(k, ty(a), e),
                Term::Fix(f, x, a, t, e) => Term::Fix(f, x, ty(a), ty(t), e),
                Term::Coerce(p, e) => Term::Coerce(self.changed_proof(change, p), e),
                other => other,
            }
        };
        Rivals { env, sides: rivals.sides.map(|side| side.rewrite(session, &mut node)), ..rivals }
    }
}

//! Proofs of subtyping, and coercions.

use gainsay_calculi::coherence::{Base, Build, Ends, Gamma, Pf, Proof, Tm, Ty, Type, ends};

use super::types::is_top;
use super::{Generator, when};

impl<'a> Generator<'a, '_> {
    /// `e`, of the type `t`, at its supertype `u`.
    pub(super) fn raised(&mut self, e: Tm<'a>, t: Ty<'a>, u: Ty<'a>) -> Tm<'a> {
        if t == u { e } else { self.subsumed(e, t, u) }
    }

    /// `{p} e` for some `p : t <= u`, even if the two types are equal.
    pub(super) fn subsumed(&mut self, e: Tm<'a>, t: Ty<'a>, u: Ty<'a>) -> Tm<'a> {
        self.cx.coerce(self.proof(t, u, 1), e)
    }

    /// A proof of `t <= u`, with S-Trans nested up to `detours` deep where it is not needed.
    pub(super) fn proof(&mut self, t: Ty<'a>, u: Ty<'a>, detours: u32) -> Pf<'a> {
        let proof = self.prove(t, u, detours);
        // Proofs are built for the paper's order, which the rules in force need not share.
        if !matches!(proof, Proof::Id(_)) && self.ends(proof) != Some(Ends { from: t, to: u }) {
            self.choices.gamble();
        }
        proof
    }

    /// What the rules in force say that `proof` proves.
    pub(super) fn ends(&self, proof: Pf<'a>) -> Option<Ends<'a>> {
        self.cx.uncounted(|| ends(self.cx, Gamma::closed(self.language), proof)).ok()
    }

    fn prove(&mut self, t: Ty<'a>, u: Ty<'a>, detours: u32) -> Pf<'a> {
        self.part("proof", |g| {
            let (equal, detour) = (t == u, when(detours > 0, 1));
            let weights = if equal { [12, 5, detour] } else { [0, 4, detour] };
            let proof = match g.choices.weighted(&weights) {
                0 => Proof::Id(t),
                1 => g.by_shape(t, u, detours),
                _ => g.by_detour(t, u, detours - 1),
            };
            g.cx.alloc(proof)
        })
    }

    /// S-Trans, through some type on the way.
    fn by_detour(&mut self, t: Ty<'a>, u: Ty<'a>, detours: u32) -> Proof<'a> {
        let middle = self.between(t, u);
        Proof::Comp(self.prove(middle, u, detours), self.prove(t, middle, detours))
    }

    /// The rule that the forms of the two types call for.
    fn by_shape(&mut self, t: Ty<'a>, u: Ty<'a>, detours: u32) -> Proof<'a> {
        let mut prove = |t, u| self.prove(t, u, detours);
        match (*t, *u, t.computation(), u.computation()) {
            (_, _, Some((a1, t1, u1)), Some((a2, t2, u2))) => {
                Proof::Cons(prove(a1, a2), prove(t2, t1), prove(u1, u2))
            }
            (_, _, None, Some((a, answer, rest))) if t == a => Proof::Lift(a, prove(answer, rest)),
            (_, _, None, Some((a, answer, rest))) => {
                let lift_first = self.choices.chance(1, 2);
                let middle = if lift_first { self.computation(t, answer, rest) } else { a };
                Proof::Comp(self.prove(middle, u, detours), self.prove(t, middle, detours))
            }
            (Type::Arrow(a1, t1), Type::Arrow(a2, t2), ..) => {
                Proof::Arrow(prove(a2, a1), prove(t1, t2))
            }
            (Type::Base(b), Type::Base(c), ..) if !self.language.has_effects() => Proof::Base(b, c),
            _ if is_top(u) => Proof::Top(t),
            _ => Proof::Id(t),
        }
    }

    /// A proof that is put together with no regard to its ends, and kept if the rules in force
    /// give it some. This reaches what they prove beyond the paper's order.
    pub(super) fn guessed_proof(&mut self) -> Option<(Pf<'a>, Ends<'a>)> {
        (0..3).find_map(|_| {
            let proof = self.guess(2);
            Some((proof, self.ends(proof)?))
        })
    }

    fn guess(&mut self, depth: u32) -> Pf<'a> {
        self.part("guess", |g| {
            let effects = g.language.has_effects();
            let (inner, part) = (3 * depth * depth, depth.saturating_sub(1));
            let (base, lift, cons) = (
                when(!effects, 2),
                when(effects, if depth == 2 { 3 } else { 2 }),
                when(effects, inner),
            );
            let proof = match g.choices.weighted(&[4, base, base, lift, inner, inner / 2, cons]) {
                0 => Proof::Id(g.any_type(0)),
                1 => Proof::Top(g.pure_type(1)),
                2 => Proof::Base(g.choices.pick(&Base::ALL), g.choices.pick(&Base::ALL)),
                3 if depth == 0 => {
                    Proof::Lift(g.pure_type(1), g.cx.alloc(Proof::Id(g.answer_type())))
                }
                3 => Proof::Lift(g.pure_type(1), g.guess(part)),
                4 => Proof::Arrow(g.guess(part), g.guess(part)),
                5 => Proof::Comp(g.guess(part), g.guess(part)),
                _ => Proof::Cons(g.guess(0), g.guess(part), g.guess(part)),
            };
            g.cx.alloc(proof)
        })
    }
}

#[cfg(test)]
mod tests {
    use gainsay_calculi::coherence::{Cx, Language::*, Rules};
    use gainsay_kit::Session;

    use super::*;
    use gainsay_kit::Choices;

    #[test]
    fn a_proof_has_the_ends_that_it_was_made_for() {
        let (rules, mut choices) = (Rules::default(), Choices::new());
        for language in [Sub, SubTarget, Shift0, Shift0Target].repeat(1000) {
            let session = Session::new(0);
            let mut g =
                Generator::new(Cx { rules: &rules, session: &session }, &mut choices, language);
            g.choices.draw(0);
            let middle = g.any_type(2);
            let (from, to) = (g.subtype(middle), g.supertype(middle));
            let proof = g.prove(from, to, 2);
            assert!(g.ends(proof) == Some(Ends { from, to }), "{proof} : {from} <= {to}");
        }
    }
}

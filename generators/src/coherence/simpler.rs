//! Smaller cases for the shrinker. Swapping phrases changes one text at a time, but two rivals
//! must change together, and a term that changes its type needs a new proof around it.

use gainsay_calculi::coherence::{
    Build, Cx, Ends, Gamma, Language, Pf, Proof, Target, Term, Tm, TypeEnv, ends, type_of,
};
use gainsay_calculi::kit::{Run, Tree};

use super::types::{is_subtype, share_term};
use super::{Generator, Goals, Pair, Program, Rivals, both};
use crate::kit::Choices;

/// Larger cases are left to the other passes first, since each candidate is a whole case.
const MOST_PLACES: usize = 60;
const LATER_STATES: usize = 24;

/// One subterm of the erasure, as the two derivations have it.
#[derive(Clone, Copy)]
struct Place<'a> {
    gammas: [Gamma<'a>; 2],
    terms: Pair<'a>,
}

fn without_coercions(term: Tm<'_>) -> Tm<'_> {
    if let Term::Coerce(_, inner) = term { without_coercions(inner) } else { term }
}

fn children(term: Tm<'_>) -> Vec<Tm<'_>> {
    let mut children = Vec::new();
    without_coercions(term).each_child(|child| children.push(child));
    children
}

/// `term` with `new` for the child at `index`, counted as in `children`.
fn with_child<'a>(cx: Cx<'a>, term: Tm<'a>, index: usize, new: Tm<'a>) -> Tm<'a> {
    if let Term::Coerce(p, inner) = term {
        return cx.coerce(p, with_child(cx, inner, index, new));
    }
    let mut places = 0..;
    cx.alloc(
        term.map_children(cx.session, |old| if places.next() == Some(index) { new } else { old }),
    )
}

impl<'a> Place<'a> {
    fn types(self, cx: Cx<'a>) -> Option<Goals<'a>> {
        let [left, right] = both(|side| type_of(cx, self.gammas[side], self.terms[side]).ok());
        Some([left?, right?])
    }

    fn children(self, cx: Cx<'a>) -> impl Iterator<Item = Place<'a>> {
        let gammas = both(|side| match (self.gammas[side], *without_coercions(self.terms[side])) {
            (g, Term::Lam(x, a, _) | Term::LamK(x, a, _) | Term::Shift(x, a, _)) => {
                g.with(cx, x, a)
            }
            (g, Term::Fix(f, x, a, t, _)) => g.with(cx, f, cx.arrow(a, t)).with(cx, x, a),
            (g, _) => g,
        });
        let pairs = children(self.terms[0]).into_iter().zip(children(self.terms[1]));
        pairs.map(move |(left, right)| Place { gammas, terms: [left, right] })
    }

    /// This place and those below it, outer ones first.
    fn all(self, cx: Cx<'a>) -> Vec<Place<'a>> {
        let (mut places, mut next) = (vec![self], 0);
        while next < places.len() && places.len() < MOST_PLACES {
            places.extend(places[next].children(cx));
            next += 1;
        }
        places
    }

    /// These terms, with and without their outer coercions.
    fn stripped(self) -> [Pair<'a>; 4] {
        let ([left, right], [bare_left, bare_right]) =
            (self.terms, self.terms.map(without_coercions));
        [[bare_left, bare_right], [bare_left, right], [left, bare_right], [left, right]]
    }
}

impl<'a> Generator<'a, '_> {
    /// Other terms of the same types for `place`: the least, a loop, and its own subterms.
    fn replacements(&mut self, place: Place<'a>) -> Vec<Pair<'a>> {
        let Some(goals) = place.types(self.cx) else { return Vec::new() };
        let mut found = vec![self.endless(goals)];
        found.extend(share_term(goals).then(|| self.term(goals, 0)));
        for inner in place.all(self.cx).into_iter().take(12) {
            for terms in inner.stripped() {
                if let Some(types) = (Place { terms, ..place }).types(self.cx)
                    && both(|side| is_subtype(types[side], goals[side])) == [true; 2]
                {
                    found.push(self.both_raised(terms, types, goals));
                }
            }
        }
        let size = |terms: &Pair<'a>| terms[0].size() + terms[1].size();
        found.retain(|terms| size(terms) < size(&place.terms));
        found.sort_by_key(size);
        found.dedup_by(|a, b| a[0].alpha_eq(b[0]) && a[1].alpha_eq(b[1]));
        found
    }

    /// The terms of `place`, each time with one subterm replaced.
    fn edits(&mut self, place: Place<'a>, places_left: &mut usize) -> Vec<Pair<'a>> {
        let (cx, mut edits) = (self.cx, self.replacements(place));
        for (index, child) in place.children(cx).enumerate() {
            let Some(left) = places_left.checked_sub(1) else { break };
            *places_left = left;
            let below = self.edits(child, places_left).into_iter();
            edits.extend(below.map(|new| both(|i| with_child(cx, place.terms[i], index, new[i]))));
        }
        edits
    }
}

impl<'a> Rivals<'a> {
    fn root(self) -> Place<'a> {
        Place { gammas: [self.gamma(); 2], terms: self.sides }
    }

    /// These rivals, each time with something smaller for one subterm. Their types stay.
    pub fn with_simpler_parts(self, cx: Cx<'a>) -> Vec<Rivals<'a>> {
        // With nothing to follow, these choices are the simplest.
        let mut choices = Choices::new();
        let mut g = Generator::without_mix(cx, &mut choices, self.language);
        let edits = g.edits(self.root(), &mut { MOST_PLACES });
        edits.into_iter().map(|sides| Rivals { sides, ..self }).collect()
    }

    /// Their subterms as rivals of their own, under the variables that they use. Where one type is
    /// below the other, that side is also raised to it.
    pub fn parts(self, cx: Cx<'a>) -> Vec<Rivals<'a>> {
        let mut choices = Choices::new();
        let mut g = Generator::without_mix(cx, &mut choices, self.language);
        let mut parts: Vec<Rivals<'a>> = Vec::new();
        for place in self.root().all(cx) {
            let env = used_part(cx, place.gammas[0].env, place.terms[0]);
            for terms in place.stripped() {
                let gammas = [Gamma::new(self.language, env); 2];
                let Some(types) = (Place { gammas, terms }).types(cx) else { continue };
                let above = types.into_iter().find(|u| types.iter().all(|t| is_subtype(t, u)));
                let raised = above.map(|above| g.both_raised(terms, types, [above; 2]));
                for sides in [terms].into_iter().chain(raised) {
                    if !parts
                        .iter()
                        .any(|old| both(|i| old.sides[i].alpha_eq(sides[i])) == [true; 2])
                    {
                        parts.push(Rivals { env, sides, ..self });
                    }
                }
            }
        }
        parts.sort_by_key(|part| part.sides[0].size() + part.sides[1].size());
        parts
    }
}

/// The bindings of `env` that `term` uses.
fn used_part<'a>(cx: Cx<'a>, env: TypeEnv<'a>, term: Tm<'a>) -> TypeEnv<'a> {
    term.free_occurrences().into_iter().fold(TypeEnv::EMPTY, |used, x| match env.get(x) {
        Some(a) if used.get(x).is_none() => used.bind(cx.session, x, a),
        _ => used,
    })
}

impl<'a> Program<'a> {
    /// Its subterms, itself with a smaller subterm, and in a target the next states of its run.
    pub fn simpler(self, cx: Cx<'a>) -> Vec<Program<'a>> {
        let twice = Rivals { language: self.language, env: self.env, sides: [self.term; 2] };
        let smaller = [twice.parts(cx), twice.with_simpler_parts(cx)].concat().into_iter();
        let mut simpler: Vec<_> = smaller
            .map(|rivals| Program { env: rivals.env, term: rivals.sides[0], ..self })
            .collect();
        if !self.language.is_source() {
            let mut run = Run::new(Target(cx), "run", self.term);
            let states = std::iter::from_fn(|| run.step().ok().map(|_| run.term()));
            simpler.extend(states.take(LATER_STATES).map(|term| Program { term, ..self }));
        }
        simpler
    }
}

/// Each part of the two `proofs`, against the simplest proof of the same ends.
pub fn proof_parts<'a>(
    cx: Cx<'a>,
    language: Language,
    proofs: [Pf<'a>; 2],
) -> Vec<([Pf<'a>; 2], Ends<'a>)> {
    let mut choices = Choices::new();
    let mut g = Generator::without_mix(cx, &mut choices, language);
    let (mut waiting, mut found) = (proofs.to_vec(), Vec::new());
    while let Some(proof) = waiting.pop().filter(|_| found.len() < MOST_PLACES) {
        match *proof {
            Proof::Lift(_, p) => waiting.push(p),
            Proof::Comp(p, q) | Proof::Arrow(p, q) => waiting.extend([p, q]),
            Proof::Cons(p, q, r) => waiting.extend([p, q, r]),
            _ => {}
        }
        if let Ok(proved) = ends(cx, Gamma::closed(language), proof)
            && is_subtype(proved.from, proved.to)
        {
            found.push(([proof, g.proof(proved.from, proved.to, 0)], proved));
        }
    }
    found
}

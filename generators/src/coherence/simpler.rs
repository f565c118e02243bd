//! Smaller cases for the shrinker. Swapping phrases changes one text at a time, but two rivals
//! must change together, and a term that changes its type needs a new proof around it.

use gainsay_calculi::coherence::{
    Build, Cx, Ends, Gamma, Language, Pf, Proof, Target, Term, Tm, Ty, Type, TypeEnv, type_of,
    type_of_context,
};
use gainsay_kit::{Choices, Run, Tree};

use super::observed::{Observed, Proofs, Stage, thunk_for};
use super::retype::{Written, with_subproofs};
use super::types::{is_subtype, share_term};
use super::{Generator, Goals, Pair, Program, Rivals, both};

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

/// `new` under the outer coercions of `term`.
fn coerced_like<'a>(cx: Cx<'a>, term: Tm<'a>, new: Tm<'a>) -> Tm<'a> {
    if let Term::Coerce(p, inner) = term { cx.coerce(p, coerced_like(cx, inner, new)) } else { new }
}

fn children(term: Tm<'_>) -> Vec<Tm<'_>> {
    without_coercions(term).children()
}

/// `term` with `new` for the child at `index`, counted as in `children`.
fn with_child<'a>(cx: Cx<'a>, term: Tm<'a>, index: usize, new: Tm<'a>) -> Tm<'a> {
    let mut places = 0..;
    let replace = |old| if places.next() == Some(index) { new } else { old };
    coerced_like(cx, term, cx.alloc(without_coercions(term).map_children(cx.session, replace)))
}

/// What a proof between function types does to the argument, and to the result.
fn projections<'a>(cx: Cx<'a>, proof: Pf<'a>) -> Option<[Pf<'a>; 2]> {
    match *proof {
        Proof::Arrow(p, q) => Some([p, q]),
        Proof::Id(&Type::Arrow(a, t)) => Some([a, t].map(|part| cx.alloc(Proof::Id(part)))),
        Proof::Comp(p, q) => {
            let ([p1, p2], [q1, q2]) = (projections(cx, p)?, projections(cx, q)?);
            Some([cx.alloc(Proof::Comp(q1, p1)), cx.alloc(Proof::Comp(p2, q2))])
        }
        _ => None,
    }
}

/// `proofs`, their parts, and the projections of those that are compositions.
fn with_projections<'a>(cx: Cx<'a>, proofs: &[Pf<'a>]) -> Vec<Pf<'a>> {
    let (mut all, mut next) = (with_subproofs(proofs), 0);
    while let Some(&proof) = all.get(next) {
        if let Proof::Comp(..) = proof {
            all.extend(projections(cx, proof).into_iter().flatten());
        }
        next += 1;
    }
    let mut distinct = Vec::new();
    for proof in all {
        if !distinct.contains(&proof) {
            distinct.push(proof);
        }
    }
    distinct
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

    /// One side in the place of both.
    fn alone(self, side: usize) -> Place<'a> {
        Place { gammas: [self.gammas[side]; 2], terms: [self.terms[side]; 2] }
    }

    /// The left term, each time with an identity coercion on one subterm, at most `depth` down.
    fn padded(self, cx: Cx<'a>, depth: usize) -> Vec<Tm<'a>> {
        let mut versions = Vec::new();
        for (index, child) in self.children(cx).enumerate().filter(|_| depth > 0) {
            let ty = type_of(cx, child.gammas[0], child.terms[0]).ok();
            let here = ty.map(|ty| cx.coerce(cx.alloc(Proof::Id(ty)), child.terms[0]));
            let news = here.into_iter().chain(child.padded(cx, depth - 1));
            versions.extend(news.map(|new| with_child(cx, self.terms[0], index, new)));
        }
        versions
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
        if share_term(goals) {
            found.push(self.term(goals, 0));
        }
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

    /// Each part of `proofs` that is not the simplest proof of its ends, with that proof.
    fn against_simplest(&mut self, proofs: &[Pf<'a>]) -> Vec<([Pf<'a>; 2], Ends<'a>)> {
        let pairs = with_projections(self.cx, proofs).into_iter().filter_map(|proof| {
            let proved = self.ends(proof).filter(|ends| is_subtype(ends.from, ends.to))?;
            let simplest = self.proof(proved.from, proved.to, 0);
            (simplest != proof).then_some(([proof, simplest], proved))
        });
        pairs.take(MOST_PLACES).collect()
    }

    /// The terms of `place`, each time with one subterm replaced.
    fn edits(&mut self, place: Place<'a>, places_left: &mut usize) -> Vec<Pair<'a>> {
        let (cx, mut edits) = (self.cx, self.replacements(place));
        if place.terms.iter().any(|term| matches!(term, Term::Coerce(..))) {
            let inside =
                self.replacements(Place { terms: place.terms.map(without_coercions), ..place });
            edits.extend(
                inside.into_iter().map(|new| both(|i| coerced_like(cx, place.terms[i], new[i]))),
            );
        }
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

    /// Smaller rivals made of one side, or a subterm of it, with and without an identity
    /// coercion. Any rule that looks two levels deep treats those two differently.
    fn against_themselves(self, cx: Cx<'a>) -> Vec<Rivals<'a>> {
        let (size, mut found) = (self.sides[0].size() + self.sides[1].size(), Vec::new());
        for (index, place) in self.root().all(cx).into_iter().enumerate() {
            // A whole side keeps the type that the claim asks for, so it is padded all the way.
            let depth = if index == 0 { MOST_PLACES } else { 1 };
            for alone in both(|side| place.alone(side)) {
                let term = alone.terms[0];
                if 2 * term.size() + 1 < size && term.size() <= MOST_PLACES {
                    let env = used_part(cx, alone.gammas[0].env, term);
                    let padded = alone.padded(cx, depth).into_iter();
                    found.extend(padded.map(|new| Rivals { env, sides: [term, new], ..self }));
                }
            }
        }
        found
    }

    /// Smaller rivals that may have other types: their subterms, under the variables that these
    /// use; uses of their proofs; and themselves with simpler annotations.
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
        parts.extend(self.against_themselves(cx));
        let written = Written::of(self);
        // A loop has every type, so it needs no proof where its rival has one.
        for proof in with_projections(cx, &written.proofs).into_iter().take(MOST_PLACES) {
            if let Some(Ends { from, to }) = g.ends(proof) {
                let [direct, coerced] = g.endless([to, from]);
                let sides = [direct, cx.coerce(proof, coerced)];
                parts.push(Rivals { env: TypeEnv::EMPTY, sides, ..self });
            }
        }
        for (proofs, Ends { from, .. }) in g.against_simplest(&written.proofs) {
            for subject in [g.term([from; 2], 0)[0], g.endless([from; 2])[0]] {
                let sides = proofs.map(|proof| cx.coerce(proof, subject));
                parts.push(Rivals { env: TypeEnv::EMPTY, sides, ..self });
            }
        }
        let changed = g.changes(written).into_iter().map(|change| g.changed(change, self));
        parts.extend(changed.filter(|rivals| rivals.root().types(cx).is_some()));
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

/// Other pairs of proofs with the same ends: each part of `proofs` against the simplest proof, and
/// the two at simpler types.
pub fn proof_parts<'a>(
    cx: Cx<'a>,
    language: Language,
    proofs: [Pf<'a>; 2],
) -> Vec<([Pf<'a>; 2], Ends<'a>)> {
    let mut choices = Choices::new();
    let mut g = Generator::without_mix(cx, &mut choices, language);
    let mut found = g.against_simplest(&proofs);
    for change in g.changes(Written { types: Vec::new(), proofs: proofs.to_vec() }) {
        let changed = proofs.map(|proof| g.changed_proof(change, proof));
        let [left, right] = changed.map(|proof| g.ends(proof));
        found.extend(left.filter(|_| left == right).map(|proved| (changed, proved)));
    }
    found
}

/// Contexts for the shrinker to try: the smallest of a fixed sample, and `old` if it fits.
fn small_contexts<'a>(
    cx: Cx<'a>,
    stage: Stage,
    g: Gamma<'a>,
    ty: Ty<'a>,
    old: Tm<'a>,
) -> Vec<Tm<'a>> {
    let (mut choices, mut sample) = (Choices::new(), Vec::<Tm<'a>>::new());
    for seed in 0..20 {
        let context = stage.context(cx, &mut choices, g, ty);
        if !sample.iter().any(|known| known.alpha_eq(context)) {
            sample.push(context);
        }
        choices.seed(seed);
    }
    sample.sort_by_key(|context| context.size());
    sample.truncate(14);
    if type_of_context(cx, stage.hole(cx, g, ty), old).is_ok() {
        sample.push(old);
    }
    sample
}

pub fn simpler_observed<'a>(cx: Cx<'a>, stage: Stage, case: Observed<'a>) -> Vec<Observed<'a>> {
    let in_place = case.rivals.with_simpler_parts(cx).into_iter();
    let mut simpler: Vec<_> = in_place.map(|rivals| Observed { rivals, ..case }).collect();
    // A part has a type of its own, and so needs a context of its own.
    for rivals in case.rivals.parts(cx).into_iter().chain([case.rivals]) {
        let g = rivals.gamma();
        let [Ok(ty), Ok(other)] = rivals.sides.map(|side| type_of(cx, g.trusted(), side)) else {
            continue;
        };
        if ty == other {
            let contexts = small_contexts(cx, stage, g, ty, case.context).into_iter();
            simpler.extend(contexts.map(|context| Observed { rivals, context }));
        }
    }
    simpler
}

pub fn simpler_proofs<'a>(cx: Cx<'a>, case: Proofs<'a>) -> Vec<Proofs<'a>> {
    let language = case.language;
    let in_contexts = |(sides, proved): ([Pf<'a>; 2], Ends<'a>)| {
        let g = thunk_for(cx, language, proved);
        let contexts = small_contexts(cx, Stage::Coercions, g, proved.to, case.context).into_iter();
        contexts.map(move |context| Proofs { language, sides, context })
    };
    proof_parts(cx, language, case.sides).into_iter().flat_map(in_contexts).collect()
}

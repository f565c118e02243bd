//! The edits of a case, the boldest first.

use smallvec::SmallVec;

use crate::checking::{Hint, Hints};
use crate::grammar::{ClassId, Kind};
use crate::lowering::Theorem;
use crate::terms::{Term, Terms, entries};

/// How many parts of a phrase are tried in its place, the nearest first.
const HOISTED: usize = 12;
/// In a larger case only the largest phrases are edited, until it has become smaller.
const MOST_PLACES: usize = 200;

/// The parts that lead from a phrase to one inside it, or the premises from a proof to one inside it.
pub type Path = SmallVec<[u8; 16]>;

#[derive(Clone)]
pub enum Edit {
    /// Changes nothing but what is left to the solver.
    Nothing,
    /// Replaces the phrase at `at` in the input `slot`.
    Phrase {
        slot: usize,
        at: Path,
        by: Filler,
        /// Whether the other inputs of its sort change at the same place, as two related terms must.
        is_shared: bool,
    },
    /// Takes the entry at this place, from the newest, out of an environment.
    Entry { slot: usize, place: usize },
    /// Replaces a part of the proof: by the one at `by`, or else by what the solver finds.
    Proof { at: Path, by: Option<Path> },
}

/// Each path is one from the top of the input.
#[derive(Clone)]
pub enum Filler {
    /// The plainest phrase that the solver finds.
    Plainest,
    Part(Path),
    /// The scope of a binder, with a phrase for its name.
    Inlined {
        scope: Path,
        value: Path,
    },
    /// Small phrases that the generator makes. They reach what no single cut does.
    Grown,
}

struct Place<'a> {
    path: Path,
    term: Term<'a>,
    class: ClassId,
}

impl Edit {
    pub fn is_random(&self) -> bool {
        matches!(self, Edit::Phrase { by: Filler::Grown, .. })
    }
}

pub fn phrase_at<'a>(term: Term<'a>, path: &[u8]) -> Option<Term<'a>> {
    path.iter().try_fold(term, |term, &part| term.parts().get(usize::from(part)).copied())
}

pub fn edits<'a>(
    terms: &Terms<'a>,
    theorem: &Theorem,
    inputs: impl Iterator<Item = (usize, Term<'a>)>,
    proof: Hints<'a>,
) -> Vec<Edit> {
    let mut sized: Vec<(u32, Edit)> = Vec::new();
    let own: Vec<(usize, Term<'a>)> =
        inputs.filter(|(slot, _)| theorem.roles.own.contains(slot)).collect();
    for &(slot, input) in &own {
        let class = theorem.body.slots[slot].class;
        if terms.grammar[class].kind.is_environment() {
            sized.extend(
                (0..entries(input).count()).map(|place| (input.size, Edit::Entry { slot, place })),
            );
            continue;
        }
        let has_twin =
            own.iter().any(|&(other, _)| other != slot && theorem.body.slots[other].class == class);
        for place in places(terms, input, class).iter().take(MOST_PLACES) {
            for by in fillers(terms, place) {
                let edit = |is_shared| Edit::Phrase {
                    slot,
                    at: place.path.clone(),
                    by: by.clone(),
                    is_shared,
                };
                sized.extend(has_twin.then(|| (place.term.size, edit(true))));
                sized.push((place.term.size, edit(false)));
            }
        }
    }
    sized.sort_by_key(|(size, _)| std::cmp::Reverse(*size));
    let mut all = vec![Edit::Nothing];
    all.extend(sized.into_iter().map(|(_, edit)| edit));
    add_proof_edits(proof, &mut Path::new(), &mut all);
    all.sort_by_key(Edit::is_random);
    all
}

/// Each phrase in `term` that is of a sort, the outermost first.
fn places<'a>(terms: &Terms<'a>, term: Term<'a>, class: ClassId) -> Vec<Place<'a>> {
    let (mut all, mut next) = (vec![Place { path: Path::new(), term, class }], 0);
    while let Some(&Place { ref path, term, .. }) = all.get(next).filter(|_| next < 4 * MOST_PLACES)
    {
        let outer = path.clone();
        for (part, &inner) in (0..=u8::MAX).zip(term.parts()) {
            let class = terms.class_at(term, part.into());
            if !matches!(terms.grammar[class].kind, Kind::Names | Kind::Integers | Kind::Naturals) {
                all.push(Place {
                    path: outer.iter().copied().chain([part]).collect(),
                    term: inner,
                    class,
                });
            }
        }
        next += 1;
    }
    all
}

fn fillers<'a>(terms: &Terms<'a>, place: &Place<'a>) -> Vec<Filler> {
    if place.term.parts().is_empty() {
        return Vec::new();
    }
    let (sort, has_hole) = (terms.grammar.sort_of(place.class), place.term.has_hole);
    let mut inner = places(terms, place.term, place.class).split_off(1);
    inner.retain(|inner| terms.has_head_of(inner.term, sort));
    let whole = |inner: &Place<'a>| place.path.iter().chain(&inner.path).copied().collect::<Path>();
    let mut found = Vec::new();
    if !has_hole || place.path.is_empty() {
        found.extend([Filler::Plainest, Filler::Grown]);
    }
    let parts = inner.iter().filter(|inner| inner.term.has_hole == has_hole).take(HOISTED);
    found.extend(parts.map(|part| Filler::Part(whole(part))));
    for scope in
        inner.iter().filter(|inner| inner.path.len() <= 2 && inner.term.has_hole == has_hole)
    {
        if binder_over(terms, place.term, &scope.path).is_some() {
            let values = inner
                .iter()
                .filter(|value| value.path.len() == 1 && value.path[0] != scope.path[0]);
            found.extend(
                values.map(|value| Filler::Inlined { scope: whole(scope), value: whole(value) }),
            );
        }
    }
    found
}

/// The innermost name that is bound just around the phrase at `path`.
pub fn binder_over<'a>(terms: &Terms<'a>, term: Term<'a>, path: &[u8]) -> Option<Term<'a>> {
    let (&last, above) = path.split_last()?;
    terms.binders(phrase_at(term, above)?, last.into()).last()
}

/// A rule may give way to one of its premises, as a subsumption that is not needed does.
fn add_proof_edits(premises: &[Option<&Hint<'_>>], path: &mut Path, found: &mut Vec<Edit>) {
    for (ordinal, hint) in (0..=u8::MAX).zip(premises) {
        let Some(hint) = hint.filter(|hint| !hint.premises.is_empty()) else { continue };
        path.push(ordinal);
        let inner = (0..=u8::MAX).take(hint.premises.len());
        let fillers = inner.map(|premise| Some(path.iter().copied().chain([premise]).collect()));
        found.extend(
            [None].into_iter().chain(fillers).map(|by| Edit::Proof { at: path.clone(), by }),
        );
        add_proof_edits(hint.premises, path, found);
        path.pop();
    }
}

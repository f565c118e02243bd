//! A case after an edit, with unknowns, and the plainest cases that it can become.

use gainsay_kit::Choices;

use super::edits::{Edit, Filler, Path, binder_over, phrase_at};
use super::hints::{hint_at, places_in_proof, with_hint};
use crate::checking::{Engine, Search};
use crate::generating::{self, Inputs};
use crate::grammar::{ClassId, Kind};
use crate::lowering::{Op, Theorem};
use crate::terms::{Parts, Replacement, Term, entries, key};

/// How many ways to fill in one sketch are tried.
const FILLINGS: usize = 3;
/// How many phrases are grown for a place: so many for each node that it has beyond a few.
const GROWINGS_A_NODE: usize = 3;
const FEW_NODES: usize = 3;
const MOST_GROWINGS: usize = 24;

/// What is left to the solver, beside the inputs that follow from the others.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Erasure {
    Nothing,
    /// The types that binders and environments have.
    Annotations,
    Types,
    Contexts,
    TypesAndContexts,
}

pub struct Sketcher<'s, 'a> {
    pub engine: &'s mut Engine<'a>,
    pub theorem: &'a Theorem,
    /// The work in which one sketch is to be filled in.
    pub work: u64,
}

/// There are none for an edit that is not random.
fn growings(case: &Inputs<'_>, edit: &Edit) -> Option<usize> {
    let Edit::Phrase { slot, at, by: Filler::Grown, .. } = edit else { return None };
    let nodes = phrase_at(case.values[*slot]?, at)?.size as usize;
    Some((GROWINGS_A_NODE * nodes.saturating_sub(FEW_NODES)).min(MOST_GROWINGS))
}

impl<'a> Sketcher<'_, 'a> {
    /// Shows `accepts` each case that comes of `edit`, until it says yes.
    pub fn find(
        &mut self,
        case: &Inputs<'a>,
        edit: &Edit,
        accepts: &mut impl FnMut(&Inputs<'a>) -> bool,
    ) -> bool {
        use Erasure::{Annotations, Contexts, Nothing, Types, TypesAndContexts};
        let Some(edited) = self.edited(case, edit) else { return false };
        let erasures = [Nothing, Annotations, Types, Contexts, TypesAndContexts];
        let erasures = if self.theorem.contexts.is_empty() { &erasures[..3] } else { &erasures };
        let mut sketched: Vec<u32> = Vec::new();
        erasures.iter().any(|&erasure| {
            let sketch = self.erased(&edited, erasure);
            // Where there is nothing to erase, the sketch has been tried.
            let nodes = sketch
                .values
                .iter()
                .flatten()
                .fold(0_u32, |all, term| all.rotate_left(7) ^ term.hash);
            let is_new = !sketched.contains(&nodes);
            sketched.push(nodes);
            is_new
                && match growings(case, edit) {
                    Some(growings) => self.grow(&sketch, growings, accepts),
                    None => self.fill(&sketch, accepts),
                }
        })
    }

    /// Shows `accepts` the first ways to meet the hypotheses with `sketch`.
    pub fn fill(
        &mut self,
        sketch: &Inputs<'a>,
        accepts: &mut impl FnMut(&Inputs<'a>) -> bool,
    ) -> bool {
        let (theorem, engine) = (self.theorem, &mut *self.engine);
        let mut search = Search::new(engine);
        (search.is_hopeful, search.explains) = (theorem.is_hard, theorem.is_hard);
        let origin = engine.origin(&theorem.body, &sketch.values);
        let wanted: Vec<Term<'a>> =
            theorem.roles.generated.iter().map(|&slot| origin.slots[slot]).collect();
        search.ask_goals(
            engine,
            origin,
            &theorem.hypothesis_goals().collect::<Vec<usize>>(),
            sketch.proof,
        );
        search.ask(engine, Op::Known, &wanted);
        let is_found = engine.within(self.work, |engine| {
            for _ in 0..FILLINGS {
                if !search.next(engine) {
                    break;
                }
                let Some(filled) = Inputs::of(engine, theorem, origin, &search.agenda) else {
                    break;
                };
                if accepts(&filled) {
                    return true;
                }
            }
            false
        });
        search.end(engine);
        is_found
    }

    /// Shows `accepts` some cases that the generator makes of `sketch`, always the same.
    fn grow(
        &mut self,
        sketch: &Inputs<'a>,
        growings: usize,
        accepts: &mut impl FnMut(&Inputs<'a>) -> bool,
    ) -> bool {
        let nodes: usize = sketch.values.iter().flatten().map(|term| term.size as usize).sum();
        let (before, mut choices) = (self.engine.checkpoint(), Choices::new());
        choices.seed(nodes as u64);
        (0..growings).any(|attempt| {
            choices.draw(nodes + attempt % 8);
            let grown = self.engine.within(self.work, |engine| {
                generating::completion(engine, &mut choices, self.theorem, sketch)
            });
            self.engine.go_back(before);
            grown.is_some_and(|grown| accepts(&grown))
        })
    }

    /// Only the inputs that are the case's own stay.
    fn edited(&mut self, case: &Inputs<'a>, edit: &Edit) -> Option<Inputs<'a>> {
        let (own, slots) = (&self.theorem.roles.own, &self.theorem.body.slots);
        let inputs =
            (0..case.values.len()).map(|slot| case.values[slot].filter(|_| own.contains(&slot)));
        let mut sketch = Inputs { values: inputs.collect(), proof: case.proof };
        match edit {
            Edit::Nothing => {}
            Edit::Phrase { slot, at, by, is_shared } => {
                self.replace(&mut sketch, *slot, at, by)?;
                let is_twin =
                    |&&other: &&usize| other != *slot && slots[other].class == slots[*slot].class;
                for &twin in own.iter().filter(|_| *is_shared).filter(is_twin) {
                    self.replace(&mut sketch, twin, at, by)?;
                }
            }
            Edit::Entry { slot, place } => {
                let all = sketch.values[*slot]?;
                sketch.values[*slot] =
                    Some(self.engine.terms.remove(all, key(entries(all).nth(*place)?)));
            }
            Edit::Proof { at, by } => {
                let new = by.as_ref().and_then(|by| hint_at(case.proof, by));
                sketch.proof = with_hint(&self.engine.terms, case.proof, at, new);
            }
        }
        Some(sketch)
    }

    fn replace(
        &mut self,
        sketch: &mut Inputs<'a>,
        slot: usize,
        at: &Path,
        by: &Filler,
    ) -> Option<()> {
        let (input, class) = (sketch.values[slot]?, self.theorem.body.slots[slot].class);
        let new = match by {
            Filler::Plainest | Filler::Grown => None,
            Filler::Part(part) => Some(phrase_at(input, part)?),
            Filler::Inlined { scope, value } => {
                let terms = &self.engine.terms;
                let (name, new) = (binder_over(terms, input, scope)?, phrase_at(input, value)?);
                let sort = terms.sort_of(phrase_at(input, at)?);
                Some(terms.substitute(
                    phrase_at(input, scope)?,
                    sort,
                    &[Replacement { name, new, sort }],
                ))
            }
        };
        sketch.values[slot] = Some(self.with_phrase(input, class, at, new)?);
        let (calculus, body) = (self.engine.calculus, &self.theorem.body);
        let places = |path: &Path| places_in_proof(calculus, body, sketch.proof, slot, path);
        let (old, sources) =
            (places(at), if let Filler::Part(part) = by { places(part) } else { Vec::new() });
        let proof = sketch.proof;
        for place in old {
            let source = sources.iter().find(|source| source.starts_with(&place));
            let hint = source.and_then(|source| hint_at(proof, source));
            sketch.proof = with_hint(&self.engine.terms, sketch.proof, &place, hint);
        }
        Some(())
    }

    /// `term`, which stands at a place of `class`, with `new` or else an unknown at `path`.
    fn with_phrase(
        &mut self,
        term: Term<'a>,
        class: ClassId,
        path: &[u8],
        new: Option<Term<'a>>,
    ) -> Option<Term<'a>> {
        let Some((&first, rest)) = path.split_first() else {
            let sort = self.engine.grammar.sort_of(class);
            return match new {
                Some(new) => self.engine.terms.has_head_of(new, sort).then_some(new),
                None => Some(self.engine.new_unknown(class)),
            };
        };
        let part = usize::from(first);
        let inner = self.with_phrase(
            term.parts().get(part)?,
            self.engine.terms.class_at(term, part),
            rest,
            new,
        )?;
        Some(self.engine.terms.with_part(term, part, inner))
    }

    fn erased(&mut self, edited: &Inputs<'a>, erasure: Erasure) -> Inputs<'a> {
        let mut sketch = Inputs { values: edited.values.clone(), proof: edited.proof };
        for input in sketch.values.iter_mut().flatten() {
            *input = self.without_types(input, erasure);
        }
        if matches!(erasure, Erasure::Contexts | Erasure::TypesAndContexts) {
            for &context in &self.theorem.contexts {
                self.replace(&mut sketch, context, &Path::new(), &Filler::Plainest);
            }
        }
        sketch
    }

    fn without_types(&mut self, term: Term<'a>, erasure: Erasure) -> Term<'a> {
        if matches!(erasure, Erasure::Nothing | Erasure::Contexts) || term.is_flexible() {
            return term;
        }
        let (grammar, production) = (self.engine.grammar, &self.engine.grammar[term.head]);
        let annotates = production.binds || grammar[production.sort].kind.is_environment();
        let mut parts = Parts::from_slice(term.parts());
        for (part, declared) in parts.iter_mut().zip(&production.parts) {
            let is_type = grammar[declared.class].kind == Kind::Sort
                && self.theorem.roles.types.contains(&declared.class)
                && !self.theorem.roles.types.contains(&production.sort);
            *part =
                match is_type && !part.has_hole && (annotates || erasure != Erasure::Annotations) {
                    true => self.engine.new_unknown(declared.class),
                    false => self.without_types(part, erasure),
                };
        }
        self.engine.terms.map_parts(term, |place, _| parts[place])
    }
}

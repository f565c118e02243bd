//! Candidates for shrinking that no edit of one phrase reaches. The shrinker checks them.

use gainsay_kit::Texts;

use super::case::Instance;
use crate::checking::Engine;
use crate::terms::{Term, entries, key};

/// Steps inside a larger input wait until it has shrunk.
const MOST_NODES_TO_STEP: u32 = 120;

type Inputs<'a> = Vec<Option<Term<'a>>>;

impl<'a> Instance<'a> {
    pub(super) fn simpler_cases(&self) -> Vec<Texts> {
        let mut engine = self.engine();
        let mut all: Vec<Inputs<'a>> = Vec::new();
        for (slot, term) in self.given() {
            if self.theorem.roles.derived.contains(&slot) {
                all.push(self.with(slot, None));
            }
            if engine.grammar[self.theorem.body.slots[slot].class].kind.is_environment() {
                all.extend(
                    entries(term).flat_map(|entry| self.without_entry(&engine, slot, key(entry))),
                );
            } else if term.size <= MOST_NODES_TO_STEP {
                all.extend(
                    stepped(&mut engine, term).into_iter().map(|next| self.with(slot, Some(next))),
                );
            }
        }
        let texts = |mut inputs: Inputs<'a>| {
            let tidy =
                engine.terms.tidy(&inputs.iter().flatten().copied().collect::<Vec<Term<'a>>>());
            inputs.iter_mut().flatten().zip(tidy).for_each(|(input, tidy)| *input = tidy);
            Instance { inputs: self.session.slice(&inputs), ..*self }.whole_texts()
        };
        all.into_iter().map(texts).collect()
    }

    fn with(&self, slot: usize, value: Option<Term<'a>>) -> Inputs<'a> {
        let mut inputs = self.inputs.to_vec();
        inputs[slot] = value;
        inputs
    }

    /// The case without the entry for `name`. A context that binds it must lose that binder too,
    /// and perhaps some of what is around it.
    fn without_entry(&self, engine: &Engine<'a>, slot: usize, name: Term<'a>) -> Vec<Inputs<'a>> {
        let smaller = self.with(slot, self.inputs[slot].map(|all| engine.terms.remove(all, name)));
        let mut found = vec![smaller.clone()];
        for &context in &self.theorem.contexts {
            for unbound in
                self.inputs[context].into_iter().flat_map(|term| unbinding(engine, term, name).0)
            {
                let mut inputs = smaller.clone();
                inputs[context] = Some(unbound);
                found.push(inputs);
            }
        }
        found
    }
}

/// Each context in which the scope of the binder of `name` has taken the place of a phrase around
/// it, and that scope.
fn unbinding<'a>(
    engine: &Engine<'a>,
    context: Term<'a>,
    name: Term<'a>,
) -> (Vec<Term<'a>>, Option<Term<'a>>) {
    let Some(place) = context.parts().iter().position(|part| part.has_hole) else {
        return (Vec::new(), None);
    };
    let inner = context.parts()[place];
    if engine.terms.binders(context, place).any(|binder| binder.is_name(name)) {
        return (vec![inner], Some(inner));
    }
    let (deeper, scope) = unbinding(engine, inner, name);
    let deeper = deeper.into_iter().map(|inner| engine.terms.with_part(context, place, inner));
    (scope.into_iter().chain(deeper).collect(), scope)
}

/// `term` after one step of any reduction, at any place.
fn stepped<'a>(engine: &mut Engine<'a>, term: Term<'a>) -> Vec<Term<'a>> {
    const WORK: u64 = 5000;
    let mut found = Vec::new();
    let (calculus, grammar) = (engine.calculus, engine.grammar);
    for (id, relation) in
        calculus.relations.iter().enumerate().filter(|(_, relation)| relation.is_reduction)
    {
        if !term.parts().is_empty()
            && engine.terms.has_head_of(term, grammar[relation.head].parts[0].class)
        {
            let (steps, _) = engine.within(WORK, |engine| engine.steps(id, term));
            found.extend(steps.into_iter().map(|step| step.term));
        }
    }
    for (place, part) in term.parts().iter().enumerate() {
        let inner = stepped(engine, part).into_iter();
        found.extend(
            inner.map(|next| engine.terms.with_part(term, place, next)).collect::<Vec<Term<'a>>>(),
        );
    }
    let mut distinct: Vec<Term<'a>> = Vec::new();
    for next in found {
        if !distinct.iter().any(|known| engine.terms.same(known, next)) {
            distinct.push(next);
        }
    }
    distinct
}

//! The derivations of a solution, for a reader.

use gainsay_kit::{Derivation, abridged};

use super::agenda::{Agenda, By, Task};
use super::engine::Engine;
use super::explain::LINE_BYTES;
use crate::lowering::Op;
use crate::terms::Term;

const MOST_STEPS_OF_A_DERIVATION: usize = 200;

impl<'a> Engine<'a> {
    /// The derivations of the goals that `agenda` was asked, once it has a solution.
    pub fn derivations(&self, agenda: &Agenda<'a>) -> Vec<Derivation> {
        let judgment = |task: &Task<'a>| match task.op {
            Op::Holds(relation) => self.judgment(relation, task.args),
            _ => task.args[0],
        };
        let terms: Vec<Term<'a>> =
            agenda.log.iter().map(|inference| self.resolve(judgment(&inference.task))).collect();
        let texts = self.terms.show_all(&terms);
        let written_place = |task: &Task<'a>| task.goal.map(|goal| std::ptr::from_ref(goal).addr());
        let mut premises: Vec<Vec<(Option<usize>, Derivation)>> =
            agenda.log.iter().map(|_| Vec::new()).collect();
        let mut roots = Vec::new();
        let in_order = |mut all: Vec<(Option<usize>, Derivation)>| {
            all.sort_by_key(|(place, _)| *place);
            all.into_iter().map(|(_, derivation)| derivation).collect::<Vec<Derivation>>()
        };
        for (place, (inference, text)) in agenda.log.iter().zip(texts).enumerate().rev() {
            let inner = in_order(std::mem::take(&mut premises[place]));
            let node = |rule, premises| {
                vec![Derivation { rule, judgement: abridged(&text, LINE_BYTES), premises }]
            };
            let derivations = match (inference.by, inference.task.op) {
                (By::Run { run, state }, _) => self.steps_as_derivations(run, state),
                (By::Rule(rule), Op::Holds(_)) => node(rule.name, inner),
                (By::Axiom, _) => node("given", inner),
                _ => inner,
            };
            let siblings =
                inference.task.origin.inference.map_or(&mut roots, |parent| &mut premises[parent]);
            siblings.extend(
                derivations
                    .into_iter()
                    .map(|derivation| (written_place(&inference.task), derivation)),
            );
        }
        in_order(roots)
    }

    fn steps_as_derivations(&self, run: usize, last: usize) -> Vec<Derivation> {
        let run = &self.runs[run];
        let path = run.path_to(last);
        let step = |pair: &[usize]| {
            let [from, to] = [pair[0], pair[1]].map(|state| run.states[state].reached);
            let judgement = abridged(
                self.terms.show(self.judgment(run.relation, &[from.term, to.term])),
                LINE_BYTES,
            );
            Derivation { rule: to.by.map_or("", |rule| rule.name), judgement, premises: Vec::new() }
        };
        path.windows(2).take(MOST_STEPS_OF_A_DERIVATION).map(step).collect()
    }
}

//! Shrinking a refuted case, edit by edit, while it fails in the same way.

use gainsay_kit::engine::SessionControl;
use gainsay_kit::{Session, Stop, Texts};

use super::case::{Instance, PROOF};
use crate::checking::{Hint, Hints, Truth};
use crate::generating::Inputs;
use crate::shrinking::{Sketcher, edits};

/// The work of one shrinking, in the units of a session. It is about a second or two.
const WORK: u64 = 6_000_000;
/// For each node of a case, the work of filling in one sketch of it.
const WORK_OF_A_SKETCH: u64 = 200;

/// What makes one case smaller than another. The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Measure {
    under_test: usize,
    all_inputs: u32,
    proof: usize,
}

/// How a case must fail.
#[derive(Clone, Copy)]
struct Failure {
    cause: &'static str,
    /// The work within which that must show.
    work: u64,
}

fn rules_in(proof: Hints<'_>) -> usize {
    proof.iter().flatten().map(|hint| 1 + rules_in(hint.premises)).sum()
}

impl<'a> Instance<'a> {
    /// The smallest case that the edits of a derivation reach, unless they reach none.
    pub(super) fn smallest(&self) -> Option<Texts> {
        let mut engine = self.engine();
        let Err(Stop::Refuted(refutation)) = self.verdict(&mut engine) else { return None };
        let failure = Failure { cause: refutation.cause, work: 4 * engine.terms.work() + 20_000 };
        // A session holds all that was made in it, so each edit and each best case has its own.
        let (mut own, mut scratch) =
            (Session::new(self.session.fuel()), Session::new(self.session.fuel()));
        let (mut best, mut first_edit, mut work) = (self.completed(failure)?, 0, 0);
        while work < WORK {
            own.reset();
            let case = self.claim.read_texts(&own, &best).ok()?;
            let Some((place, smaller)) =
                case.first_smaller(failure, first_edit, &mut scratch, &mut work)
            else {
                break;
            };
            (best, first_edit) = (smaller, place);
        }
        Some(best)
    }

    /// The texts of the case with all the inputs that a generated one has, and its whole proof.
    fn completed(&self, failure: Failure) -> Option<Texts> {
        let (mut engine, mut found) = (self.engine(), None);
        let mut sketcher =
            Sketcher { engine: &mut engine, theorem: self.theorem, work: failure.work };
        sketcher.fill(&self.as_sketch(), &mut |filled| {
            let case = self.with_inputs(filled);
            found = case.fails(failure).then(|| case.whole_texts());
            found.is_some()
        });
        found
    }

    /// Goes round the edits from the place `first`. Gives the first that works, with its place.
    fn first_smaller(
        &self,
        failure: Failure,
        first: usize,
        scratch: &mut Session,
        work: &mut u64,
    ) -> Option<(usize, Texts)> {
        let (all, measure) =
            (edits(&self.engine().terms, self.theorem, self.given(), self.proof), self.measure());
        let first = first.min(all.len());
        for place in (first..all.len()).chain(0..first) {
            scratch.reset();
            *work += scratch.take_work();
            if *work >= WORK {
                break;
            }
            let here = Instance { session: scratch, ..*self };
            let (mut engine, mut found) = (here.engine(), None);
            let mut sketcher = Sketcher {
                engine: &mut engine,
                theorem: self.theorem,
                work: self.work(WORK_OF_A_SKETCH),
            };
            sketcher.find(&here.as_sketch(), &all[place], &mut |filled| {
                let case = here.with_inputs(filled);
                found = (case.measure() < measure
                    && case.keeps_what_is_fixed(&here)
                    && case.fails(failure))
                .then(|| case.whole_texts());
                found.is_some()
            });
            if let Some(found) = found {
                return Some((place, found));
            }
        }
        None
    }

    fn as_sketch(&self) -> Inputs<'a> {
        Inputs { values: self.inputs.to_vec(), proof: self.proof }
    }

    fn with_inputs(&self, inputs: &Inputs<'a>) -> Instance<'a> {
        Instance { inputs: self.session.slice(&inputs.values), proof: inputs.proof, ..*self }
    }

    fn keeps_what_is_fixed(&self, before: &Instance<'a>) -> bool {
        let terms = &self.engine().terms;
        self.claim.fixed.iter().all(|(slot, _)| {
            self.inputs[*slot]
                .zip(before.inputs[*slot])
                .is_some_and(|(new, old)| terms.same(new, old))
        })
    }

    fn fails(&self, failure: Failure) -> bool {
        self.conclusions_alone(failure.work).is_none_or(|truth| truth == Truth::No)
            && matches!(
                self.engine().within(failure.work, |engine| self.verdict(engine)),
                Err(Stop::Refuted(refutation)) if refutation.cause == failure.cause
            )
    }

    fn measure(&self) -> Measure {
        let (terms, under_test) = (&self.engine().terms, &self.theorem.roles.under_test);
        let tested = self.given().filter(|(slot, _)| under_test.contains(slot));
        Measure {
            under_test: tested.map(|(_, term)| terms.reported_size(term)).sum(),
            all_inputs: self.given().map(|(_, term)| term.size).sum(),
            proof: rules_in(self.proof),
        }
    }

    /// Its inputs, and its proof even if a search would find that.
    pub(super) fn whole_texts(&self) -> Texts {
        let mut texts = self.plain_texts(&mut self.engine());
        texts.extend(
            (!self.proof.is_empty()).then(|| (PROOF.to_owned(), Hint::print_all(self.proof))),
        );
        texts
    }
}

//! One thread's loop: make a case, check it, count it.

use std::ops::Range;
use std::sync::Arc;

use gainsay_kit::catalogue::Case;
use gainsay_kit::engine::{ChoicesControl, SessionControl, Written};
use gainsay_kit::{Choices, Outcome, Refutation, Session, Stop};
use gainsay_reports::{
    Fault, Find, Sample, Story, Strategy, Suspect, Tally, Unshrunk, Useful, is_sampled,
};

use super::exhaustive::Walker;
use super::guided::Round;
use super::{Plan, hash_of};
use crate::judge::{self, guarded};

/// After this many discards in a row, an index has no case.
const ATTEMPTS: usize = 100;

/// Some cases of one plan.
#[derive(Default)]
pub struct Batch {
    pub positions: Range<u64>,
    pub round: Option<Arc<Round>>,
    pub walker: Option<Box<Walker>>,
}

/// What came of a batch. Its `positions` end early if it was stopped.
#[derive(Default)]
pub struct Harvest {
    pub positions: Range<u64>,
    pub tally: Tally,
    pub finds: Vec<Find>,
    pub fault: Option<Fault>,
    /// Cases that reached something new to their round, with what that is.
    pub useful: Vec<(Vec<u32>, Useful)>,
    pub walker: Option<Box<Walker>>,
    outcomes: [u64; Outcome::ALL.len()],
}

pub struct Worker {
    /// By fuel, and by whether they watch pairs of rules.
    sessions: Vec<((u64, bool), Session)>,
    choices: Choices,
}

/// The CPU time of this thread.
pub fn cpu_seconds() -> f64 {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

impl Worker {
    pub fn new() -> Worker {
        Worker { sessions: Vec::new(), choices: Choices::new() }
    }

    pub fn run(&mut self, plan: &Plan<'_>, batch: Batch, stop: &dyn Fn() -> bool) -> Harvest {
        let began = cpu_seconds();
        let key = (plan.fuel, plan.strategy == Strategy::Guided);
        let place = self.sessions.iter().position(|(k, _)| *k == key).unwrap_or_else(|| {
            let session = Session::new(plan.fuel);
            self.sessions.push((key, if key.1 { session.watching_pairs() } else { session }));
            self.sessions.len() - 1
        });
        let (session, choices) = (&mut self.sessions[place].1, &mut self.choices);
        let Batch { positions, round, mut walker } = batch;
        let mut harvest =
            Harvest { positions: positions.start..positions.start, ..Harvest::default() };
        while harvest.positions.end < positions.end && !harvest.ends_search(plan) && !stop() {
            let index = plan.index(harvest.positions.end);
            let mut attempt = Attempt { plan, index, harvest: &mut harvest };
            let done = guarded(|| match &mut walker {
                Some(walker) => walker.next_case(&mut attempt, session, choices),
                None => attempt.draw(session, choices, round.as_deref()).map(|()| true),
            });
            match done.flatten() {
                Ok(true) => {}
                Ok(false) => break,
                Err(message) => harvest.fault = Some(Fault { index, message }),
            }
            harvest.positions.end += 1;
        }
        session.reset();
        harvest.walker = walker;
        harvest.tally.rules = plan.rules.iter().map(|rule| session.take_count(*rule)).collect();
        let outcomes = Outcome::ALL.iter().zip(harvest.outcomes).filter(|(_, count)| *count > 0);
        harvest.tally.outcomes =
            outcomes.map(|(outcome, count)| (outcome.word().into(), count)).collect();
        harvest.tally.cpu_seconds = cpu_seconds() - began;
        harvest
    }
}

impl Harvest {
    fn ends_search(&self, plan: &Plan<'_>) -> bool {
        self.fault.is_some() || !(plan.keep_going || self.finds.is_empty())
    }
}

/// The work on the case `index`. An `Err` is a fault of the harness.
pub(super) struct Attempt<'w> {
    pub plan: &'w Plan<'w>,
    pub index: u64,
    pub harvest: &'w mut Harvest,
}

impl Attempt<'_> {
    fn draw(
        &mut self,
        session: &mut Session,
        choices: &mut Choices,
        round: Option<&Round>,
    ) -> Result<(), String> {
        let (subject, size) = (self.plan.subject, self.plan.size_of(self.index));
        choices.seed(self.plan.seed(self.index));
        for _ in 0..ATTEMPTS {
            match round {
                Some(round) => round.choose(subject, session, choices, size),
                None => choices.draw(size),
            }
            session.reset();
            let Some(case) = session.uncounted(|| subject.generate(session, choices)) else {
                self.discard("the generator found no case");
                continue;
            };
            if self.check(case, session, choices)? {
                let news = round.map(|round| round.news(session)).filter(|news| !news.is_empty());
                self.harvest.useful.extend(news.map(|news| (news, recipe(choices))));
                break;
            }
        }
        Ok(())
    }

    fn discard(&mut self, hypothesis: &str) {
        let discards = &mut self.harvest.tally.discards;
        match discards.get_mut(hypothesis) {
            Some(count) => *count += 1,
            None => drop(discards.insert(hypothesis.into(), 1)),
        }
    }

    /// Checks and counts `case`. Says whether it met the hypotheses.
    pub fn check(
        &mut self,
        case: &dyn Case,
        session: &Session,
        choices: &Choices,
    ) -> Result<bool, String> {
        let (plan, index, verdict) = (self.plan, self.index, case.check());
        if let Err(Stop::Rejected(why)) = &verdict {
            if !plan.tolerates_rejection && !choices.has_gambled() {
                return Err(rejection(plan, case));
            }
            self.discard(why.rule().unwrap_or("a hypothesis with no name"));
            return Ok(false);
        }
        let (size, steps, tally) = (case.size(), session.steps(), &mut self.harvest.tally);
        let nontrivial = match &verdict {
            Ok(held) => held.nontrivial,
            Err(stop) => matches!(stop, Stop::Refuted(_)),
        };
        tally.count(index, size, steps);
        tally.nontrivial += u64::from(nontrivial);
        session.outcome().inspect(|outcome| self.harvest.outcomes[*outcome as usize] += 1);
        if plan.sample_quota > 0
            && is_sampled(index, index + 1, plan.sample_quota.max(Tally::FINGERPRINTS))
        {
            let written = Written::of(case);
            let input = written.texts;
            tally.binders[0] += written.binders.bound;
            tally.binders[1] += written.binders.used;
            tally.fingerprints.push((index, hash_of(&input) as u32));
            if is_sampled(index, index + 1, plan.sample_quota) {
                let outcome = session.outcome().map(|outcome| outcome.word().into());
                let verdict = judge::word(&verdict).into();
                tally.samples.push(Sample {
                    index,
                    input,
                    size,
                    steps,
                    verdict,
                    nontrivial,
                    outcome,
                });
            }
        }
        match verdict {
            Err(Stop::Inconclusive) => {
                tally.inconclusive += 1;
                if tally.suspects.get(Tally::SUSPECTS - 1).is_none_or(|last| size < last.size) {
                    tally.suspect(Suspect { size, index, input: case.texts() });
                }
            }
            Err(Stop::Refuted(refutation)) => self.keep(case, size, &refutation, choices),
            _ => {}
        }
        Ok(true)
    }

    #[cold]
    fn keep(&mut self, case: &dyn Case, size: usize, refutation: &Refutation, choices: &Choices) {
        let (finds, mut count) = (&mut self.harvest.finds, 1);
        if let Some(place) = finds.iter().position(|find| find.story.cause == refutation.cause) {
            finds[place].count += 1;
            if finds[place].first_size <= size {
                return;
            }
            count = finds.swap_remove(place).count;
        }
        let input = case.texts();
        let unshrunk = Some(Unshrunk { input: input.clone(), choices: Some(recipe(choices)) });
        let story = Story { input, size, ..judge::story_of(refutation) };
        finds.push(Find { index: Some(self.index), first_size: size, count, story, unshrunk });
    }
}

fn recipe(choices: &Choices) -> Useful {
    Useful { size: choices.size(), values: choices.recording().values.clone() }
}

#[cold]
fn rejection(plan: &Plan<'_>, case: &dyn Case) -> String {
    let input = case.texts();
    let why = match judge::explain(plan.subject, plan.fuel, &input, 0) {
        Ok((Err(Stop::Rejected(why)), _)) => why.to_string(),
        _ => "it is not rejected when it is read back".into(),
    };
    let shown: Vec<String> = input.iter().map(|(name, text)| format!("{name} = {text}")).collect();
    format!("the generator made a case that misses a hypothesis ({why}): {}", shown.join("; "))
}

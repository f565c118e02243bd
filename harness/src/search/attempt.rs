//! The work on one index: make a case, check it, count it.

use gainsay_kit::catalogue::Case;
use gainsay_kit::engine::{ChoicesControl, SessionControl, Written};
use gainsay_kit::{Choices, Outcome, Refutation, Session, Stop, Verdict};
use gainsay_reports::{Find, Sample, Story, Suspect, Tally, Unshrunk, Useful, is_sampled};

use super::guided::Round;
use crate::judge;
use crate::plan::{Plan, hash_of};

/// After this many discards in a row, an index has no case.
const DRAWS: usize = 100;

/// What some cases have brought.
#[derive(Default)]
pub struct Gains {
    pub tally: Tally,
    /// The ways to meet the hypotheses that were checked.
    pub ways: u64,
    pub finds: Vec<Find>,
    /// Cases that reached something new to their round, with what that is.
    pub useful: Vec<(Vec<u32>, Useful)>,
    /// How the main runs ended. The tally has this by word, which is too slow for each case.
    pub outcomes: [u64; Outcome::ALL.len()],
}

/// The work on the case `index`. An `Err` is a fault of the harness.
pub struct Attempt<'w> {
    pub plan: &'w Plan<'w>,
    pub index: u64,
    pub gains: &'w mut Gains,
}

impl Attempt<'_> {
    /// Draws cases, as `round` guides if there is one, until one meets the hypotheses.
    pub fn draw(
        &mut self,
        session: &mut Session,
        choices: &mut Choices,
        round: Option<&Round>,
    ) -> Result<(), String> {
        let (subject, size) = (self.plan.subject, self.plan.size_of(self.index));
        choices.seed(self.plan.seed(self.index));
        for _ in 0..DRAWS {
            match round {
                Some(round) => round.choose(subject, session, choices, size),
                None => choices.draw(size),
            }
            session.reset();
            let Some(case) = session.uncounted(|| subject.generate(session, choices)) else {
                self.discard(session.discarded_for().unwrap_or("the generator found no case"));
                continue;
            };
            let met_hypotheses = self.check(case, session, choices)?;
            if !met_hypotheses {
                continue;
            }
            let news = round.map(|round| round.news(session)).unwrap_or_default();
            if !news.is_empty() {
                self.gains.useful.push((news, recipe(choices)));
            }
            break;
        }
        Ok(())
    }

    fn discard(&mut self, hypothesis: &str) {
        let discards = &mut self.gains.tally.discards;
        if let Some(count) = discards.get_mut(hypothesis) {
            *count += 1;
        } else {
            discards.insert(hypothesis.into(), 1);
        }
    }

    /// Checks and counts `case`. Says whether it met the hypotheses.
    pub fn check(
        &mut self,
        case: &dyn Case,
        session: &Session,
        choices: &Choices,
    ) -> Result<bool, String> {
        let verdict = case.check();
        if let Err(Stop::Rejected(why)) = &verdict {
            if !self.plan.tolerates_rejection && !choices.has_gambled() {
                return Err(rejection(self.plan, case));
            }
            self.discard(why.rule().unwrap_or("a hypothesis with no name"));
            return Ok(false);
        }
        let size = case.size();
        self.count(&verdict, size, session);
        self.sample(case, &verdict, session);
        match verdict {
            Err(Stop::Inconclusive) => self.suspect(case, size),
            Err(Stop::Refuted(refutation)) => self.keep(case, size, &refutation, choices),
            _ => {}
        }
        Ok(true)
    }

    fn count(&mut self, verdict: &Verdict, size: usize, session: &Session) {
        let tally = &mut self.gains.tally;
        tally.count(self.index, size, session.steps());
        tally.nontrivial += u64::from(is_nontrivial(verdict));
        tally.inconclusive += u64::from(matches!(verdict, Err(Stop::Inconclusive)));
        tally.undecided += u64::from(is_undecided(verdict));
        self.gains.ways += session.ways();
        if let Some(outcome) = session.outcome() {
            self.gains.outcomes[outcome as usize] += 1;
        }
    }

    /// Fingerprints evenly spaced cases, and keeps fewer of them in full.
    fn sample(&mut self, case: &dyn Case, verdict: &Verdict, session: &Session) {
        let (index, quota) = (self.index, self.plan.sample_quota);
        if quota == 0 || !is_sampled(index, index + 1, quota.max(Tally::FINGERPRINTS)) {
            return;
        }
        let Written { texts: input, size, binders } = Written::of(case);
        let tally = &mut self.gains.tally;
        tally.binders[0] += binders.bound;
        tally.binders[1] += binders.used;
        tally.fingerprints.push((index, hash_of(&input) as u32));
        if is_sampled(index, index + 1, quota) {
            tally.samples.push(Sample {
                index,
                input,
                size,
                steps: session.steps(),
                verdict: judge::word(verdict).into(),
                nontrivial: is_nontrivial(verdict),
                undecided: is_undecided(verdict),
                outcome: session.outcome().map(|outcome| outcome.word().into()),
            });
        }
    }

    fn suspect(&mut self, case: &dyn Case, size: usize) {
        let tally = &mut self.gains.tally;
        if tally.suspects.get(Tally::SUSPECTS - 1).is_none_or(|last| size < last.size) {
            tally.suspect(Suspect { size, index: self.index, input: case.texts() });
        }
    }

    #[cold]
    fn keep(&mut self, case: &dyn Case, size: usize, refutation: &Refutation, choices: &Choices) {
        let (finds, mut count) = (&mut self.gains.finds, 1);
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

fn is_nontrivial(verdict: &Verdict) -> bool {
    match verdict {
        Ok(held) => held.nontrivial && !held.undecided,
        Err(stop) => matches!(stop, Stop::Refuted(_)),
    }
}

fn is_undecided(verdict: &Verdict) -> bool {
    verdict.as_ref().is_ok_and(|held| held.undecided)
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

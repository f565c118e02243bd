//! Guided search: mutate the choices of cases that reached something new.

use gainsay_kit::catalogue::Subject;
use gainsay_kit::engine::{ChoicesControl, FRESH, SessionControl};
use gainsay_kit::{Choices, MAX_RULES, Session};
use gainsay_reports::{Guide, Useful};
use rustc_hash::FxHashSet;

/// The newest useful cases are the parents: they hold what took longest to reach.
pub const MAX_PARENTS: usize = 96;

/// What the cases of one round see of the search, frozen when it began.
pub struct Round {
    parents: Vec<Useful>,
    features: FxHashSet<u32>,
}

/// What the last case reached: each pair of rules in a row, and its kind of outcome.
pub fn features(session: &Session) -> Vec<u32> {
    let mut features = session.rule_pairs();
    features
        .extend(session.outcome().map(|outcome| (MAX_RULES * MAX_RULES) as u32 + outcome as u32));
    features
}

/// Where the round that holds `position` ends. Rounds lengthen as news gets rare.
pub fn end_of_round(position: u64) -> u64 {
    (position + 1).next_multiple_of(1 << (position / 4).clamp(32, 4096).ilog2())
}

/// Takes in a case that a round found useful, unless an earlier one has brought its news.
pub fn learn(guide: &mut Guide, news: Vec<u32>, case: Useful) {
    let before = guide.features.len();
    guide.features.extend(news);
    if guide.features.len() > before {
        guide.newcomers.push(case);
    }
}

pub fn close_round(guide: &mut Guide) {
    guide.parents.append(&mut guide.newcomers);
    guide.parents.drain(..guide.parents.len().saturating_sub(MAX_PARENTS));
}

impl Round {
    pub fn of(guide: &Guide) -> Round {
        Round { parents: guide.parents.clone(), features: guide.features.iter().copied().collect() }
    }

    pub fn news(&self, session: &Session) -> Vec<u32> {
        let mut news = features(session);
        news.retain(|feature| !self.features.contains(feature));
        news
    }

    /// Sets `choices` to a mutation of a parent or, half of the time, to a fresh draw.
    pub fn choose(
        &self,
        subject: &dyn Subject,
        session: &mut Session,
        choices: &mut Choices,
        size: usize,
    ) {
        choices.draw(size);
        if self.parents.is_empty() {
            return;
        }
        let is_fresh = choices.chance(1, 2);
        if is_fresh {
            return choices.draw(size);
        }
        let parent = &self.parents[choices.below(self.parents.len())];
        let mut values = parent.values.clone();
        match choices.below(3) {
            0 => values.truncate(choices.below(values.len())),
            1 => {
                for _ in 0..choices.between(1, 4) {
                    let place = choices.below(values.len());
                    if let Some(value) = values.get_mut(place) {
                        *value = FRESH;
                    }
                }
            }
            _ => values = with_a_part_copied(parent, subject, session, choices),
        }
        choices.mutate(&values, parent.size);
    }
}

/// The choices of `parent`, with one part overwritten by another of its kind.
fn with_a_part_copied(
    parent: &Useful,
    subject: &dyn Subject,
    session: &mut Session,
    choices: &mut Choices,
) -> Vec<u32> {
    session.reset();
    choices.replay(&parent.values, parent.size);
    session.uncounted(|| subject.generate(session, choices).map(drop));
    let recording = choices.recording().clone();
    choices.draw(0);
    if recording.stretches.is_empty() {
        return Vec::new();
    }
    let old = choices.pick(&recording.stretches);
    let alike: Vec<_> = recording.stretches.iter().filter(|new| new.label == old.label).collect();
    recording.spliced(old, recording.part(*choices.pick(&alike)))
}

#[cfg(test)]
mod tests {
    use super::end_of_round;

    #[test]
    fn all_positions_of_a_round_agree_on_its_end() {
        for position in 0..100_000 {
            assert_eq!(end_of_round(position), end_of_round(end_of_round(position) - 1));
        }
    }
}

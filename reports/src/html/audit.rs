//! The page of an audit.

use askama::Template;

use super::charts::{self, Bar, COLUMN_WIDTH};
use super::parts;
use crate::record::slug;
use crate::{ClaimRecord, Find, Paper, RunRecord, Story, Trace, grouped, percent, seconds};

/// A longer trace folds all but this many rows around its disagreement.
const OPEN_ROWS: usize = 12;

#[derive(Template)]
#[template(path = "audit.html", whitespace = "minimize")]
struct Page<'r> {
    record: &'r RunRecord,
}

/// A state of a trace, with the rule that leaves it or how the run ends.
struct Line<'r> {
    number: u64,
    state: [&'r str; 3],
    note: &'r str,
    disagrees: bool,
}

struct Evidence<'r> {
    histograms: Vec<(&'static str, Vec<Bar>)>,
    mixes: Vec<(&'static str, Vec<Bar>)>,
    unfired: Vec<&'r str>,
    fired: Vec<Vec<Bar>>,
}

pub fn audit(record: &RunRecord) -> askama::Result<String> {
    Page { record }.render()
}

impl<'r> Page<'r> {
    fn tone(&self) -> &'static str {
        match self.record.answer() {
            answer if answer.surprises > 0 => "refuted",
            answer if answer.is_trustworthy() => "survived",
            _ => "vacuous",
        }
    }

    fn claims_of(&self, paper: &Paper) -> Vec<&'r ClaimRecord> {
        self.record.claims.iter().filter(|claim| claim.about.suite == paper.suite).collect()
    }

    /// Surprises first.
    fn finds(&self) -> Vec<(&'r ClaimRecord, &'r Find)> {
        let each = |claim: &'r ClaimRecord| claim.finds.iter().map(move |find| (claim, find));
        let mut finds: Vec<_> = self.record.claims.iter().flat_map(each).collect();
        finds.sort_by_key(|(claim, _)| !claim.is_surprise());
        finds
    }

    fn anchor(&self, claim: &ClaimRecord, find: &Find) -> String {
        format!("find-{}", self.record.slug_of(claim, &find.story.cause))
    }

    fn evidence(&self, claim: &'r ClaimRecord) -> Evidence<'r> {
        let tally = &claim.tally;
        let runs = tally.outcomes.values().sum();
        let outcomes = tally.outcomes.iter().map(|(outcome, count)| (&**outcome, *count, runs));
        let shares = [
            ("nontrivial", tally.nontrivial, tally.cases),
            ("inconclusive", tally.inconclusive, tally.cases),
            ("undecided", tally.undecided, tally.cases),
            ("discarded", tally.discarded(), tally.discarded() + tally.cases),
            ("duplicates*", tally.duplicates(), tally.fingerprints.len() as u64),
            ("variables used*", tally.binders[1], tally.binders[0]),
        ];
        let (mut fired, unfired): (Vec<_>, Vec<_>) =
            self.record.rule_counts(claim).partition(|(_, count)| *count > 0);
        fired.sort_by_key(|(_, count)| *count);
        let most = fired.last().map_or(0, |(_, count)| *count);
        let columns = fired.chunks(fired.len().div_ceil(3).max(1));
        let mut histograms = vec![("Size in nodes", charts::histogram(&tally.sizes))];
        if tally.steps > 0 {
            histograms.push(("Steps a case", charts::histogram(&tally.lengths)));
        }
        let mut mixes =
            vec![("Outcomes", charts::shares(outcomes)), ("Shares", charts::shares(shares))];
        histograms.retain(|(_, bars)| !bars.is_empty());
        mixes.retain(|(_, bars)| !bars.is_empty());
        Evidence {
            histograms,
            mixes,
            unfired: unfired.into_iter().map(|(rule, _)| rule).collect(),
            fired: columns.map(|rules| charts::logarithmic(rules, most)).collect(),
        }
    }

    /// The rows of a trace in groups, each with whether it is folded.
    fn folded(&self, story: &Story, trace: &'r Trace) -> Vec<(bool, Vec<Line<'r>>)> {
        let disagreement = story.disagreement(trace);
        let steps = trace.steps.iter().map(|s| (s.state.each_ref().map(String::as_str), &*s.rule));
        let rows = steps.chain([([&*trace.last, "", ""], trace.closing())]);
        let (mut groups, last) = (Vec::<(bool, Vec<Line<'r>>)>::new(), trace.steps.len());
        for (row, (state, note)) in rows.enumerate() {
            let near = |place: usize| row.abs_diff(place) < OPEN_ROWS / 4;
            let is_open =
                last < OPEN_ROWS || near(0) || near(last) || disagreement.is_some_and(near);
            let number = if row == last { trace.length } else { row as u64 };
            let line = Line { number, state, note, disagrees: disagreement == Some(row) };
            match groups.last_mut() {
                Some((is_folded, lines)) if *is_folded != is_open => lines.push(line),
                _ => groups.push((!is_open, vec![line])),
            }
        }
        groups
    }
}

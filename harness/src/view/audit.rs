//! The results of an audit in the terminal.

use std::path::Path;

use anstyle::Style;
use gainsay_reports::{
    ClaimRecord, Expected, Find, RunRecord, Status, Strategy, Texts, grouped, percent,
};

use super::{BAD, DOUBTFUL, GOOD, KNOWN, Table, paint, quoted_path, say, story};

fn style_of(claim: &ClaimRecord) -> Style {
    match (claim.status(), claim.about.expected) {
        (Status::Refuted, Expected::Holds) => BAD,
        (Status::Refuted, Expected::Refuted) => KNOWN,
        (Status::Survived, Expected::Holds) => GOOD,
        _ => DOUBTFUL,
    }
}

/// A find that was shown while the search ran: its path in the run directory, and its case.
pub type Announced = (String, Texts);

pub fn print(record: &RunRecord, directory: &Path, announced: &[Announced]) {
    say!();
    table(record);
    for file in &record.rule_files {
        say!("\n{}: {}", file.suite, record.coverage(file));
        for (rule, reason) in &file.unusable {
            say!("  {} {reason}", paint(DOUBTFUL, format!("The generator cannot use {rule}:")));
        }
    }
    // Surprises come last, where the eye is when the run ends.
    let mut claims: Vec<&ClaimRecord> = record.claims.iter().collect();
    claims.sort_by_key(|claim| claim.is_surprise());
    for claim in &claims {
        blocks(record, claim, directory, announced);
    }
    say!();
    for gap in record.gaps.iter().take(20) {
        say!("{}", paint(DOUBTFUL, gap));
    }
    let answer = record.answer();
    let style = if answer.surprises > 0 {
        BAD
    } else if answer.is_trustworthy() {
        GOOD
    } else {
        DOUBTFUL
    };
    say!("{}\n{}", paint(style, &answer), record.byline());
    say!("report: {}", directory.join("index.html").display());
}

fn table(record: &RunRecord) {
    let mut headings =
        vec!["claim", "status", ">cases", ">nontrivial", ">inconclusive", ">size", ">steps"];
    let has_undecided = record.claims.iter().any(|claim| claim.tally.undecided > 0);
    if has_undecided {
        headings.push(">undecided");
    }
    if record.settings.strategy == Strategy::Exhaustive {
        headings.push("tried");
    }
    let mut table = Table::new(&headings);
    for claim in &record.claims {
        let tally = &claim.tally;
        let mut cells = vec![
            claim.about.id.clone(),
            claim.standing().into(),
            grouped(tally.cases),
            percent(tally.nontrivial, tally.cases),
            percent(tally.inconclusive, tally.cases),
            format!("{:.0}", tally.mean_size()),
            grouped(tally.steps),
        ];
        if has_undecided {
            cells.push(percent(tally.undecided, tally.cases));
        }
        cells.extend(claim.exhausted());
        table.row(style_of(claim), cells);
    }
    table.print();
}

fn head(style: Style, label: &str, claim: &ClaimRecord) {
    say!("\n{} {} ({})", paint(style, label), claim.about.id, claim.about.source());
}

/// One find. A rule file's comes with its runs.
pub fn find(record: &RunRecord, claim: &ClaimRecord, find: &Find, directory: &Path) {
    let about = &claim.about;
    let label = if claim.is_surprise() { "COUNTEREXAMPLE" } else { "known erratum" };
    head(style_of(claim), label, claim);
    let more = [
        (!about.caveat.is_empty()).then(|| ("note", about.caveat.clone())),
        (find.count > 1).then(|| ("seen", format!("{} times", grouped(find.count)))),
        find.index.is_none().then(|| ("from", "the corpus".into())),
        Some(("replay", replay_command(record, claim, find, directory))),
    ];
    story::block(&find.story, more.into_iter().flatten());
    if record.rule_file(&about.suite).is_some() {
        story::runs(&find.story, story::UNASKED_STEPS);
    }
}

fn replay_command(
    record: &RunRecord,
    claim: &ClaimRecord,
    find: &Find,
    directory: &Path,
) -> String {
    let path = quoted_path(&directory.join(record.path_of(claim, find)));
    format!("{} replay {path}", record.program)
}

fn blocks(record: &RunRecord, claim: &ClaimRecord, directory: &Path, announced: &[Announced]) {
    for found in &claim.finds {
        let is_shown_above =
            announced.contains(&(record.path_of(claim, found), found.story.input.clone()));
        // With --keep-going, its count has grown since.
        if !is_shown_above || record.settings.keep_going {
            find(record, claim, found, directory);
        } else if claim.is_surprise() {
            head(BAD, "refuted above:", claim);
            let command = replay_command(record, claim, found, directory);
            story::labelled(&vec![("replay".into(), command)]);
        }
    }
    if let Some(doubt) = claim.doubt().filter(|_| record.complete || claim.fault.is_some()) {
        head(DOUBTFUL, if claim.fault.is_some() { "HARNESS ERROR" } else { "VACUOUS" }, claim);
        let repeat =
            claim.fault.iter().map(|fault| ("repeat".into(), record.command_for(claim, fault)));
        story::labelled(&[("cause".into(), doubt)].into_iter().chain(repeat).collect());
    }
}

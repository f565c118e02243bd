//! The results of an audit in the terminal.

use std::path::Path;

use anstyle::Style;
use gainsay_reports::{ClaimRecord, Expected, Record, Status, Strategy, grouped, percent};

use super::{BAD, DOUBTFUL, GOOD, KNOWN, Table, paint, quoted_path, say, story};

fn style_of(claim: &ClaimRecord) -> Style {
    match (claim.status(), claim.about.expected) {
        (Status::Refuted, Expected::Holds) => BAD,
        (Status::Refuted, Expected::Refuted) => KNOWN,
        (Status::Survived, Expected::Holds) => GOOD,
        _ => DOUBTFUL,
    }
}

pub fn print(record: &Record, directory: &Path) {
    say!();
    table(record);
    // Surprises come last, where the eye is when the run ends.
    let mut claims: Vec<&ClaimRecord> = record.claims.iter().collect();
    claims.sort_by_key(|claim| claim.is_surprise());
    for claim in &claims {
        blocks(record, claim, directory);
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

fn table(record: &Record) {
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

fn blocks(record: &Record, claim: &ClaimRecord, directory: &Path) {
    let about = &claim.about;
    let head = |style, label| say!("\n{} {} ({})", paint(style, label), about.id, about.source());
    for find in &claim.finds {
        head(style_of(claim), if claim.is_surprise() { "COUNTEREXAMPLE" } else { "known erratum" });
        let path = quoted_path(&directory.join(record.path_of(claim, find)));
        let more = [
            (!about.caveat.is_empty()).then(|| ("note", about.caveat.clone())),
            (find.count > 1).then(|| ("seen", format!("{} times", grouped(find.count)))),
            find.index.is_none().then(|| ("from", "the corpus".into())),
            Some(("replay", format!("{} replay {path}", record.program))),
        ];
        story::block(&find.story, more.into_iter().flatten());
    }
    if let Some(doubt) = claim.doubt().filter(|_| record.complete || claim.fault.is_some()) {
        head(DOUBTFUL, if claim.fault.is_some() { "HARNESS ERROR" } else { "VACUOUS" });
        let repeat =
            claim.fault.iter().map(|fault| ("repeat".into(), record.command_for(claim, fault)));
        story::labelled(&[("cause".into(), doubt)].into_iter().chain(repeat).collect());
    }
}

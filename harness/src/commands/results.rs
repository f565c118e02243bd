//! `diff` and `report`.

use std::path::Path;

use gainsay_reports::{DerivedRecord, MUTANTS, MutantsRecord, RunRecord, read_json};

use crate::campaign::{self, Directory};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::view::{self, BAD, PLAIN, Table, say};

pub fn diff(old: &Path, new: &Path, json: bool) -> Result<Exit> {
    let (changes, is_complete) = campaign::diff::diff(old, new)?;
    let is_bad = changes.iter().any(|change| change.bad);
    if !is_complete {
        view::warn(format_args!("{} is an unfinished run", new.display()));
    }
    if json {
        changes.iter().for_each(view::json);
    } else if changes.is_empty() {
        say!("No changes.");
    } else {
        let mut table = Table::new(&["claim", "change", "detail"]);
        for change in changes {
            table.row(
                if change.bad { BAD } else { PLAIN },
                [change.claim, change.change.into(), change.detail],
            );
        }
        table.print();
        say!("\n{}", if is_bad { "Something is new and bad." } else { "Nothing is new and bad." });
    }
    Ok(if is_bad { Exit::Counterexample } else { Exit::AsExpected })
}

pub fn report(path: &Path) -> Result<Exit> {
    let read_mutants = || read_json::<MutantsRecord>(&path.join(MUTANTS)).map_err(bad_input);
    let read_derived = || DerivedRecord::read(path).map_err(bad_input);
    let is_mutants = path.join(MUTANTS).exists();
    let _directory = Directory::open(path, |path| match is_mutants {
        true => read_mutants().and_then(|_| read_derived()).map(drop),
        false => RunRecord::read(path).map(drop).map_err(bad_input),
    })?;
    if is_mutants && let Some(record) = read_derived()? {
        record.write(path).map_err(no_verdict)?;
        say!("{}", record.answer());
    } else if is_mutants {
        let record = read_mutants()?;
        record.write(path).map_err(no_verdict)?;
        say!("{}", record.answer());
    } else {
        let record = RunRecord::read(path).map_err(bad_input)?;
        record.write_reports(path).map_err(no_verdict)?;
        say!("{}", record.answer());
    }
    say!("report: {}", path.join("index.html").display());
    Ok(Exit::AsExpected)
}

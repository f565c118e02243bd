//! The CSV files.

use std::path::Path;

use crate::{Error, Record, RunRecord};

/// A table in which a spreadsheet reads no cell as a formula.
pub fn table<'h>(
    header: impl AsRef<[&'h str]>,
    rows: impl IntoIterator<Item = impl IntoIterator<Item = String>>,
) -> csv::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(header.as_ref())?;
    for row in rows {
        writer.write_record(row.into_iter().map(|cell| {
            match cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
                true => format!("'{cell}"),
                false => cell,
            }
        }))?;
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

pub fn claims(record: &RunRecord) -> csv::Result<Vec<u8>> {
    #[rustfmt::skip]
    let header = [
        "claim", "variant", "expected", "status", "cases", "nontrivial", "inconclusive",
        "mean_size", "steps", "cpu_seconds", "counterexample",
    ];
    let rows = record.summary().claims.into_iter().map(|row| {
        [
            row.claim,
            row.variant.unwrap_or_default(),
            row.expected.to_string(),
            row.status.to_string(),
            row.cases.to_string(),
            row.nontrivial.to_string(),
            row.inconclusive.to_string(),
            row.mean_size.to_string(),
            row.steps.to_string(),
            row.cpu_seconds.to_string(),
            row.counterexample.unwrap_or_default(),
        ]
    });
    table(header, rows)
}

pub fn rules(record: &Record) -> csv::Result<Vec<u8>> {
    let rows = record.claims.iter().flat_map(|claim| {
        let row =
            |(rule, count): (&str, u64)| [claim.about.id.clone(), rule.into(), count.to_string()];
        record.rule_counts(claim).map(row)
    });
    table(["claim", "rule", "count"], rows)
}

/// The rows of a run's `rules.csv`: claim, rule and count.
pub fn read_rule_counts(directory: &Path) -> Result<Vec<(String, String, u64)>, Error> {
    let path = directory.join("rules.csv");
    let rows = csv::Reader::from_path(&path).and_then(|mut reader| reader.deserialize().collect());
    let rows: Vec<(String, String, u64)> = rows.map_err(|error| Error::new(&path, error))?;
    // A name such as `+I` was written with a `'` before it, so as not to be a formula.
    let unguarded = |rule: String| rule.strip_prefix('\'').map_or(rule.clone(), str::to_owned);
    Ok(rows.into_iter().map(|(claim, rule, count)| (claim, unguarded(rule), count)).collect())
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_cell_is_a_formula() {
        let rows = ["-1 + x", "=A1", "@ y", "a, \"b\""].map(|cell| [cell.to_owned()]);
        let text = String::from_utf8(super::table(["term"], rows).unwrap()).unwrap();
        assert_eq!(text, "term\n'-1 + x\n'=A1\n'@ y\n\"a, \"\"b\"\"\"\n");
    }
}

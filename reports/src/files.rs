//! The files of a run directory: written whole or not at all, and read with care.

use std::fmt::{self, Display};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{
    ClaimRecord, Find, RULES_FORMAT, Record, RunRecord, Summary, html, junit, markdown,
    observations, tables,
};

pub const RECORD: &str = "record.json";
pub const SUMMARY: &str = "summary.json";

/// A file that could not be read or written, and why.
#[derive(Debug)]
pub struct Error {
    pub path: PathBuf,
    pub cause: String,
}

impl Error {
    pub fn new(path: &Path, cause: impl Display) -> Error {
        Error { path: path.to_owned(), cause: cause.to_string() }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.cause)
    }
}

/// Replaces `path` in one step, so that a crash or a full disk leaves the old file good.
pub fn write_atomically(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Error> {
    replace(path, contents.as_ref(), false)
}

fn replace(path: &Path, contents: &[u8], durably: bool) -> Result<(), Error> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let draft = path.with_file_name(format!(".{name}.{}.tmp", std::process::id()));
    let write = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = File::create(&draft)?;
        file.write_all(contents)?;
        if durably {
            file.sync_data()?;
        }
        fs::rename(&draft, path)
    };
    write().map_err(|error| {
        fs::remove_file(&draft).ok();
        Error::new(path, format_args!("cannot write: {error}"))
    })
}

pub(crate) fn write_json(path: &Path, value: &impl Serialize, pretty: bool) -> Result<(), Error> {
    let json = if pretty { serde_json::to_vec_pretty(value) } else { serde_json::to_vec(value) };
    let mut json = json.map_err(|error| Error::new(path, error))?;
    json.push(b'\n');
    replace(path, &json, true)
}

/// Reads a JSON file that has a `format`.
pub fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    #[derive(Deserialize)]
    struct Header {
        format: u32,
    }
    let bytes =
        fs::read(path).map_err(|error| Error::new(path, format_args!("cannot read: {error}")))?;
    let damaged = |error| Error::new(path, format_args!("the file is damaged: {error}"));
    let Header { format } = serde_json::from_slice(&bytes).map_err(damaged)?;
    if format > RULES_FORMAT {
        let cause =
            format!("its format {format} is newer than this version reads ({RULES_FORMAT})");
        return Err(Error::new(path, cause));
    }
    serde_json::from_slice(&bytes).map_err(damaged)
}

impl RunRecord {
    /// Reads a run directory, and checks that the files that scripts rely on are whole.
    pub fn read(directory: &Path) -> Result<RunRecord, Error> {
        read_json::<Summary>(&directory.join(SUMMARY))?;
        let record: RunRecord = read_json(&directory.join(RECORD))?;
        for claim in &record.claims {
            for path in claim.finds.iter().map(|find| directory.join(record.path_of(claim, find))) {
                let text = fs::read_to_string(&path).map_err(|error| Error::new(&path, error))?;
                let table = text.parse::<toml::Table>().map_err(|error| error.message().to_owned());
                let input = table.and_then(|t| t.get("input").map(drop).ok_or("no input".into()));
                input
                    .map_err(|why| Error::new(&path, format_args!("the file is damaged: {why}")))?;
            }
        }
        Ok(record)
    }

    pub fn write_find(
        &self,
        directory: &Path,
        claim: &ClaimRecord,
        find: &Find,
    ) -> Result<(), Error> {
        let file = self.case_text(claim, &find.story.input, find.index);
        replace(&directory.join(self.path_of(claim, find)), file.as_bytes(), true)
    }

    /// Writes what a resumed run needs, and the summary.
    pub fn write_checkpoint(&self, directory: &Path) -> Result<(), Error> {
        write_json(&directory.join(RECORD), self, false)?;
        write_json(&directory.join(SUMMARY), &self.summary(), true)
    }

    /// Writes every find as a case file.
    pub fn write_finds(&self, directory: &Path) -> Result<(), Error> {
        for folder in ["counterexamples", "suspects"].map(|name| directory.join(name)) {
            fs::create_dir_all(&folder).map_err(|error| Error::new(&folder, error))?;
        }
        self.claims.iter().try_for_each(|claim| {
            claim.finds.iter().try_for_each(|find| self.write_find(directory, claim, find))
        })
    }

    /// Writes everything that follows from the record.
    pub fn write_reports(&self, directory: &Path) -> Result<(), Error> {
        let failed = |error: &dyn Display| Error::new(directory, error);
        let mut files = vec![
            ("claims.csv".to_owned(), tables::claims(self).map_err(|error| failed(&error))?),
            ("rules.csv".into(), tables::rules(self).map_err(|error| failed(&error))?),
            ("junit.xml".into(), junit::render(self).map_err(|error| failed(&error))?.into()),
            ("summary.md".into(), markdown::render(self).into()),
            ("observations.jsonl".into(), observations::render(self).into()),
            ("index.html".into(), html::audit(self).map_err(|error| failed(&error))?.into()),
        ];
        for claim in &self.claims {
            for (suspect, number) in claim.tally.suspects.iter().zip(1..) {
                let file = self.case_text(claim, &suspect.input, Some(suspect.index));
                let name = format!("suspects/{}-{number}.toml", self.slug_of(claim, ""));
                files.push((name, file.into()));
            }
        }
        files
            .into_iter()
            .try_for_each(|(name, bytes)| write_atomically(&directory.join(name), bytes))
    }
}

/// The same, for a run that has no rule file.
impl Record {
    /// As [`RunRecord::read`]. A run with rule files is refused, since its record would lose them.
    pub fn read(directory: &Path) -> Result<Record, Error> {
        let record = RunRecord::read(directory)?;
        if !record.rule_files.is_empty() {
            return Err(Error::new(directory, "it holds rule files; read it as a `RunRecord`"));
        }
        Ok(record.results)
    }

    pub fn write_find(
        &self,
        directory: &Path,
        claim: &ClaimRecord,
        find: &Find,
    ) -> Result<(), Error> {
        self.without_rule_files().write_find(directory, claim, find)
    }

    pub fn write_checkpoint(&self, directory: &Path) -> Result<(), Error> {
        self.without_rule_files().write_checkpoint(directory)
    }

    pub fn write_finds(&self, directory: &Path) -> Result<(), Error> {
        self.without_rule_files().write_finds(directory)
    }

    pub fn write_reports(&self, directory: &Path) -> Result<(), Error> {
        self.without_rule_files().write_reports(directory)
    }

    fn without_rule_files(&self) -> RunRecord {
        RunRecord { results: self.clone(), rule_files: Vec::new() }
    }
}

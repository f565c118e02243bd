//! Case files, as they are read.

use std::path::{Path, PathBuf};

use gainsay_kit::Diagnostic;
use gainsay_reports::{CaseFile, RULES_FORMAT, Texts};
use toml::Value;

use super::table::BACKSLASH_HINT;
use super::{Source, Table};
use crate::exit::{Failure, Result, bad_input};

/// A case file, and its text for errors to point into.
pub struct Loaded {
    pub file: CaseFile,
    /// The name and text of each source of the rules that it was made under, if it holds them.
    pub rules: Texts,
    pub source: Source,
}

impl Loaded {
    pub fn read(path: &Path) -> Result<Loaded> {
        Loaded::parse(Source::read(path)?)
    }

    pub fn parse(source: Source) -> Result<Loaded> {
        let wrong = |what: &str| bad_input(format!("{}: {what}", source.name));
        let table = Table::parse(&source)?;
        match table.0.get("format").map(|format| Table::text(format)?.parse::<u64>().ok()) {
            Some(Some(format)) if format > RULES_FORMAT.into() => {
                let what = format!(
                    "its format {format} is newer than this version reads ({RULES_FORMAT})"
                );
                return Err(wrong(&what));
            }
            Some(None | Some(0)) => return Err(wrong("`format` must be a whole number from 1")),
            _ => {}
        }
        table.only_has(&source, &["format", "claim", "variant", "input", "origin", "rules"])?;
        let name = |key: &str| match table.0.get(key) {
            Some(Value::String(name)) => {
                Ok(Some(name.clone()).filter(|name| !name.trim().is_empty()))
            }
            Some(_) => Err(wrong(&format!("`{key}` must be a string"))),
            None => Ok(None),
        };
        let claim =
            name("claim")?.ok_or_else(|| wrong("not a case file: the key `claim` is missing"))?;
        let inputs = table.0.get("input").and_then(Value::as_table);
        let inputs =
            inputs.ok_or_else(|| wrong("not a case file: the table `[input]` is missing"))?;
        let input = inputs.iter().map(|(name, value)| {
            let text = Table::text(value)
                .ok_or_else(|| wrong(&format!("the input `{name}` must be a string")));
            Ok((name.clone(), text?))
        });
        let origin = table.0.get("origin").and_then(Value::as_table).cloned().unwrap_or_default();
        let file = CaseFile {
            claim,
            variant: name("variant")?,
            input: input.collect::<Result<_>>()?,
            origin,
        };
        let rules = table.0.get("rules").map_or(Some(Vec::new()), held_rules);
        let rules = rules
            .ok_or_else(|| wrong("each `[[rules]]` must have the strings `name` and `text`"))?;
        Ok(Loaded { file, rules, source })
    }

    /// The fuel that the case was found with, if that was not its suite's usual.
    pub fn fuel(&self) -> Option<u64> {
        self.file.origin.get("fuel")?.as_integer()?.try_into().ok()
    }

    /// Why the case is rejected, with the place in the file if the input stands there as it is.
    pub fn diagnose(&self, diagnostic: &Diagnostic) -> Failure {
        let Some((name, text)) = diagnostic.span().and_then(|span| self.file.input.get(span.text))
        else {
            return bad_input(format!("{}: {diagnostic}", self.source.name));
        };
        let whole = &self.source.text;
        let is_key = |line: &&str| {
            let key = line.split('=').next().unwrap_or_default();
            key.trim().trim_matches(['"', '\'']) == name
        };
        let value = whole.lines().find(is_key).and_then(|line| Some(line.split_once('=')?.1));
        let start = value.map_or(0, |value| value.as_ptr().addr() - whole.as_ptr().addr());
        if let Some(offset) = whole[start..].find(text) {
            return self.source.diagnose(diagnostic, start + offset);
        }
        let line = whole[..start].matches('\n').count() + 1;
        let name = format!("{}, line {line}, input `{name}`", self.source.name);
        let mut failure = Source { name, text: text.clone() }.diagnose(diagnostic, 0);
        if diagnostic.is_syntax() && value.is_some_and(|v| v.trim_start().starts_with('"')) {
            failure.message += &format!("\n{BACKSLASH_HINT}");
        }
        failure
    }
}

fn held_rules(tables: &Value) -> Option<Texts> {
    let source = |table: &Value| {
        let string = |key| Some(table.get(key)?.as_str()?.to_owned());
        Some((string("name")?, string("text")?))
    };
    tables.as_array()?.iter().map(source).collect()
}

/// The `.toml` files in a folder and below it, in order.
pub fn case_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let unreadable = |error| bad_input(format!("cannot read {}: {error}", folder.display()));
    let mut entries: Vec<_> = folder.read_dir().and_then(Iterator::collect).map_err(unreadable)?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    let mut files = Vec::new();
    for entry in
        entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'))
    {
        let path = entry.path();
        if entry.file_type().map_err(unreadable)?.is_dir() {
            files.extend(case_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
            files.push(path);
        }
    }
    Ok(files)
}

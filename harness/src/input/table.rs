//! TOML as people write it.

use super::Source;
use crate::exit::{Result, bad_input};
use crate::select::unknown;

pub const BACKSLASH_HINT: &str =
    r"hint: in double quotes a backslash starts an escape; use single quotes, as in '\x. x'";

/// The top of a TOML file, whose keys are in lower case and have `-` for `_`.
pub struct Table(pub toml::Table);

impl Table {
    pub fn parse(source: &Source) -> Result<Table> {
        // No-break spaces stay as they are in a file that parses with them.
        let parsed = source.text.parse::<toml::Table>().or_else(|_| {
            let blank = |c: char| {
                if c.is_whitespace() && !c.is_ascii() { " ".repeat(c.len_utf8()) } else { c.into() }
            };
            source.text.chars().map(blank).collect::<String>().parse()
        });
        let parsed = parsed.map_err(|error| {
            let place = error.span().unwrap_or(0..0);
            let mut failure = source.error(place.clone(), error.message().trim());
            let (before, after) =
                source.text.split_at(source.text.floor_char_boundary(place.start));
            let line = before
                .rsplit('\n')
                .next()
                .into_iter()
                .chain(after.lines().next())
                .collect::<String>();
            if error.message().contains("escape") || line.contains('"') && line.contains('\\') {
                failure.message += &format!("\n{BACKSLASH_HINT}");
            } else if line.contains(['“', '”', '‘', '’']) {
                failure.message += "\nhint: TOML needs straight quotes, not curly ones";
            }
            failure
        })?;
        let mut table = toml::Table::new();
        for (key, value) in parsed {
            if table.insert(key.to_lowercase().replace('_', "-"), value).is_some() {
                return Err(bad_input(format!("{}: the key `{key}` is given twice", source.name)));
            }
        }
        Ok(Table(table))
    }

    pub fn only_has(&self, source: &Source, keys: &[&str]) -> Result<()> {
        match self.0.keys().find(|key| !keys.contains(&key.as_str())) {
            Some(key) => {
                Err(bad_input(format!("{}: {}", source.name, unknown("key", key, keys).message)))
            }
            None => Ok(()),
        }
    }

    /// A string, a number or a Boolean as text.
    pub fn text(value: &toml::Value) -> Option<String> {
        match value {
            toml::Value::String(text) => Some(text.clone()),
            toml::Value::Array(_) | toml::Value::Table(_) => None,
            other => Some(other.to_string()),
        }
    }
}

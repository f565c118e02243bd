//! `new`.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use gainsay_rules::{SHIPPED, STARTER};

use crate::campaign::program_name;
use crate::exit::{Exit, Result, bad_input};
use crate::rule_files::{Opened, Shelf, is_rule_path, shipped};
use crate::view::{quoted_path, say};

const STARTER_ID: &str = "starter";

#[derive(clap::Args)]
pub struct New {
    /// The file to write; its name ends in .rules, and gives the suite its id
    file: PathBuf,
    /// Copies a shipped file [default: a commented starter]
    #[arg(long, value_name = "ID", ignore_case = true, value_parser = clap::builder::PossibleValuesParser::new(SHIPPED.iter().map(|(id, _)| *id)))]
    from: Option<String>,
}

impl New {
    pub fn run(self, shelf: &Shelf) -> Result<Exit> {
        let name = self.file.display();
        if !is_rule_path(&self.file.to_string_lossy()) {
            return Err(bad_input(format!("{name}: the name of a rule file ends in `.rules`")));
        }
        let (id, text) = self.from.as_deref().and_then(shipped).unwrap_or((STARTER_ID, STARTER));
        let (id, text) = self.renamed(shelf, id, text).unwrap_or((id, text.into()));
        create(&self.file, &text).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists if self.file.symlink_metadata().is_ok() => {
                bad_input(format!("{name} exists already; choose another name"))
            }
            _ => bad_input(format!("cannot write {name}: {error}")),
        })?;
        say!("Wrote {name}, with the suite `{id}`. To look for counterexamples:");
        say!("  {} audit {}", program_name(), quoted_path(&self.file));
        Ok(Exit::AsExpected)
    }

    /// The id that the file's name gives, and `text` under it, if it is an id and a free one.
    fn renamed(&self, shelf: &Shelf, old_id: &str, text: &str) -> Option<(&str, String)> {
        let id = self.file.file_stem()?.to_str()?;
        if shelf.suite(id).is_some() || shipped(id).is_some() {
            return None;
        }
        let text = text.replacen(&format!("\nsuite {old_id} "), &format!("\nsuite {id} "), 1);
        let is_valid = Opened::shipped(id, &text).is_ok_and(|opened| opened.file.id() == id);
        is_valid.then_some((id, text))
    }
}

/// Writes a file that must not exist, and leaves no part of one behind.
fn create(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let written = File::create_new(path)?.write_all(text.as_bytes());
    if written.is_err() {
        fs::remove_file(path).ok();
    }
    written
}

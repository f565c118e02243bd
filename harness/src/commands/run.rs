//! `run`.

use std::path::PathBuf;

use gainsay_kit::Session;
use gainsay_kit::engine::SessionControl;
use serde_json::{Value, json};

use crate::campaign::positive;
use crate::exit::{Exit, Result, bad_input};
use crate::input::Source;
use crate::rule_files::Shelf;
use crate::view::{self, say, story};
use crate::{judge, select};

pub const TRACED_STEPS: usize = 10_000;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("program").required(true))]
pub struct Run {
    /// The id of a language, or a rule file for its first one
    language: String,
    /// The program; `-` is standard input
    #[arg(group = "program")]
    file: Option<PathBuf>,
    /// The program itself, in place of a file
    #[arg(short = 'e', value_name = "TEXT", group = "program", allow_hyphen_values = true)]
    text: Option<String>,
    /// Changes the paper's rules
    #[arg(long)]
    variant: Option<String>,
    /// Steps that the run may take
    #[arg(long, value_name = "N", default_value = "1000000", value_parser = positive())]
    fuel: u64,
    /// Prints each step with its rule
    #[arg(long)]
    trace: bool,
    /// Prints the typing derivation
    #[arg(long, conflicts_with = "json")]
    derivation: bool,
    /// Prints the translation to this language, and does not run
    #[arg(long, value_name = "LANGUAGE", conflicts_with_all = ["trace", "derivation"])]
    to: Option<String>,
    /// Prints one JSON object
    #[arg(long)]
    json: bool,
}

impl Run {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let language = shelf.language(&self.language)?;
        shelf.open_variant(self.variant.as_deref())?;
        let dialect = select::language(shelf.catalogue(), &language, self.variant.as_deref())?;
        let source = match &self.file {
            Some(path) => Source::read(path)?,
            None => Source { name: "<-e>".into(), text: self.text.clone().unwrap_or_default() },
        };
        let session =
            Session::explaining(self.fuel).tracing(if self.trace { TRACED_STEPS } else { 0 });
        let session = if self.derivation { session.deriving() } else { session };
        let mut answer = json!({ "language": dialect.language.id });
        let interpreter = dialect.language.interpreters.under(dialect.variant);
        let program = interpreter.load(&session, &source.text).map_err(|diagnostic| {
            if self.json {
                view::json(&json!({ "language": dialect.language.id, "type": null, "error": diagnostic.to_string() }));
            }
            source.diagnose(&diagnostic, 0)
        })?;
        if let Some(typed) = &self.to {
            let (id, targets) = (dialect.language.id, dialect.language.targets);
            let target =
                targets.iter().find(|target| select::is_named(target, typed)).ok_or_else(|| {
                    bad_input(match targets {
                        [] => format!("`{id}` has no translation"),
                        _ => format!(
                            "`{id}` translates to `{}`, not to `{typed}`",
                            targets.join("` or `")
                        ),
                    })
                })?;
            let translation =
                program.translate(target).map_err(|error| source.diagnose(&error, 0))?;
            match self.json {
                true => view::json(&json!({ "language": target, "program": translation })),
                false => say!("{translation}"),
            }
            return Ok(Exit::AsExpected);
        }
        for tree in session.take_evidence().derivations.iter() {
            story::derivation(tree, "", "");
        }
        let (checking_steps, ending) = (session.steps(), program.run());
        let facts = [
            ("type", program.ty().map(Value::from)),
            ("outcome", ending.as_ref().map(|ending| ending.outcome().word().into())),
            ("result", ending.as_ref().and_then(|ending| ending.result()).map(Value::from)),
            ("steps", ending.map(|_| (session.steps() - checking_steps).into())),
        ];
        let facts = facts.into_iter().filter_map(|(key, value)| Some((key, value?)));
        let traces: Vec<_> = session.take_evidence().traces.into_iter().map(judge::trace).collect();
        if self.json {
            facts
                .chain(self.trace.then(|| ("traces", json!(traces))))
                .for_each(|(key, value)| answer[key] = value);
            view::json(&answer);
            return Ok(Exit::AsExpected);
        }
        for trace in &traces {
            story::trace(trace, None);
        }
        let mut facts = facts.peekable();
        if facts.peek().is_none() {
            say!("well-formed, with nothing to run");
        }
        for (key, value) in facts {
            say!("{key:8} {}", value.as_str().map_or(value.to_string(), Into::into))
        }
        Ok(Exit::AsExpected)
    }
}

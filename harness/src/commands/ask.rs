//! `ask`.

use clap::builder::RangedU64ValueParser;
use gainsay_rules::{Answer, AskOptions, Solution};
use serde_json::{Value, json};

use super::sample::input_json;
use crate::campaign::positive;
use crate::exit::{Exit, Result};
use crate::input::Source;
use crate::rule_files::{self, Shelf};
use crate::select;
use crate::view::{self, BAD, DOUBTFUL, GOOD, paint, say, story};

#[derive(clap::Args)]
pub struct Ask {
    /// A rule file, or the id of a shipped one
    file: String,
    /// What to ask; its metavariables are the unknowns
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// How many answers to print at most [default: 10]
    #[arg(short = 'n', long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::from(1..=1_000_000))]
    answers: Option<usize>,
    /// Changes the file's rules
    #[arg(long)]
    variant: Option<String>,
    /// Steps that a run may take; it bounds the search too
    #[arg(long, value_name = "N", value_parser = positive())]
    fuel: Option<u64>,
    /// Prints one JSON object
    #[arg(long)]
    json: bool,
}

impl Ask {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let id = shelf.open_file_or_id(&self.file)?.id().to_owned();
        shelf.open_variant(self.variant.as_deref())?;
        let file = shelf.file_of(&id)?;
        let mut options = AskOptions::default();
        options.solutions = self.answers;
        options.fuel = self.fuel;
        if let Some(name) = &self.variant {
            let (_, variant) =
                select::variant(shelf.catalogue(), name, |suite| suite.info.id == file.id())?;
            options.variant = Some(variant.name.into());
        }
        let formula = Source::new("<formula>".into(), &self.formula);
        let answer = file
            .ask(&formula.text, &options)
            .map_err(|problems| rule_files::failure(&problems, |_, _| formula.name.clone()))?;
        match self.json {
            true => view::json(&as_json(&answer)),
            false => print(&answer),
        }
        Ok(match answer {
            Answer::Yes { .. } => Exit::AsExpected,
            Answer::No(_) => Exit::Counterexample,
            Answer::Unknown => Exit::NoVerdict,
        })
    }
}

fn as_json(answer: &Answer) -> Value {
    match answer {
        Answer::Yes { solutions, are_all } => {
            let solutions: Vec<Value> = solutions.iter().map(|s| input_json(&s.values)).collect();
            json!({ "answer": "yes", "solutions": solutions, "complete": are_all })
        }
        Answer::No(lines) => {
            json!({ "answer": "no", "solutions": [], "complete": true, "reason": lines.join("\n") })
        }
        Answer::Unknown => json!({ "answer": "unknown", "solutions": [], "complete": false }),
    }
}

fn print(answer: &Answer) {
    match answer {
        Answer::Yes { solutions, are_all } => {
            for (place, solution) in solutions.iter().enumerate() {
                if place > 0 {
                    say!();
                }
                print_solution(solution);
            }
            let has_unknowns = solutions.iter().any(|solution| !solution.values.is_empty());
            if has_unknowns && !are_all {
                say!("\nThere may be more answers; -n and --fuel let the search go further.");
            }
        }
        Answer::No(lines) => {
            say!("{}", paint(BAD, "no"));
            lines.iter().for_each(|line| say!("  {line}"));
        }
        Answer::Unknown => {
            say!("{}: the search ran out of fuel; try a larger --fuel", paint(DOUBTFUL, "unknown"));
        }
    }
}

fn print_solution(solution: &Solution) {
    say!("{}", paint(GOOD, "yes"));
    for (unknown, text) in &solution.values {
        say!("  {unknown} = {text}");
    }
    for derivation in &solution.derivations {
        story::derivation(derivation, "  ", "  ");
    }
}

//! `compare`.

use std::path::PathBuf;
use std::time::Instant;

use gainsay_kit::Session;
use gainsay_kit::catalogue::Incomparable;
use gainsay_reports::{About, Settings, Tally, counted, grouped};
use serde_json::json;

use crate::campaign::{fresh_seed, parse_seconds, positive};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::input::Source;
use crate::plan::Plan;
use crate::rule_files::Shelf;
use crate::search::Solo;
use crate::view::{self, BAD, paint, say, story};
use crate::{select, shrink};

const DEFAULT_CASES: u64 = 50_000;
const DEFAULT_SECONDS: f64 = 10.0;

#[derive(clap::Args)]
pub struct Compare {
    /// The id of a language, or a rule file for its first one
    language: String,
    /// The left program
    #[arg(value_name = "A")]
    left: PathBuf,
    /// The right program, of the same type
    #[arg(value_name = "B")]
    right: PathBuf,
    /// Contexts to try [default: 50000, or what 10s allow]
    #[arg(long, value_name = "N", value_parser = positive())]
    cases: Option<u64>,
    /// Time to search
    #[arg(long, value_parser = parse_seconds)]
    time: Option<f64>,
    /// Repeats a search [default: fresh, and printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Steps that a run may take [default: the suite's]
    #[arg(long, value_name = "N", value_parser = positive())]
    fuel: Option<u64>,
    /// Changes the paper's rules
    #[arg(long)]
    variant: Option<String>,
    /// Prints each step of the two runs that differ
    #[arg(long)]
    trace: bool,
    /// Prints one JSON object
    #[arg(long)]
    json: bool,
}

impl Compare {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let language = shelf.language(&self.language)?;
        shelf.open_variant(self.variant.as_deref())?;
        shelf.run_examples()?;
        let catalogue = shelf.catalogue();
        let dialect = select::language(catalogue, &language, self.variant.as_deref())?;
        let Some(comparers) = &dialect.language.comparers else {
            if dialect.suite.text.is_some() {
                let id = dialect.language.id;
                return Err(bad_input(format!("the language `{id}` has no `compare` line")));
            }
            let others =
                select::all_languages(catalogue).filter(|d| d.language.comparers.is_some());
            let others = others.map(|dialect| dialect.language.id).collect::<Vec<_>>().join(", ");
            return Err(bad_input(format!(
                "`{}` has no contexts; these have: {others}",
                dialect.language.id
            )));
        };
        let [left, right] = [Source::read(&self.left)?, Source::read(&self.right)?];
        for source in [&left, &right] {
            let (interpreter, session) =
                (dialect.language.interpreters.under(dialect.variant), Session::explaining(0));
            interpreter.load(&session, &source.text).map_err(|error| source.diagnose(&error, 0))?;
        }
        let subject =
            comparers.under(dialect.variant).subject([&left.text, &right.text]).map_err(|why| {
                match why {
                    Incomparable::Untyped => {
                        bad_input("a program has no type to build a context from")
                    }
                    Incomparable::Types([a, b]) => bad_input(format!(
                        "the programs have different types\n  {}: {a}\n  {}: {b}",
                        left.name, right.name
                    )),
                }
            })?;
        let (cases, time) = match (self.cases, self.time) {
            (None, None) => (Some(DEFAULT_CASES), DEFAULT_SECONDS),
            (cases, time) => (cases, time.unwrap_or(f64::INFINITY)),
        };
        let (seed, began) = (self.seed.unwrap_or_else(fresh_seed), Instant::now());
        view::remark(self.json, format_args!("seed {seed}"));
        let settings = Settings { cases, fuel: self.fuel, ..Settings::default() };
        let plan = Plan::new(&*subject, dialect.suite, dialect.language.id, seed, &settings);
        let mut solo = Solo::new([(plan, About::default())]);
        let found = solo.next_find(&|| began.elapsed().as_secs_f64() > time);
        if let Some(fault) = &solo.claims[0].fault {
            return Err(no_verdict(&fault.message));
        }
        let found = found
            .map(|(_, find)| shrink::polish(&plan, find, &|| false))
            .transpose()
            .map_err(no_verdict)?;
        let Tally { cases, nontrivial, inconclusive, .. } = solo.claims[0].tally;
        let tried = counted(cases, "context", "contexts");
        match &found {
            _ if self.json => view::json(&json!({
                "separated": found.is_some(),
                "cases": cases,
                "nontrivial": nontrivial,
                "inconclusive": inconclusive,
                "context": found.as_ref().and_then(|find| Some(&find.story.input.first()?.1)),
                "sides": found.as_ref().map(|find| &find.story.sides),
            })),
            Some(find) => {
                say!("{} (after {tried})", paint(BAD, "A context tells the programs apart"));
                story::block(&find.story, []);
                if self.trace {
                    story::runs(&find.story, usize::MAX);
                } else if plan.is_from_rule_file {
                    story::runs(&find.story, story::UNASKED_STEPS);
                }
            }
            None => {
                let (reached, unsure) = (grouped(nontrivial), grouped(inconclusive));
                say!(
                    "No difference found in {tried}: {reached} reached the hole, {unsure} ran out of fuel."
                );
            }
        }
        Ok(match found {
            Some(_) => Exit::Counterexample,
            None if nontrivial == 0 => Exit::NoVerdict,
            None => Exit::AsExpected,
        })
    }
}

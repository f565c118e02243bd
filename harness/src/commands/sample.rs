//! `sample`.

use gainsay_reports::{Settings, Texts};
use serde_json::{Value, json};

use crate::campaign::{Options, fresh_seed};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::plan::Plan;
use crate::rule_files::{Shelf, is_rule_path};
use crate::search::{Batch, Worker};
use crate::select::{self, Target};
use crate::view::{self, STRONG, paint, say, story};

#[derive(clap::Args)]
pub struct Sample {
    /// The id of a claim, or a rule file
    claim: String,
    /// Which theorem of the rule file [default: each]
    #[arg(value_name = "THEOREM")]
    theorem: Option<String>,
    /// How many cases
    #[arg(short = 'n', long = "cases", value_name = "N", default_value = "10")]
    count: u64,
    /// The seed of the audit [default: fresh, and printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// About how many nodes a case has [default: growing]
    #[arg(long, value_name = "N", value_parser = Options::parse_size())]
    size: Option<usize>,
    /// Changes the paper's rules
    #[arg(long)]
    variant: Option<String>,
    /// Prints one JSON object for each case
    #[arg(long)]
    json: bool,
}

pub fn input_json(input: &Texts) -> Value {
    input.iter().cloned().collect()
}

impl Sample {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let targets = select::stated(self.targets(shelf)?)?;
        let seed = self.seed.unwrap_or_else(|| {
            let seed = fresh_seed();
            view::remark(self.json, format_args!("seed {seed}"));
            seed
        });
        for target in &targets {
            if targets.len() > 1 && !self.json {
                say!("\n{}", paint(STRONG, target.title()));
            }
            self.print_cases(*target, seed)?;
        }
        Ok(Exit::AsExpected)
    }

    fn targets<'c>(&self, shelf: &'c mut Shelf) -> Result<Vec<Target<'c>>> {
        let variant = self.variant.as_deref();
        if self.theorem.is_none() && !is_rule_path(&self.claim) {
            shelf.open_shipped_owner(&self.claim)?;
            shelf.open_variant(variant)?;
            shelf.run_examples()?;
            return Ok(vec![select::claim(shelf.catalogue(), &self.claim, variant)?]);
        }
        let suite = shelf.open_file_or_id(&self.claim)?.id().to_owned();
        shelf.open_variant(variant)?;
        shelf.run_examples()?;
        let patterns = match &self.theorem {
            Some(theorem) => shelf.claims_within(&suite, theorem)?,
            None => vec![suite],
        };
        let targets = select::claims(shelf.catalogue(), &patterns, variant)?;
        if targets.is_empty() {
            return Err(bad_input(format!("{} has no theorem to sample", self.claim)));
        }
        Ok(targets)
    }

    fn print_cases(&self, target: Target<'_>, seed: u64) -> Result<()> {
        let mut plan =
            Plan::for_claim(target, seed, &Settings { size: self.size, ..Settings::default() });
        plan.sample_quota = u64::MAX;
        let mut worker = Worker::new();
        for index in (0..self.count).take_while(|_| !view::is_closed()) {
            let harvest = worker.run(
                &plan,
                Batch { positions: index..index + 1, ..Batch::default() },
                &|| false,
            );
            if let Some(fault) = harvest.fault {
                return Err(no_verdict(format!("case {index}: {}", fault.message)));
            }
            for case in harvest.gains.tally.samples {
                if self.json {
                    view::json(&json!({
                        "claim": target.claim.id,
                        "index": index,
                        "input": input_json(&case.input),
                        "size": case.size,
                        "verdict": case.verdict,
                        "nontrivial": case.nontrivial,
                        "undecided": case.undecided,
                    }));
                    continue;
                }
                let verdict = match &*case.verdict {
                    "holds" if case.undecided => "undecided",
                    "holds" if !case.nontrivial => "holds trivially",
                    verdict => verdict,
                };
                say!(
                    "{}: size {}, {verdict}",
                    paint(STRONG, format_args!("case {index}")),
                    case.size,
                );
                story::labelled(&case.input);
            }
        }
        Ok(())
    }
}

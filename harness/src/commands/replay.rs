//! `replay` and `shrink`.

use std::path::{Path, PathBuf};

use gainsay_kit::{Stop, Verdict};
use gainsay_reports::{CaseFile, Settings, Story, Unshrunk, latex};
use serde_json::json;

use super::run::TRACED_STEPS;
use crate::campaign::positive;
use crate::exit::{Exit, Failure, Result, bad_input, no_verdict};
use crate::input::{Loaded, case_files};
use crate::plan::Plan;
use crate::rule_files::{Shelf, sources_of};
use crate::select::{self, Target};
use crate::view::story::UNASKED_STEPS;
use crate::view::{self, BAD, DOUBTFUL, GOOD, KNOWN, paint, say, story};
use crate::{judge, shrink};

const TYPESET_STEPS: usize = 100;

#[derive(clap::Args)]
struct Overrides {
    /// The variant to use in place of the file's; `none` for the paper's rules
    #[arg(long)]
    variant: Option<String>,
    /// Steps that a run may take [default: the suite's]
    #[arg(long, value_name = "N", value_parser = positive())]
    fuel: Option<u64>,
}

#[derive(clap::Args)]
pub struct Replay {
    /// Case files or folders of them; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
    /// Prints each step of the runs
    #[arg(long)]
    trace: bool,
    /// Prints the cases and their runs as a LaTeX document
    #[arg(long, conflicts_with = "json")]
    latex: bool,
    /// Prints one JSON object for each file
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct Shrink {
    /// A case file that is refuted; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    overrides: Overrides,
}

struct Replayed<'c> {
    loaded: Loaded,
    target: Target<'c>,
    fuel: u64,
    verdict: Verdict,
    story: Story,
}

impl Overrides {
    fn replay<'c>(&self, shelf: &'c mut Shelf, path: &Path, traced: usize) -> Result<Replayed<'c>> {
        let loaded = Loaded::read(path)?;
        let variant = self.variant.as_ref().or(loaded.file.variant.as_ref());
        let catalogue = shelf.catalogue_for(&loaded, variant.map(String::as_str))?;
        let named = |message: String| format!("{}: {message}", loaded.source.name);
        let select = |variant| select::claim(catalogue, &loaded.file.claim, variant);
        let target = match variant {
            // A suite's own variant of that name comes first.
            Some(name) if select::is_named("none", name) => {
                select(Some(name)).or_else(|_| select(None))
            }
            _ => select(variant.map(String::as_str)),
        };
        let target = target.map_err(|failure| bad_input(named(failure.message)))?;
        let fuel = self.fuel.unwrap_or(loaded.fuel().unwrap_or(0).max(target.suite.info.fuel));
        // A rule file's counterexample shows its runs unasked.
        let traced = if target.suite.text.is_some() { traced.max(UNASKED_STEPS) } else { traced };
        let explained = judge::explain(target.subject(), fuel, &loaded.file.input, traced);
        let (verdict, story) = explained.map_err(|panic| no_verdict(named(panic)))?;
        Ok(Replayed { loaded, target, fuel, verdict, story })
    }
}

impl Replayed<'_> {
    fn exit(&self) -> Exit {
        match &self.verdict {
            Err(Stop::Refuted(_)) if !self.target.claim.info.is_erratum => Exit::Counterexample,
            Err(Stop::Rejected(_)) => Exit::BadInput,
            Err(Stop::Inconclusive) => Exit::NoVerdict,
            _ => Exit::AsExpected,
        }
    }

    fn rejection(&self) -> Option<Failure> {
        let Err(Stop::Rejected(why)) = &self.verdict else { return None };
        Some(self.loaded.diagnose(why))
    }

    fn print(&self, with_runs: bool) {
        let (style, remark) = match (&self.verdict, self.exit()) {
            (Ok(held), _) if held.undecided => {
                (DOUBTFUL, " (undecided: the conclusion is only not shown to fail)")
            }
            (Ok(held), _) => (GOOD, if held.nontrivial { "" } else { " (a trivial case)" }),
            (_, Exit::AsExpected) => (KNOWN, " (a known erratum)"),
            (_, Exit::Counterexample) => (BAD, ""),
            (_, Exit::NoVerdict) => (DOUBTFUL, " (a run is out of fuel or too large; try --fuel)"),
            _ => (DOUBTFUL, " (the case does not meet the claim's hypotheses)"),
        };
        let verdict = paint(style, judge::word(&self.verdict));
        say!("{}: {}: {verdict}{remark}", self.loaded.source.name, self.target.title());
        if self.exit() != Exit::BadInput {
            story::block(&self.story, []);
        }
        if with_runs || matches!(self.verdict, Err(Stop::Refuted(_))) {
            story::runs(&self.story, usize::MAX);
        }
    }
}

impl Replay {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let traced =
            if self.latex { TYPESET_STEPS } else { usize::from(self.trace) * TRACED_STEPS };
        let (mut exits, mut typeset) = (Vec::new(), Vec::new());
        for path in &self.paths {
            let files = if path.is_dir() { case_files(path) } else { Ok(vec![path.clone()]) };
            let files = files.unwrap_or_else(|failure| {
                exits.push(self.fail(path, &failure));
                Vec::new()
            });
            for file in files {
                match self.overrides.replay(shelf, &file, traced) {
                    Err(failure) => exits.push(self.fail(&file, &failure)),
                    Ok(replayed) => {
                        exits.push(replayed.exit());
                        self.report(&file, &replayed);
                        if self.latex && replayed.exit() != Exit::BadInput {
                            let Replayed { target, verdict, story, .. } = replayed;
                            let notation = target.suite.info.notation;
                            typeset.push((target.title(), judge::word(&verdict), story, notation));
                        }
                    }
                }
            }
        }
        if exits.is_empty() {
            view::warn("there is no case file to replay");
        }
        if !typeset.is_empty() {
            let sections = typeset.iter().map(|(title, verdict, story, notation)| {
                (title.clone(), *verdict, story, *notation)
            });
            say!("{}", latex(sections).trim_end());
        }
        let gravest = [Exit::BadInput, Exit::Counterexample, Exit::NoVerdict]
            .into_iter()
            .find(|e| exits.contains(e));
        Ok(gravest.unwrap_or(Exit::AsExpected))
    }

    fn fail(&self, file: &Path, failure: &Failure) -> Exit {
        view::complain(failure);
        if self.json {
            let verdict = if failure.exit == Exit::BadInput { "rejected" } else { "inconclusive" };
            let (file, reason) = (file.to_string_lossy(), &failure.message);
            view::json(
                &json!({ "file": file, "claim": null, "variant": null, "verdict": verdict, "reason": reason }),
            );
        }
        failure.exit
    }

    fn report(&self, file: &Path, replayed: &Replayed<'_>) {
        let Replayed { target, verdict, story, .. } = replayed;
        if self.json {
            let mut line = json!({
                "file": file.to_string_lossy(),
                "claim": target.claim.id,
                "variant": target.variant_name(),
                "verdict": judge::word(verdict),
                "size": story.size,
            });
            match verdict {
                Ok(held) => {
                    line["nontrivial"] = held.nontrivial.into();
                    line["undecided"] = held.undecided.into();
                }
                Err(Stop::Refuted(_)) => {
                    line["cause"] = json!(story.cause);
                    line["sides"] = json!(story.sides);
                }
                Err(Stop::Rejected(why)) => line["reason"] = why.to_string().into(),
                Err(Stop::Inconclusive) => {}
            }
            if self.trace {
                line["traces"] = json!(story.traces);
            }
            view::json(&line);
        } else if !self.latex {
            replayed.print(self.trace);
        }
        if let Some(rejection) = replayed.rejection() {
            view::complain(&rejection);
        }
    }
}

impl Shrink {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let replayed = self.overrides.replay(shelf, &self.file, 0)?;
        if let Some(rejection) = replayed.rejection() {
            return Err(rejection);
        }
        let Replayed { loaded, target, fuel, verdict, story } = replayed;
        if !matches!(verdict, Err(Stop::Refuted(_))) {
            let (name, word) = (&loaded.source.name, judge::word(&verdict));
            let message = format!(
                "{name}: only a refuted case can be shrunk, and the verdict on this one is `{word}`"
            );
            return Err(if verdict.is_ok() { bad_input(message) } else { no_verdict(message) });
        }
        let plan =
            Plan::for_claim(target, 0, &Settings { fuel: Some(fuel), ..Settings::default() });
        let input =
            shrink::shrink(&plan, &Unshrunk { input: story.input, choices: None }, None, &|| false);
        let mut origin = loaded.file.origin;
        origin.extend(self.overrides.fuel.map(|fuel| ("fuel".into(), (fuel as i64).into())));
        let file = CaseFile {
            claim: target.claim.id.clone(),
            variant: target.variant_name(),
            input,
            origin,
        };
        say!("{}", file.with_rules(&sources_of(target.suite)).trim_end());
        Ok(Exit::AsExpected)
    }
}

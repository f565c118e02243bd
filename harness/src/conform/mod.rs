//! `conform`: differential testing of someone else's implementation.

mod process;
mod subject;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use gainsay_kit::Stop;
use gainsay_kit::catalogue::SuiteEntry;
use gainsay_reports::{Find, Settings, Story, Tally, counted, grouped, slug, write_atomically};

use crate::campaign::{Directory, fresh_seed, parse_seconds, positive, program_name};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::plan::Plan;
use crate::rule_files::{self, Shelf};
use crate::search::{Batch, Worker};
use crate::view::{BAD, DOUBTFUL, GOOD, paint, quoted, quoted_path, say, story};
use crate::{judge, select, shrink, signals};
use process::Process;
use subject::{KEYS, Rival, State};

const DEFAULT_CASES: u64 = 10_000;
/// The search ends once the process has had to be restarted so often, or has cost so many timeouts.
const MAX_BREACHES: u64 = 20;
const MAX_TIMEOUTS: f64 = 3.0;
const SHRINKING_SECONDS: f64 = 10.0;

#[derive(clap::Args)]
pub struct Conform {
    /// The id of a language, or a rule file for its first one
    language: String,
    /// Programs to send [default: 10000, without --time]
    #[arg(long, value_name = "N", value_parser = positive())]
    cases: Option<u64>,
    /// Time to search
    #[arg(long, value_parser = parse_seconds)]
    time: Option<f64>,
    /// Repeats a search [default: fresh, and printed]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Where programs that show a fault are saved [default: a new folder in gainsay-out]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// How long to wait for one answer
    #[arg(long, default_value = "5s", value_parser = parse_seconds)]
    timeout: f64,
    /// Compares with a variant of the paper's rules
    #[arg(long)]
    variant: Option<String>,
    /// The implementation: it reads and answers one JSON object a line
    #[arg(last = true, required = true)]
    command: Vec<String>,
}

impl Conform {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        signals::catch();
        let language = shelf.language(&self.language)?;
        shelf.open_variant(self.variant.as_deref())?;
        shelf.run_examples()?;
        let dialect = select::language(shelf.catalogue(), &language, self.variant.as_deref())?;
        let process = Process::start(&self.command)
            .map_err(|error| bad_input(format!("cannot start `{}`: {error}", self.command[0])))?;
        let mut directory =
            self.out.as_deref().map(|path| Directory::create(Some(path))).transpose()?;
        let rival = Rival {
            language: dialect.language.id,
            interpreter: dialect.language.interpreters.under(dialect.variant),
            command: &self.command,
            timeout: Duration::from_secs_f64(self.timeout),
            state: State { process: Some(process), ..State::default() }.into(),
        };
        let seed = self.seed.unwrap_or_else(fresh_seed);
        say!("seed {seed}");
        let plan = Plan::new(&rival, dialect.suite, rival.language, seed, &Settings::default());
        let cases =
            self.cases.unwrap_or(if self.time.is_some() { u64::MAX } else { DEFAULT_CASES });
        let (mut worker, mut tally, began) = (Worker::new(), Tally::default(), Instant::now());
        let (mut causes, mut failures, mut lost_seconds) = (Vec::new(), 0, 0.0);
        for index in 0..cases {
            let is_hopeless = rival.state().breaches >= MAX_BREACHES
                || lost_seconds >= MAX_TIMEOUTS * self.timeout;
            if is_hopeless {
                say!("\nStopped early: the process keeps failing.");
            }
            if is_hopeless
                || signals::interrupted()
                || self.time.is_some_and(|t| began.elapsed().as_secs_f64() > t)
            {
                break;
            }
            let asked = Instant::now();
            let harvest = worker.run(
                &plan,
                Batch { positions: index..index + 1, ..Batch::default() },
                &|| false,
            );
            if let Some(fault) = harvest.fault {
                return Err(no_verdict(fault.message));
            }
            tally.add(harvest.gains.tally, 0);
            let Some(find) = harvest.gains.finds.into_iter().next() else { continue };
            failures += 1;
            lost_seconds += asked.elapsed().as_secs_f64();
            if !causes.contains(&find.story.cause) {
                causes.push(find.story.cause.clone());
                let folder = directory.take().map_or_else(|| Directory::create(None), Ok)?;
                self.report(&rival, dialect.suite, &plan, find, directory.insert(folder))?;
            }
        }
        Ok(summarise(&rival.state(), &tally, failures))
    }

    /// Saves, shrinks and shows the first failure of its kind.
    fn report(
        &self,
        rival: &Rival<'_>,
        suite: &SuiteEntry,
        plan: &Plan<'_>,
        find: Find,
        directory: &Directory,
    ) -> Result<()> {
        let Find { mut story, unshrunk, .. } = find;
        let name = format!("counterexamples/{}.{}", slug(&story.cause), rival.language);
        let path = directory.path.join(name);
        let save = |story: &Story| {
            write_atomically(&path, format!("{}\n", story.input[0].1)).map_err(no_verdict)
        };
        save(&story)?;
        // A program has no place for its rules, so they are kept beside it.
        let language = match rule_files::copy(suite, &directory.path)? {
            Some(copy) => format!("--rules {} {}", quoted_path(&copy), quoted(rival.language)),
            None => rival.language.to_owned(),
        };
        let counts = |state: &State| (state.breaches, state.compared.clone());
        let (before, began) = (counts(&rival.state()), Instant::now());
        let stop = || {
            signals::interrupted()
                || began.elapsed().as_secs_f64()
                    > SHRINKING_SECONDS.min(self.time.unwrap_or(f64::MAX))
        };
        let small = unshrunk.map(|found| shrink::shrink(plan, &found, Some(&story.cause), &stop));
        // A process with a memory of its own need not fail twice on one program.
        let again = small
            .filter(|small| *small != story.input)
            .map(|small| judge::explain(rival, plan.fuel, &small, 0));
        if let Some(Ok((Err(Stop::Refuted(refutation)), shrunk))) = again
            && refutation.cause == story.cause
        {
            story = shrunk;
            save(&story)?;
        }
        let mut state = rival.state();
        (state.breaches, state.compared) = before;
        say!("\n{} {}", paint(BAD, "FAILURE"), rival.language);
        let variant =
            self.variant.as_ref().map_or(String::new(), |name| format!(" --variant {name}"));
        let command = format!("{} run {language}{variant} {}", program_name(), quoted_path(&path));
        story::block(&story, [("ours by", command)]);
        Ok(())
    }
}

fn summarise(state: &State, tally: &Tally, failures: u64) -> Exit {
    let [programs, failed] =
        [counted(tally.cases, "program", "programs"), counted(failures, "failure", "failures")];
    say!(
        "\n{programs}, {} inconclusive, {}.",
        grouped(tally.inconclusive),
        counted(state.breaches, "restart", "restarts")
    );
    let (compared, left_out): (Vec<&str>, Vec<&str>) =
        KEYS.iter().partition(|key| state.compared.contains_key(**key));
    let counts: Vec<String> =
        compared.iter().map(|key| format!("{key} ({})", grouped(state.compared[key]))).collect();
    for (heading, keys) in [
        ("Compared", counts.join(", ")),
        ("Not compared, since no answer gave them", left_out.join(", ")),
    ] {
        if !keys.is_empty() {
            say!("{heading}: {keys}.");
        }
    }
    let (style, answer, exit) = match failures {
        _ if signals::interrupted() => {
            (DOUBTFUL, format!("Interrupted after {failed}."), Exit::Interrupted)
        }
        1.. => (BAD, format!("{failed}."), Exit::Counterexample),
        0 if tally.nontrivial == 0 => {
            (DOUBTFUL, "The test is vacuous: no answer could be compared.".into(), Exit::NoVerdict)
        }
        0 => (GOOD, "No disagreement.".into(), Exit::AsExpected),
    };
    say!("{}", paint(style, answer));
    exit
}

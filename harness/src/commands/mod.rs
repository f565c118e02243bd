//! The command line.

mod ask;
mod catalogue;
mod check;
mod compare;
mod derive;
mod mutants;
mod new;
mod replay;
mod results;
mod run;
mod sample;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, Parser, Subcommand, ValueEnum};
use gainsay_kit::catalogue::Catalogue;
use tracing_subscriber::EnvFilter;
use tracing_subscriber::fmt::format::FmtSpan;

use crate::campaign::{self, Options, slurm::Submit};
use crate::conform::Conform;
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::rule_files::Shelf;
use crate::view::{self, say};
use crate::{judge, signals};

const STATUSES: &str = "\
Exit status: 0 all as expected, 1 a counterexample, 2 bad usage or input,
3 no verdict to trust, 130 interrupted.";

/// Tries to refute the theorems of programming-language papers by running them
#[derive(Parser)]
#[command(name = "gainsay", version, after_help = STATUSES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Makes the suite of a rule file known beside the built-in ones; may be repeated
    #[arg(long, value_name = "FILE", global = true, display_order = 100)]
    rules: Vec<PathBuf>,
    /// Logs to standard error; twice for more (or set RUST_LOG)
    #[arg(short, long, action = ArgAction::Count, global = true, help_heading = "Logging")]
    verbose: u8,
    /// The form of log lines
    #[arg(long, value_enum, default_value = "text", global = true, help_heading = "Logging")]
    log_format: LogFormat,
}

#[derive(Clone, Copy, ValueEnum)]
enum LogFormat {
    Text,
    Json,
}

macro_rules! examples {
    ($($line:literal),+) => { concat!("Examples:" $(, "\n  gainsay ", $line)+) };
}

#[derive(Subcommand)]
enum Command {
    /// Searches for counterexamples to claims, and writes a run directory
    #[command(after_help = examples!(
        "audit",
        "audit paper.rules --watch",
        "audit paper.rules progress --cases 20000",
        "audit coercions 'gradual/*' --cases 20000 --seed 1",
        "audit --time 8h --keep-going --corpus corpus --out tonight --resume"
    ))]
    Audit {
        #[command(flatten)]
        options: Options,
        /// Audits again whenever a rule file is saved, old counterexamples first
        #[arg(long, conflicts_with_all = ["resume", "shard"])]
        watch: bool,
        /// Prints the rows of summary.json, one a line
        #[arg(long)]
        json: bool,
    },
    /// Writes a rule file to start from
    #[command(after_help = examples!("new paper.rules", "new paper.rules --from stlc"))]
    New(new::New),
    /// Loads a rule file, runs its examples and warns of likely slips
    #[command(after_help = examples!("check paper.rules"))]
    Check(check::Check),
    /// Answers a formula by the rules of a rule file
    #[command(after_help = examples!(r"ask paper.rules 'empty |- \x:int. x : A'", "ask stlc '1 + 2 + 3 -->* M' -n 2 --json"))]
    Ask(ask::Ask),
    /// Prints the grammar, rules and theorems of a rule file as a LaTeX document
    #[command(after_help = examples!("typeset paper.rules > figures.tex"))]
    Typeset {
        /// A rule file, or the id of a shipped one
        file: String,
    },
    /// Measures how quickly the search finds faults that are planted in the rules
    #[command(after_help = examples!("mutants paper.rules", "mutants paper.rules --derive", "mutants coercions", "mutants --trials 10 --out kills"))]
    Mutants(mutants::Mutants),
    /// Checks case files again, and explains each verdict
    #[command(after_help = examples!("replay docs/findings", "replay --trace case.toml", "replay case.toml --rules paper.rules", "replay --latex case.toml > note.tex"))]
    Replay(replay::Replay),
    /// Prints a smaller case file that is still refuted
    #[command(after_help = examples!("shrink case.toml > small.toml"))]
    Shrink(replay::Shrink),
    /// Types and runs a program
    #[command(after_help = examples!(r"run gtlc -e '(\x. x + 1) 2' --trace", "run lambda-s program.txt --to lambda-s1", "run paper.rules program.txt --derivation"))]
    Run(run::Run),
    /// Prints the cases that an audit would check
    #[command(after_help = examples!("sample coercions/simulation -n 5 --size 20", "sample paper.rules progress"))]
    Sample(sample::Sample),
    /// Lists the claims, variants or languages
    #[command(after_help = examples!("list claims", "list variants coercions --json"))]
    List(catalogue::List),
    /// Describes a claim, a variant, a language, a suite, or a rule of a rule file
    #[command(after_help = examples!("explain coercions/simulation", "explain paper.rules T-App"))]
    Explain(catalogue::Explain),
    /// Searches for a context that tells two programs apart
    #[command(after_help = examples!("compare gtlc before.txt after.txt"))]
    Compare(compare::Compare),
    /// Tests another implementation of a language against this one
    #[command(after_help = examples!("conform gtlc --cases 5000 -- python3 examples/gtlc.py"))]
    Conform(Conform),
    /// Runs an audit as a Slurm job array, and merges its shards
    #[command(after_help = examples!("submit --shards 100 --out tonight --sbatch=--time=9:00:00 -- --time 8h"))]
    Submit(Submit),
    /// Joins the shards of one campaign into one run directory
    #[command(after_help = examples!("merge shard-* --out merged"))]
    Merge {
        /// The run directories of the shards, or a folder of them
        #[arg(value_name = "DIR", required = true)]
        shards: Vec<PathBuf>,
        /// The merged run directory
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Prints the rows of summary.json, one a line
        #[arg(long)]
        json: bool,
    },
    /// Shows what changed between two runs; status 1 for something new and bad
    #[command(after_help = examples!("diff yesterday today"))]
    Diff {
        /// The earlier run directory
        old: PathBuf,
        /// The later run directory
        new: PathBuf,
        /// Prints one JSON object for each change
        #[arg(long)]
        json: bool,
    },
    /// Writes the reports of a run directory again
    #[command(after_help = examples!("report tonight"))]
    Report {
        /// A directory that `audit`, `merge` or `mutants` wrote
        #[arg(value_name = "DIR")]
        directory: PathBuf,
    },
    /// Prints a script that completes commands in a shell
    #[command(after_help = examples!("completions bash > ~/.local/share/bash-completion/completions/gainsay"))]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Prints the manual page
    #[command(after_help = examples!("man | man -l -", "man --out ~/.local/share/man/man1"))]
    Man {
        /// Writes a page for each command into this folder instead
        #[arg(long, value_name = "DIR")]
        out: Option<PathBuf>,
    },
}

/// Runs the whole command line on the suites of `catalogue`, with the arguments of the process.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     gainsay::main(gainsay::Catalogue::builtin())
/// }
/// ```
pub fn main(catalogue: crate::Catalogue) -> ExitCode {
    let cli = Cli::parse();
    start_logging(&cli);
    if !matches!(cli.command, Command::Audit { .. } | Command::Mutants(_) | Command::Conform(_)) {
        signals::exit_at_once();
    }
    let result = judge::on_deep_stack(|| judge::guarded(|| dispatch(catalogue.suites, cli)));
    let result =
        result.unwrap_or_else(|panic| Err(no_verdict(format!("the harness failed: {panic}"))));
    let exit = result.inspect_err(view::complain).unwrap_or_else(|failure| failure.exit);
    ExitCode::from(exit as u8)
}

fn start_logging(cli: &Cli) {
    let level = ["warn", "info", "debug", "trace"][usize::from(cli.verbose).min(3)];
    let from_environment = EnvFilter::try_from_default_env().ok().filter(|_| cli.verbose == 0);
    let logs = tracing_subscriber::fmt()
        .with_env_filter(from_environment.unwrap_or_else(|| EnvFilter::new(level)))
        .with_span_events(FmtSpan::CLOSE)
        .with_writer(std::io::stderr);
    let has_colour = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    // A program of the user's own may have set up its logging already.
    match cli.log_format {
        LogFormat::Text => logs.with_ansi(has_colour).try_init().ok(),
        LogFormat::Json => logs.json().try_init().ok(),
    };
}

fn dispatch(catalogue: Catalogue, cli: Cli) -> Result<Exit> {
    catalogue.check().map_err(bad_input)?;
    let shelf = &mut Shelf::new(catalogue);
    // An audit has `--rules` among its own options, since it may have to read the files again.
    if !matches!(cli.command, Command::Audit { .. }) {
        shelf.open_all(&cli.rules)?;
    }
    match cli.command {
        Command::Audit { options, watch: false, json } => campaign::audit(shelf, options, json),
        Command::Audit { options, watch: true, json } => campaign::watch(shelf, options, json),
        Command::New(command) => command.run(shelf),
        Command::Check(command) => command.run(shelf),
        Command::Ask(command) => command.run(shelf),
        Command::Typeset { file } => {
            say!("{}", shelf.open_file_or_id(&file)?.typeset().trim_end());
            Ok(Exit::AsExpected)
        }
        Command::Mutants(command) => command.run(shelf),
        Command::Replay(command) => command.run(shelf),
        Command::Shrink(command) => command.run(shelf),
        Command::Run(command) => command.run(shelf),
        Command::Sample(command) => command.run(shelf),
        Command::List(command) => command.run(shelf),
        Command::Explain(command) => command.run(shelf),
        Command::Compare(command) => command.run(shelf),
        Command::Conform(command) => command.run(shelf),
        Command::Submit(command) => command.run(shelf),
        Command::Merge { shards, out, json } => campaign::merge::merge(&shards, &out, json),
        Command::Diff { old, new, json } => results::diff(&old, &new, json),
        Command::Report { directory } => results::report(&directory),
        Command::Completions { shell } => print_with(|text| {
            clap_complete::generate(shell, &mut Cli::command(), campaign::program_name(), text);
            Ok(())
        }),
        Command::Man { out: None } => {
            print_with(|text| clap_mangen::Man::new(Cli::command()).render(text))
        }
        Command::Man { out: Some(folder) } => std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder))
            .map(|()| Exit::AsExpected)
            .map_err(|error| bad_input(format!("cannot write to {}: {error}", folder.display()))),
    }
}

fn print_with(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Result<Exit> {
    let mut text = Vec::new();
    write(&mut text).map_err(no_verdict)?;
    say!("{}", String::from_utf8_lossy(&text).trim_end());
    Ok(Exit::AsExpected)
}

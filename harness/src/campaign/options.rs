//! The options of an audit, from flags and from a config file.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Parser, value_parser};
use gainsay_reports::{Shard, Strategy};

use crate::exit::{Result, bad_input};
use crate::input::{Source, Table};

#[derive(Parser, Clone, Default)]
pub struct Options {
    /// Rule files, suites, claim ids or globs [default: all]
    #[arg(value_name = "PATTERN")]
    pub patterns: Vec<String>,
    /// Cases for each claim, in all shards together
    #[arg(long, value_name = "N", value_parser = positive())]
    pub cases: Option<u64>,
    /// Time for all claims together, such as 90s or 1h30m [default: 1m, without --cases]
    #[arg(long, value_parser = parse_seconds)]
    pub time: Option<f64>,
    /// Repeats a run [default: fresh, and printed]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = parse_jobs())]
    pub jobs: Option<usize>,
    /// About how many nodes a case has [default: growing]
    #[arg(long, value_name = "N", value_parser = Options::parse_size())]
    pub size: Option<usize>,
    /// Steps that a run may take [default: the suite's]
    #[arg(long, value_name = "N", value_parser = positive())]
    pub fuel: Option<u64>,
    /// Changes the paper's rules
    #[arg(long)]
    pub variant: Option<String>,
    /// How cases are chosen [default: random]
    #[arg(long, value_parser = parse_strategy(), ignore_case = true)]
    pub strategy: Option<Strategy>,
    /// Searches on after a find, and keeps the smallest for each cause
    #[arg(long)]
    pub keep_going: bool,
    /// The run directory [default: a new folder in gainsay-out]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Checks only share K of N, counted from 0; needs --seed
    #[arg(long, value_name = "K/N", value_parser = parse_shard)]
    pub shard: Option<Shard>,
    /// Goes on with the run in --out, or starts it
    #[arg(long)]
    pub resume: bool,
    /// Carries counterexamples and useful cases from run to run
    #[arg(long, value_name = "DIR")]
    pub corpus: Option<PathBuf>,
    /// Makes the suite of a rule file known beside the built-in ones; may be repeated
    #[arg(long, value_name = "FILE")]
    pub rules: Vec<PathBuf>,
    /// A TOML file with any of these options; flags override it
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
}

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "patterns", "cases", "time", "seed", "jobs", "size", "fuel", "variant", "strategy",
    "keep-going", "out", "shard", "resume", "corpus", "rules",
];

impl Options {
    pub fn parse_size() -> RangedU64ValueParser<usize> {
        (1..=2000).into()
    }

    /// These options, and for those not given the config file's.
    pub fn with_config(self) -> Result<Options> {
        let Some(path) = &self.config else { return Ok(self) };
        let file = Options::read_config(path)?;
        Ok(Options {
            patterns: if self.patterns.is_empty() { file.patterns } else { self.patterns },
            cases: self.cases.or(file.cases),
            time: self.time.or(file.time),
            seed: self.seed.or(file.seed),
            jobs: self.jobs.or(file.jobs),
            size: self.size.or(file.size),
            fuel: self.fuel.or(file.fuel),
            variant: self.variant.or(file.variant),
            strategy: self.strategy.or(file.strategy),
            keep_going: self.keep_going || file.keep_going,
            out: self.out.or(file.out),
            shard: self.shard.or(file.shard),
            resume: self.resume || file.resume,
            corpus: self.corpus.or(file.corpus),
            rules: if self.rules.is_empty() { file.rules } else { self.rules },
            config: None,
        })
    }

    /// Each key goes through its flag's parser, so the two cannot differ.
    fn read_config(path: &Path) -> Result<Options> {
        let source = Source::read(path)?;
        let table = Table::parse(&source)?;
        table.only_has(&source, KEYS)?;
        let (mut flags, mut patterns) = (vec!["audit".to_owned()], vec!["--".to_owned()]);
        for (key, value) in &table.0 {
            let wrong = |wanted| bad_input(format!("{}: `{key}` must be {wanted}", source.name));
            let text = |value| Table::text(value).ok_or_else(|| wrong("a string or a number"));
            match (&**key, value) {
                ("patterns", toml::Value::Array(all)) => {
                    patterns.extend(all.iter().map(text).collect::<Result<Vec<_>>>()?);
                }
                ("patterns", one) => patterns.push(text(one)?),
                ("rules", toml::Value::Array(all)) => {
                    for file in all {
                        flags.push(format!("--rules={}", text(file)?.trim()));
                    }
                }
                ("keep-going" | "resume", _) => {
                    let is_on = value.as_bool().ok_or_else(|| wrong("true or false"))?;
                    if is_on {
                        flags.push(format!("--{key}"));
                    }
                }
                _ => flags.push(format!("--{key}={}", text(value)?.trim())),
            }
        }
        Options::try_parse_from(flags.into_iter().chain(patterns)).map_err(|error| {
            let message = error.to_string().replace("error: ", "").replace("'--", "'");
            let message = message.split("\n\nFor more").next().unwrap_or_default().to_owned();
            bad_input(format!("{}: {message}", source.name))
        })
    }
}

pub fn positive() -> RangedU64ValueParser {
    value_parser!(u64).range(1..=i64::MAX as u64)
}

pub fn parse_jobs() -> RangedU64ValueParser<usize> {
    (1..=1024).into()
}

pub fn jobs_or_all(jobs: Option<usize>) -> usize {
    jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
}

/// Short enough to type, and for any reader of JSON to hold exactly.
pub fn fresh_seed() -> u64 {
    RandomState::new().hash_one(std::process::id()) % 1_000_000_000_000
}

pub fn parse_strategy() -> impl TypedValueParser<Value = Strategy> {
    PossibleValuesParser::new(["random", "exhaustive", "guided"]).map(|name| {
        match &*name.to_lowercase() {
            "exhaustive" => Strategy::Exhaustive,
            "guided" => Strategy::Guided,
            _ => Strategy::Random,
        }
    })
}

/// A bare number is in seconds, and `M` is minutes as `m` is, not months.
pub fn parse_seconds(text: &str) -> std::result::Result<f64, String> {
    let text: String = text.to_lowercase().split_whitespace().collect();
    let seconds =
        text.parse().or_else(|_| humantime::parse_duration(&text).map(|d| d.as_secs_f64()));
    let seconds = seconds.ok().filter(|seconds: &f64| *seconds > 0.0 && *seconds < 1e9);
    seconds.ok_or("expected a time above zero, such as 30s, 10m or 1h30m".into())
}

fn parse_shard(text: &str) -> std::result::Result<Shard, String> {
    let number = |text: &str| text.trim().parse::<u32>().ok().map(u64::from);
    let shard = text
        .split_once('/')
        .and_then(|(k, n)| Some(Shard { index: number(k)?, count: number(n)? }));
    shard
        .filter(|shard| shard.index < shard.count)
        .ok_or("expected K/N, with K from 0 to N-1".into())
}

//! From the options of an audit to its claims and its first record.

use std::time::{SystemTime, UNIX_EPOCH};

use gainsay_kit::catalogue::SuiteEntry;
use gainsay_reports::{ClaimRecord, FORMAT, Paper, Record, RuleFileRecord, RunRecord, Settings};

use super::{Options, fresh_seed, program_name};
use crate::exit::{Result, bad_input};
use crate::rule_files::{Opened, Shelf, sources_of};
use crate::select::{self, Target};
use crate::view::quoted_path;

const DEFAULT_SECONDS: f64 = 60.0;

impl Options {
    /// These options with their rule files open and tried, and only ids and globs as patterns.
    pub fn with_files_open(mut self, shelf: &mut Shelf) -> Result<Options> {
        shelf.open_all(&self.rules)?;
        self.patterns = shelf.patterns(&self.patterns)?;
        if let Some(variant) = &self.variant {
            shelf.open_shipped_owner(variant)?;
        }
        shelf.open_variant(self.variant.as_deref())?;
        shelf.run_examples()?;
        Ok(self)
    }

    /// The claims to audit, and the record of a run that has not begun.
    pub fn plan<'c>(&self, shelf: &'c Shelf) -> Result<(Vec<Target<'c>>, RunRecord)> {
        if self.shard.is_some() && self.seed.is_none() {
            return Err(bad_input("--shard needs --seed, so that all shards share one campaign"));
        }
        let targets = select::claims(shelf.catalogue(), &self.patterns, self.variant.as_deref())?;
        let targets = select::stated(targets)?;
        let first = targets.first().ok_or_else(|| bad_input("there is no claim to audit"))?;
        let mut suites: Vec<&SuiteEntry> = targets.iter().map(|target| target.suite).collect();
        suites.dedup_by_key(|suite| suite.info.id);
        let record = Record {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            program: program_name(),
            seed: self.seed.unwrap_or_else(fresh_seed),
            settings: Settings {
                variant: first.variant_name(),
                strategy: self.strategy.unwrap_or_default(),
                cases: self.cases,
                time: self.time.or(self.cases.is_none().then_some(DEFAULT_SECONDS)),
                size: self.size,
                fuel: self.fuel,
                keep_going: self.keep_going,
                shard: self.shard,
            },
            complete: false,
            started: SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs(),
            seconds: 0.0,
            merged: false,
            gaps: Vec::new(),
            papers: suites.iter().copied().map(paper).collect(),
            claims: targets.iter().map(|target| ClaimRecord::new(target.about())).collect(),
        };
        let rule_files = suites.iter().filter_map(|suite| rule_file(shelf, suite)).collect();
        Ok((targets, RunRecord::new(record, rule_files)))
    }
}

fn paper(suite: &SuiteEntry) -> Paper {
    let info = suite.info;
    let rules = info.rules.iter().map(|rule| rule.name().into()).collect();
    Paper { suite: info.id.into(), title: info.title.into(), authors: info.authors.into(), rules }
}

fn rule_file(shelf: &Shelf, suite: &SuiteEntry) -> Option<RuleFileRecord> {
    let mut file = RuleFileRecord::default();
    file.unusable = suite.text.as_ref()?.unusable_rules().to_vec();
    file.unreached = suite.text.as_ref()?.unreached_rules();
    file.suite = suite.info.id.into();
    file.argument = shelf.opened(suite.info.id).and_then(Opened::path).map(quoted_path);
    file.sources = sources_of(suite);
    Some(file)
}

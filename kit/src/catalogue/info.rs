//! What a reader should know of a suite and of a claim.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::intern::{intern, intern_all};
use crate::{Diagnostic, MAX_RULES, Provenance, Rule};

const DEFAULT_FUEL: u64 = 2000;

/// A suite, without its claims, variants and languages.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SuiteInfo {
    /// Its name on the command line.
    pub id: &'static str,
    /// The title of its paper.
    pub title: &'static str,
    /// The authors of its paper.
    pub authors: &'static str,
    /// The rules that reports count.
    pub rules: &'static [Rule],
    /// How many steps a run may take unless the user says otherwise.
    pub fuel: u64,
    /// Tokens, each with its LaTeX.
    pub notation: &'static [(&'static str, &'static str)],
}

impl SuiteInfo {
    /// The suite `id`, with a [`Rule`] for each of `rule_names`, in their order. It is an error if
    /// they are more than [`MAX_RULES`].
    pub fn new(id: &str, rule_names: &[impl AsRef<str>]) -> Result<SuiteInfo, Diagnostic> {
        let count = rule_names.len();
        if count > MAX_RULES {
            return Err(Diagnostic::new(format!(
                "`{id}` has {count} rules; the limit is {MAX_RULES}"
            )));
        }
        Ok(SuiteInfo::with_rules(intern(id), rules_named(intern_all(rule_names))))
    }

    pub(crate) fn with_rules(id: &'static str, rules: &'static [Rule]) -> SuiteInfo {
        SuiteInfo { id, title: id, authors: "", rules, fuel: DEFAULT_FUEL, notation: &[] }
    }
}

fn rules_named(names: &'static [&'static str]) -> &'static [Rule] {
    static MADE: LazyLock<Mutex<FxHashMap<&[&str], &[Rule]>>> = LazyLock::new(Mutex::default);
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    made.entry(names).or_insert_with(|| {
        let rules = names.iter().enumerate().map(|(index, name)| Rule::new(index, name));
        rules.collect::<Vec<Rule>>().leak()
    })
}

/// A claim, without its generator and its check.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct ClaimInfo {
    /// Its id, without its suite's prefix.
    pub name: &'static str,
    /// Its place in the paper.
    pub place: &'static str,
    /// The statement in words.
    pub statement: &'static str,
    /// What makes a case one that could have failed.
    pub nontrivial: &'static str,
    /// Where it comes from.
    pub provenance: Provenance,
    /// What a reader must know before taking a result for one about the paper.
    pub caveat: &'static str,
    /// Whether it is false under the paper's own rules.
    pub is_erratum: bool,
    /// Whether it sets the rules against a second implementation of them.
    pub is_cross_check: bool,
}

impl ClaimInfo {
    /// The claim `name`, of which nothing else is said yet.
    pub fn new(name: &str) -> ClaimInfo {
        ClaimInfo {
            name: intern(name),
            place: "",
            statement: "",
            nontrivial: "",
            provenance: Provenance::Unstated,
            caveat: "",
            is_erratum: false,
            is_cross_check: false,
        }
    }
}

//! A suite: the languages, claims and variants of one paper.

use std::sync::Arc;

use gainsay_calculi::kit::{Rule, Variant};

use super::{Claim, Comparable, Language};
use crate::catalogue::{LanguageMount, SuiteInfo};

/// Everything about one calculus, whose rules are an `R`. `R::default()` is the paper's rules.
pub struct Suite<R> {
    pub(crate) info: SuiteInfo,
    pub(crate) claims: Vec<Claim<R>>,
    pub(crate) variants: Vec<Variant<R>>,
    pub(crate) languages: Vec<LanguageMount<R>>,
}

impl<R: Send + Sync + 'static> Suite<R> {
    /// An empty suite. `rules` is the `RULES` of its `rule_names!`.
    pub fn new(id: &'static str, rules: &'static [Rule]) -> Self {
        let info = SuiteInfo { id, title: id, authors: "", rules, fuel: 2000, notation: &[] };
        Suite { info, claims: Vec::new(), variants: Vec::new(), languages: Vec::new() }
    }

    /// The paper that it audits.
    pub fn paper(mut self, title: &'static str, authors: &'static str) -> Self {
        (self.info.title, self.info.authors) = (title, authors);
        self
    }

    /// How many steps a run may take unless the user says otherwise. It starts as 2,000.
    pub fn fuel(mut self, steps: u64) -> Self {
        self.info.fuel = steps;
        self
    }

    /// How the paper writes tokens: each symbol or word with its LaTeX, for math mode with no
    /// package but `amsmath`. `\`, `->`, `=>`, `<=` and `[]` have their usual forms already.
    pub fn notation(mut self, notation: &'static [(&'static str, &'static str)]) -> Self {
        self.info.notation = notation;
        self
    }

    /// Adds claims.
    pub fn claims(mut self, claims: impl IntoIterator<Item = Claim<R>>) -> Self {
        self.claims.extend(claims);
        self
    }

    /// Adds variants.
    pub fn variants(mut self, variants: &[Variant<R>]) -> Self {
        self.variants.extend(variants);
        self
    }

    /// Adds a language, for `run` and `conform`.
    pub fn language(mut self, language: impl Language<Rules = R>) -> Self {
        self.languages.push(LanguageMount::plain(Arc::new(language)));
        self
    }

    /// Adds a language, for `compare` too.
    pub fn comparable(mut self, language: impl Comparable<Rules = R>) -> Self {
        self.languages.push(LanguageMount::comparable(Arc::new(language)));
        self
    }
}

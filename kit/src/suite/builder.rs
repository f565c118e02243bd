//! A suite: the languages, claims and variants of one paper.

use std::any::TypeId;
use std::panic::Location;
use std::sync::Arc;

use super::interpreter::Under;
use crate::catalogue::entries::Origin;
use crate::catalogue::{
    Catalogue, Comparer, Interpreter, LanguageEntry, RuleSet, SuiteEntry, SuiteInfo,
};
use crate::{Claim, Comparable, Language, Rule, Variant};

/// Everything about one calculus, whose rules are an `R`. `R::default()` is the paper's rules.
pub struct Suite<R> {
    info: SuiteInfo,
    claims: Vec<Claim<R>>,
    variants: Vec<Variant<R>>,
    languages: Vec<LanguageMount<R>>,
    origin: Origin,
}

type Mount<R, T> = Box<dyn Fn(Arc<R>) -> Box<T>>;

/// A language that has yet to be put under the rules `R`.
struct LanguageMount<R> {
    id: &'static str,
    about: &'static str,
    targets: &'static [&'static str],
    interpreter: Mount<R, dyn Interpreter>,
    comparer: Option<Mount<R, dyn Comparer>>,
}

impl<R: Send + Sync + 'static> Suite<R> {
    /// An empty suite. `rules` is the `RULES` of its `rule_names!`.
    #[track_caller]
    pub fn new(id: &'static str, rules: &'static [Rule]) -> Self {
        Suite {
            info: SuiteInfo::with_rules(id, rules),
            claims: Vec::new(),
            variants: Vec::new(),
            languages: Vec::new(),
            origin: Origin { rules: TypeId::of::<R>(), begun_at: Location::caller() },
        }
    }

    /// The paper that it audits.
    pub fn paper(mut self, title: &'static str, authors: &'static str) -> Self {
        self.info.title = title;
        self.info.authors = authors;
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
    pub fn language<Home: 'static>(mut self, language: impl Language<Home, Rules = R>) -> Self {
        self.languages.push(LanguageMount::plain(Arc::new(language)));
        self
    }

    /// Adds a language, for `compare` too.
    pub fn comparable<Home: 'static>(mut self, language: impl Comparable<Home, Rules = R>) -> Self {
        let language = Arc::new(language);
        let mut mount = LanguageMount::plain(language.clone());
        mount.comparer = Some(Box::new(move |rules| Box::new(Under::new(language.clone(), rules))));
        self.languages.push(mount);
        self
    }
}

impl<R: Send + Sync + 'static> LanguageMount<R> {
    fn plain<Home: 'static>(language: Arc<impl Language<Home, Rules = R>>) -> Self {
        LanguageMount {
            id: language.id(),
            about: language.about(),
            targets: language.targets(),
            interpreter: Box::new(move |rules| Box::new(Under::new(language.clone(), rules))),
            comparer: None,
        }
    }
}

impl<R: Default + Send + Sync + 'static> Suite<R> {
    /// Puts each claim and language under the paper's rules, and under each variant's.
    fn into_entry(self) -> SuiteEntry {
        let changed = |change: fn(&mut R)| {
            let mut rules = R::default();
            change(&mut rules);
            Arc::new(rules)
        };
        let paper = Arc::new(R::default());
        let varied: Vec<Arc<R>> = self.variants.iter().map(|v| changed(v.apply)).collect();
        let baselines: Vec<Option<Arc<R>>> =
            self.variants.iter().map(|v| v.baseline.map(changed)).collect();
        let rules = |set: RuleSet| match set {
            RuleSet::Paper => paper.clone(),
            RuleSet::Variant(index) => varied[index].clone(),
            RuleSet::Baseline(index) => baselines[index].as_ref().unwrap_or(&paper).clone(),
        };
        let mut entry = SuiteEntry::new(self.info, self.variants.iter().map(Variant::entry));
        entry.origin = Some(self.origin);
        for claim in self.claims {
            entry.add_claim(claim.info, |set| (claim.mount)(rules(set)));
        }
        for LanguageMount { id, about, targets, interpreter, comparer } in self.languages {
            let interpreters = entry.by_variant(|set| interpreter(rules(set)));
            let comparers = comparer.map(|mount| entry.by_variant(|set| mount(rules(set))));
            entry.languages.push(LanguageEntry { id, about, targets, interpreters, comparers });
        }
        entry
    }
}

impl Catalogue {
    /// This catalogue and `suite`.
    ///
    /// A suite that is there already may be given again with more, as in
    /// `coercions::suite().variants(…)`. Any other suite whose id is taken is an error, which
    /// [`Catalogue::check`] gives.
    pub fn with<R: Default + Send + Sync + 'static>(self, suite: Suite<R>) -> Catalogue {
        self.with_entry(suite.into_entry())
    }
}

//! One claim inside other tools: `proptest`, and fuzzers.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use arbitrary::Unstructured;
use gainsay_kit::catalogue::Catalogue;
use gainsay_kit::engine::ChoicesControl;
use gainsay_kit::{Choices, Session, Stop, Verdict};
use gainsay_reports::{CaseFile, Settings, Texts, Unshrunk, Useful, write_atomically};
use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::input::{Loaded, Source};
use crate::judge::{self, on_deep_stack};
use crate::plan::{Plan, hash_of};
use crate::rule_files::{slug_in, sources_of};
use crate::select::{self, Target};
use crate::shrink::{self, Candidate, Proposals};

const ATTEMPTS: usize = 1000;

/// One claim, under the paper's rules or a variant's. It is a `proptest` strategy whose values
/// meet the claim's hypotheses, and it makes cases from a fuzzer's bytes.
///
/// ```
/// use gainsay::{Catalogue, Probe};
/// use proptest::prelude::*;
///
/// let probe = Probe::new(Catalogue::builtin(), "coercions/simulation")?;
/// proptest!(|(case in probe)| prop_assert!(!case.is_refuted()));
/// # Ok::<(), gainsay::Error>(())
/// ```
#[derive(Clone)]
pub struct Probe {
    catalogue: Arc<Catalogue>,
    suite: usize,
    claim: usize,
    variant: Option<usize>,
}

/// A case of a [`Probe`]'s claim. It displays as a case file, which `replay` reads.
#[derive(Clone)]
pub struct Case {
    probe: Probe,
    found: Unshrunk,
}

/// An unknown claim or variant, two suites with one id, a malformed case file or rule file, or a
/// file that could not be read or written.
pub struct Error(pub(crate) String);

impl Probe {
    /// The claim with this id, under the paper's rules.
    pub fn new(catalogue: crate::Catalogue, claim: &str) -> Result<Probe, Error> {
        catalogue.suites.check().map_err(|clash| Error(clash.to_string()))?;
        Probe::select(Arc::new(catalogue.suites), claim, None)
    }

    /// The same claim under a variant of its suite.
    pub fn variant(&self, name: &str) -> Result<Probe, Error> {
        Probe::select(self.catalogue.clone(), &self.target().claim.id, Some(name))
    }

    /// The case with these inputs, each a name and a text.
    pub fn case<'t>(&self, input: impl IntoIterator<Item = (&'t str, &'t str)>) -> Case {
        let input = input.into_iter().map(|(name, text)| (name.into(), text.into())).collect();
        Case { probe: self.clone(), found: Unshrunk { input, choices: None } }
    }

    /// The case in the text of a case file. It may be for any claim of this probe's catalogue,
    /// and is checked under the catalogue's rules even if the file holds others.
    pub fn read(&self, case_file: &str) -> Result<Case, Error> {
        let source = Source { name: "the case file".into(), text: case_file.into() };
        let file = Loaded::parse(source).map_err(|failure| Error(failure.message))?.file;
        let probe = Probe::select(self.catalogue.clone(), &file.claim, file.variant.as_deref())?;
        Ok(probe.with_input(file.input))
    }

    /// The case that a fuzzer's bytes stand for, unless the generator discards them. Unlike a
    /// value of the strategy, it may miss a hypothesis.
    pub fn case_from_bytes(&self, bytes: &[u8]) -> Option<Case> {
        let (mut bytes, mut choices) = (Unstructured::new(bytes), Choices::new());
        let size = bytes.int_in_range(8..=71).ok()?;
        choices.follow_bytes(&mut bytes, size);
        self.generate(&mut choices)
    }

    /// The whole body of a fuzz target.
    ///
    /// # Panics
    ///
    /// If the bytes stand for a counterexample. It is first shrunk and saved in `folder`.
    pub fn fuzz(&self, bytes: &[u8], folder: impl AsRef<Path>) {
        let Some(case) = self.case_from_bytes(bytes).filter(Case::is_refuted) else { return };
        let case = case.shrunk();
        match case.save(folder) {
            Ok(path) => panic!("refuted, and saved as {}:\n{case}", path.display()),
            Err(error) => panic!("refuted, but not saved ({error}):\n{case}"),
        }
    }

    fn select(
        catalogue: Arc<Catalogue>,
        claim: &str,
        variant: Option<&str>,
    ) -> Result<Probe, Error> {
        fn place<T>(all: &[T], one: &T) -> usize {
            all.iter().take_while(|other| !std::ptr::eq(*other, one)).count()
        }
        let target =
            select::claim(&catalogue, claim, variant).map_err(|failure| Error(failure.message))?;
        let (suite, claim) =
            (place(&catalogue, target.suite), place(&target.suite.claims, target.claim));
        let variant = target.variant.map(|variant| place(&target.suite.variants, variant));
        Ok(Probe { catalogue, suite, claim, variant })
    }

    fn target(&self) -> Target<'_> {
        let suite = &self.catalogue[self.suite];
        Target {
            suite,
            claim: &suite.claims[self.claim],
            variant: self.variant.map(|v| &suite.variants[v]),
        }
    }

    fn plan(&self) -> Plan<'_> {
        Plan::for_claim(self.target(), 0, &Settings::default())
    }

    fn generate(&self, choices: &mut Choices) -> Option<Case> {
        let session = Session::new(self.plan().fuel);
        let input = on_deep_stack(|| {
            self.plan().subject.generate(&session, choices).map(|case| case.texts())
        })?;
        let choices =
            Some(Useful { size: choices.size(), values: choices.recording().values.clone() });
        Some(Case { probe: self.clone(), found: Unshrunk { input, choices } })
    }

    fn with_input(&self, input: Texts) -> Case {
        Case { probe: self.clone(), found: Unshrunk { input, choices: None } }
    }
}

impl Case {
    /// The text of the input `name`.
    pub fn input(&self, name: &str) -> Option<&str> {
        self.found.input.iter().find(|(key, _)| key == name).map(|(_, text)| &**text)
    }

    /// Checks the case.
    ///
    /// # Panics
    ///
    /// If the claim's check does.
    pub fn check(&self) -> Verdict {
        let plan = self.probe.plan();
        let explained =
            on_deep_stack(|| judge::explain(plan.subject, plan.fuel, &self.found.input, 0));
        explained.unwrap_or_else(|panic| panic!("{panic}")).0
    }

    /// Whether it is a counterexample. A case that is rejected or inconclusive is none.
    pub fn is_refuted(&self) -> bool {
        matches!(self.check(), Err(Stop::Refuted(_)))
    }

    /// The smallest counterexample that shrinking finds from this one.
    pub fn shrunk(&self) -> Case {
        self.probe.with_input(on_deep_stack(|| {
            shrink::shrink(&self.probe.plan(), &self.found, None, &|| false)
        }))
    }

    /// Writes it as a case file in `folder`, under a name made from its content.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let target = self.probe.target();
        let title = slug_in(target.suite, &target.title());
        let name = format!("{title}-{:016x}.toml", hash_of(&self.found.input));
        let path = folder.as_ref().join(name);
        write_atomically(&path, self.to_string())
            .map(|()| path)
            .map_err(|error| Error(error.to_string()))
    }

    fn is_rejected(&self) -> bool {
        matches!(self.check(), Err(Stop::Rejected(_)))
    }
}

impl Strategy for Probe {
    type Tree = CaseTree;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut choices = Choices::new();
        choices.seed(runner.rng().next_u64());
        for _ in 0..ATTEMPTS {
            let size = choices.between(6, 60);
            choices.draw(size);
            let may_miss = |choices: &Choices| choices.has_gambled() || self.variant.is_some();
            if let Some(case) = self.generate(&mut choices)
                && !(may_miss(&choices) && case.is_rejected())
            {
                return Ok(CaseTree { current: case, proposals: None, proposed: None });
            }
        }
        Err("no generated case meets the hypotheses".into())
    }
}

/// Shrinks by `proptest`'s verdicts, with the candidates of the harness's own shrinker.
pub struct CaseTree {
    current: Case,
    proposals: Option<Proposals>,
    proposed: Option<Candidate>,
}

impl CaseTree {
    /// Moves to the next candidate that meets the hypotheses, or back to the best when none is left.
    fn advance(&mut self, accept: bool) -> bool {
        let probe = self.current.probe.clone();
        let plan = probe.plan();
        let proposals = self
            .proposals
            .get_or_insert_with(|| Proposals::new(plan.subject, plan.fuel, &self.current.found));
        if let Some(accepted) = self.proposed.take().filter(|_| accept) {
            proposals.accept(plan.subject, accepted);
        }
        let mut session = Session::new(plan.fuel);
        let is_a_case = |new: &Candidate| {
            shrink::check(&plan, &mut session, &new.input)
                .is_some_and(|v| !matches!(v, Err(Stop::Rejected(_))))
        };
        self.proposed =
            std::iter::from_fn(|| proposals.next(plan.subject, &|_, _| true, &|| false))
                .find(is_a_case);
        self.current = probe
            .with_input(self.proposed.as_ref().map_or(proposals.best(), |new| &new.input).clone());
        self.proposed.is_some()
    }
}

impl ValueTree for CaseTree {
    type Value = Case;

    fn current(&self) -> Case {
        self.current.clone()
    }

    fn simplify(&mut self) -> bool {
        on_deep_stack(|| self.advance(true))
    }

    fn complicate(&mut self) -> bool {
        self.proposed.is_some() && on_deep_stack(|| self.advance(false))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (target, input) = (self.probe.target(), self.found.input.clone());
        let (claim, variant) = (target.claim.id.clone(), target.variant_name());
        let file = CaseFile { claim, variant, input, ..CaseFile::default() };
        f.write_str(&file.with_rules(&sources_of(target.suite)))
    }
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl fmt::Debug for Probe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.target().title())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// As it displays, so that `unwrap` and `main` show underlined text on lines of its own.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

//! A claim: a generator, a check, and what a reader should know about it.

use std::sync::Arc;

use gainsay_calculi::kit::{Cx, Diagnostic, Session};
use gainsay_generators::kit::Choices;

use super::{Fields, Input, Texts, Verdict, Writer};
use crate::catalogue::{Case, Subject};

/// Where a claim, and the rules that it needs, come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Provenance {
    /// Legible in the paper.
    Printed,
    /// Taken from another public source.
    Recovered,
    /// Rebuilt from the paper's prose.
    Reconstructed,
    /// A printed statement, mended so that it holds.
    Repaired,
    /// Added here: the paper does not state it.
    Extension,
}

impl Provenance {
    /// The word for it in JSON.
    pub fn word(self) -> &'static str {
        ["printed", "recovered", "reconstructed", "repaired", "extension"][self as usize]
    }
}

#[derive(Clone, Copy)]
pub struct ClaimInfo {
    pub name: &'static str,
    pub place: &'static str,
    pub statement: &'static str,
    pub nontrivial: &'static str,
    pub provenance: Provenance,
    pub caveat: &'static str,
    pub is_erratum: bool,
}

/// Puts a claim under some rules.
type Mount<R> = Box<dyn Fn(Arc<R>) -> Box<dyn Subject> + Send + Sync>;

/// One executable statement about the rules `R`.
pub struct Claim<R> {
    pub(crate) info: ClaimInfo,
    pub(crate) mount: Mount<R>,
}

impl<R: Send + Sync + 'static> Claim<R> {
    /// The claim `name`, without its suite's prefix. `generate` makes a case that meets the
    /// hypotheses, or discards the attempt; `check` tests the hypotheses, then the conclusion.
    pub fn new<I: Input<Rules = R>>(
        name: &'static str,
        generate: impl for<'a> Fn(Cx<'a, R>, &mut Choices) -> Option<I::At<'a>> + Send + Sync + 'static,
        check: impl for<'a> Fn(Cx<'a, R>, I::At<'a>) -> Verdict + Send + Sync + 'static,
    ) -> Claim<R> {
        let (generate, check): (Arc<Generate<I>>, Arc<Check<I>>) =
            (Arc::new(generate), Arc::new(check));
        let mount = move |rules| -> Box<dyn Subject> {
            Box::new(Mounted::<I> { rules, generate: generate.clone(), check: check.clone() })
        };
        let info = ClaimInfo {
            name,
            place: "",
            statement: "",
            nontrivial: "",
            provenance: Provenance::Printed,
            caveat: "",
            is_erratum: false,
        };
        Claim { info, mount: Box::new(mount) }
    }

    /// Its place in the paper, such as `Theorem 4.5`, and the statement in words.
    pub fn states(mut self, place: &'static str, statement: &'static str) -> Self {
        (self.info.place, self.info.statement) = (place, statement);
        self
    }

    /// What makes a case one that could have failed.
    pub fn nontrivial(mut self, when: &'static str) -> Self {
        self.info.nontrivial = when;
        self
    }

    /// Where it comes from, if it is not printed in the paper.
    pub fn provenance(mut self, provenance: Provenance) -> Self {
        self.info.provenance = provenance;
        self
    }

    /// What a reader must know before taking a result for one about the paper.
    pub fn caveat(mut self, caveat: &'static str) -> Self {
        self.info.caveat = caveat;
        self
    }

    /// Marks it as false under the paper's own rules, and so expected to be refuted.
    pub fn erratum(mut self) -> Self {
        self.info.is_erratum = true;
        self
    }
}

type Generate<I> = dyn for<'a> Fn(Cx<'a, <I as Input>::Rules>, &mut Choices) -> Option<<I as Input>::At<'a>>
    + Send
    + Sync;
type Check<I> =
    dyn for<'a> Fn(Cx<'a, <I as Input>::Rules>, <I as Input>::At<'a>) -> Verdict + Send + Sync;

struct Mounted<I: Input> {
    rules: Arc<I::Rules>,
    generate: Arc<Generate<I>>,
    check: Arc<Check<I>>,
}

impl<I: Input> Mounted<I> {
    fn case<'a>(&'a self, cx: Cx<'a, I::Rules>, case: I::At<'a>) -> &'a dyn Case {
        cx.alloc(Instance { claim: self, cx, case })
    }
}

impl<I: Input> Subject for Mounted<I> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        let cx = Cx { rules: &*self.rules, session };
        Some(self.case(cx, (self.generate)(cx, choices)?))
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        let cx = Cx { rules: &*self.rules, session };
        Ok(self.case(cx, Fields::read_all(session, texts, |fields| I::read(cx, fields))?))
    }
}

struct Instance<'a, I: Input> {
    claim: &'a Mounted<I>,
    cx: Cx<'a, I::Rules>,
    case: I::At<'a>,
}

impl<I: Input> Clone for Instance<'_, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: Input> Copy for Instance<'_, I> {}

impl<I: Input> Case for Instance<'_, I> {
    fn check(&self) -> Verdict {
        (self.claim.check)(self.cx, self.case)
    }

    fn write(&self, out: &mut Writer) {
        I::write(self.case, out);
    }

    fn simpler(&self) -> Vec<Texts> {
        let simpler = I::simpler(self.cx, self.case).into_iter();
        simpler.map(|case| Instance { case, ..*self }.texts()).collect()
    }
}

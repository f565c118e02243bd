//! A claim: a generator, a check, and what a reader should know about it.

use std::marker::PhantomData;
use std::sync::Arc;

use crate::catalogue::{Case, ClaimInfo, Subject};
use crate::check::input::Fixed;
use crate::{
    Choices, Cx, Diagnostic, Fields, Input, Layout, Provenance, Session, Texts, Verdict, Writer,
};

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
        Claim::with_layout(name, Fixed::<I>(PhantomData), generate, check)
    }

    /// As [`Claim::new`], for a case whose inputs `layout` reads and writes.
    pub fn with_layout<L: Layout<Rules = R>>(
        name: &'static str,
        layout: L,
        generate: impl for<'a> Fn(Cx<'a, R>, &mut Choices) -> Option<L::At<'a>> + Send + Sync + 'static,
        check: impl for<'a> Fn(Cx<'a, R>, L::At<'a>) -> Verdict + Send + Sync + 'static,
    ) -> Claim<R> {
        Claim::from_parts(
            name,
            Parts { layout, generate: Box::new(generate), check: Box::new(check) },
        )
    }

    fn from_parts<L: Layout<Rules = R>>(name: &'static str, parts: Parts<L>) -> Claim<R> {
        let parts = Arc::new(parts);
        let mount =
            move |rules| -> Box<dyn Subject> { Box::new(Mounted { rules, parts: parts.clone() }) };
        Claim { info: ClaimInfo::new(name), mount: Box::new(mount) }
    }

    /// Its place in the paper, such as `Theorem 4.5`, and the statement in words.
    pub fn states(mut self, place: &'static str, statement: &'static str) -> Self {
        self.info.place = place;
        self.info.statement = statement;
        self
    }

    /// What makes a case one that could have failed.
    pub fn nontrivial(mut self, when: &'static str) -> Self {
        self.info.nontrivial = when;
        self
    }

    /// Where it comes from. Without this it is shown as unstated.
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

    /// Marks it as a check of the rules against a second implementation, such as a machine. Any
    /// change to one of the two refutes it, so `mutants` does not count it.
    pub fn cross_check(mut self) -> Self {
        self.info.is_cross_check = true;
        self
    }
}

type Generate<L> = dyn for<'a> Fn(Cx<'a, <L as Layout>::Rules>, &mut Choices) -> Option<<L as Layout>::At<'a>>
    + Send
    + Sync;
type Check<L> =
    dyn for<'a> Fn(Cx<'a, <L as Layout>::Rules>, <L as Layout>::At<'a>) -> Verdict + Send + Sync;

/// What a claim is under any rules.
struct Parts<L: Layout> {
    layout: L,
    generate: Box<Generate<L>>,
    check: Box<Check<L>>,
}

struct Mounted<L: Layout> {
    rules: Arc<L::Rules>,
    parts: Arc<Parts<L>>,
}

impl<L: Layout> Mounted<L> {
    fn case<'a>(&'a self, cx: Cx<'a, L::Rules>, case: L::At<'a>) -> &'a dyn Case {
        cx.alloc(Instance { parts: &self.parts, cx, case })
    }
}

impl<L: Layout> Subject for Mounted<L> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        let cx = Cx { rules: &*self.rules, session };
        Some(self.case(cx, (self.parts.generate)(cx, choices)?))
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        let cx = Cx { rules: &*self.rules, session };
        Ok(self.case(
            cx,
            Fields::read_all(session, texts, |fields| self.parts.layout.read(cx, fields))?,
        ))
    }
}

struct Instance<'a, L: Layout> {
    parts: &'a Parts<L>,
    cx: Cx<'a, L::Rules>,
    case: L::At<'a>,
}

impl<L: Layout> Clone for Instance<'_, L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Layout> Copy for Instance<'_, L> {}

impl<L: Layout> Case for Instance<'_, L> {
    fn check(&self) -> Verdict {
        (self.parts.check)(self.cx, self.case)
    }

    fn write(&self, out: &mut Writer) {
        self.parts.layout.write(self.case, out);
    }

    fn simpler(&self) -> Vec<Texts> {
        let simpler = self.parts.layout.simpler(self.cx, self.case).into_iter();
        simpler.map(|case| Instance { case, ..*self }.texts()).collect()
    }
}

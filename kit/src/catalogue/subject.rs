//! What the engine searches and shrinks.

use crate::{Choices, Diagnostic, Session, Texts, Verdict, Writer};

/// A claim under some rules, or anything else that has cases.
pub trait Subject: Send + Sync {
    /// Makes a case, or discards the attempt.
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case>;

    /// Whether its rules state the claim at all. One that only a variant adds is not audited under
    /// the others.
    fn is_stated(&self) -> bool {
        true
    }

    /// Parses a case.
    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic>;
}

/// One case, in the arena of a session.
pub trait Case {
    /// Tests the hypotheses, then the conclusion.
    fn check(&self) -> Verdict;

    /// Names each input, so that [`Subject::read`] gives the case back.
    fn write(&self, out: &mut Writer);

    /// The suite's own candidates for shrinking.
    fn simpler(&self) -> Vec<Texts> {
        Vec::new()
    }

    /// For a refuted case, a smaller one that the suite has found by a search of its own. The
    /// shrinker checks it, and goes on from there.
    fn shrunk(&self) -> Option<Texts> {
        None
    }

    /// Whether the shrinker should check the case at all. A suite says no where that would take long
    /// and is unlikely to refute it.
    fn may_be_refuted(&self) -> bool {
        true
    }

    /// Whether the shrinker should try the case without each of its inputs. A suite that would then
    /// have to search for the input says no, and leaves out what it can in [`Case::simpler`].
    fn may_lose_inputs(&self) -> bool {
        true
    }

    /// The nodes of the terms under test.
    fn size(&self) -> usize {
        let mut out = Writer::default();
        self.write(&mut out);
        out.size
    }

    /// The case printed and measured.
    fn written(&self) -> Writer {
        let mut out = Writer { texts: Some(Vec::new()), ..Writer::default() };
        self.write(&mut out);
        out
    }

    /// The inputs.
    fn texts(&self) -> Texts {
        self.written().texts.unwrap_or_default()
    }
}

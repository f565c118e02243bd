//! Telling the finds that a fault causes from those that are there without it.

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::{Choices, Diagnostic, Session, Stop, Texts, Verdict, Writer, assume};

/// A claim under a variant whose baseline may refute it too. A case that both refute is rejected,
/// so the search goes on past it, and shrinking does not slip into it.
pub struct AgainstBaseline<'c> {
    pub faulty: &'c dyn Subject,
    pub baseline: &'c dyn Subject,
}

#[derive(Clone, Copy)]
struct Compared<'a> {
    case: &'a dyn Case,
    baseline: &'a dyn Subject,
    fuel: u64,
}

impl AgainstBaseline<'_> {
    fn compared<'a>(&'a self, session: &'a Session, case: &'a dyn Case) -> &'a dyn Case {
        session.alloc(Compared { case, baseline: self.baseline, fuel: session.fuel() })
    }
}

impl Subject for AgainstBaseline<'_> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        Some(self.compared(session, self.faulty.generate(session, choices)?))
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        Ok(self.compared(session, self.faulty.read(session, texts)?))
    }
}

impl Case for Compared<'_> {
    fn check(&self) -> Verdict {
        let verdict = self.case.check();
        if let Err(Stop::Refuted(_)) = verdict {
            let is_refuted_anyway = is_refuted(self.baseline, self.fuel, &self.case.texts());
            assume(!is_refuted_anyway, "the case is not refuted without the fault")?;
        }
        verdict
    }

    fn write(&self, out: &mut Writer) {
        self.case.write(out);
    }

    fn simpler(&self) -> Vec<Texts> {
        self.case.simpler()
    }

    fn shrunk(&self) -> Option<Texts> {
        self.case.shrunk()
    }

    fn may_be_refuted(&self) -> bool {
        self.case.may_be_refuted()
    }

    fn may_lose_inputs(&self) -> bool {
        self.case.may_lose_inputs()
    }
}

pub fn is_refuted(subject: &dyn Subject, fuel: u64, input: &Texts) -> bool {
    let session = Session::new(fuel);
    subject.read(&session, input).is_ok_and(|case| matches!(case.check(), Err(Stop::Refuted(_))))
}

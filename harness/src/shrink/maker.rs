//! Making candidates, and dropping each as early as it can be told to be of no use.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash};

use gainsay_kit::catalogue::{Case, Subject};
use gainsay_kit::engine::{ChoicesControl, SessionControl};
use gainsay_kit::{Choices, Session};
use gainsay_reports::{Texts, Unshrunk};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::candidate::Candidate;
use super::text_edit::TextEdit;
use crate::judge::guarded;

/// Whether a case, which lives in the session, is worth proposing.
pub type Screen<'s> = &'s dyn Fn(&dyn Case, &Session) -> bool;

/// What a candidate must be: a case of `subject`, simpler than `best`, that passes `screen`.
#[derive(Clone, Copy)]
pub struct Wanted<'w> {
    pub subject: &'w dyn Subject,
    pub best: &'w Candidate,
    pub screen: Screen<'w>,
}

/// Makes each candidate once. A generator, a parser or a screen that panics makes none.
pub struct Maker {
    session: Session,
    choices: Choices,
    /// The room in which edited texts are spelled.
    edited: Texts,
    /// The choices and the texts that cases were made from.
    sources: Seen,
    printed: Seen,
}

#[derive(Default)]
struct Seen(FxHashSet<u64>);

impl Seen {
    fn is_new(&mut self, value: impl Hash) -> bool {
        self.0.insert(FxBuildHasher.hash_one(value))
    }
}

impl Maker {
    pub fn new(fuel: u64) -> Maker {
        Maker {
            session: Session::new(fuel),
            choices: Choices::new(),
            edited: Texts::new(),
            sources: Seen::default(),
            printed: Seen::default(),
        }
    }

    /// The case that was found, with its choices if they still make one.
    pub fn first(&mut self, subject: &dyn Subject, found: &Unshrunk) -> Option<Candidate> {
        let generate = || {
            let useful = found.choices.as_ref()?;
            self.choices.replay(&useful.values, useful.size);
            let candidate = Candidate::of(subject.generate(&self.session, &mut self.choices)?);
            Some(Candidate { recording: Some(self.choices.recording().clone()), ..candidate })
        };
        guarded(generate).ok().flatten().or_else(|| {
            self.session.reset();
            guarded(|| subject.read(&self.session, &found.input).ok().map(Candidate::of)).ok()?
        })
    }

    pub fn generate(
        &mut self,
        wanted: Wanted<'_>,
        values: &[u32],
        size: usize,
    ) -> Option<Candidate> {
        if !self.sources.is_new((values, size)) {
            return None;
        }
        self.session.reset();
        self.choices.replay(values, size);
        let generate = || {
            let case = wanted.subject.generate(&self.session, &mut self.choices)?;
            wanted.sift(case, &self.session, &mut self.printed)
        };
        let candidate = guarded(generate).ok()??;
        Some(Candidate { recording: Some(self.choices.recording().clone()), ..candidate })
    }

    /// What the suite itself makes of the best case.
    pub fn shrunk(&mut self, wanted: Wanted<'_>) -> Option<Candidate> {
        self.session.reset();
        let shrunk = || wanted.subject.read(&self.session, &wanted.best.input).ok()?.shrunk();
        let shrunk = guarded(shrunk).ok()??;
        self.edit(wanted, &TextEdit::Whole(shrunk))
    }

    /// The best case after `edit`, in the first spelling that parses.
    pub fn edit(&mut self, wanted: Wanted<'_>, edit: &TextEdit) -> Option<Candidate> {
        let input = &wanted.best.input;
        for &spelling in edit.spellings(input) {
            edit.apply(input, spelling, &mut self.edited);
            if !self.sources.is_new(&self.edited) {
                return None;
            }
            self.session.reset();
            let read = || {
                let case = wanted.subject.read(&self.session, &self.edited).ok()?;
                Some(wanted.sift(case, &self.session, &mut self.printed))
            };
            if let Some(sifted) = guarded(read).ok()? {
                return sifted;
            }
        }
        None
    }
}

impl Wanted<'_> {
    /// Few cases pass the screen, so one is printed before it only if its size does not decide.
    fn sift(self, case: &dyn Case, session: &Session, printed: &mut Seen) -> Option<Candidate> {
        let mut print_if_new = || {
            let candidate = Candidate::of(case);
            let is_wanted =
                candidate.is_simpler_than(self.best) && printed.is_new(&candidate.input);
            is_wanted.then_some(candidate)
        };
        match case.size().cmp(&self.best.measure.nodes) {
            Ordering::Less => (self.screen)(case, session).then(print_if_new)?,
            Ordering::Equal => print_if_new().filter(|_| (self.screen)(case, session)),
            Ordering::Greater => None,
        }
    }
}

//! The engine's side of a session.

use std::cell::{Cell, RefCell};

use bumpalo::Bump;

use crate::session::RulePairs;
use crate::{Evidence, MAX_RULES, Outcome, Rule, Session};

const KEPT_ARENA_BYTES: usize = 2 << 20;

/// Sets a session up, reads what a case did in it, and clears it for the next.
pub trait SessionControl {
    /// Records the first `steps` steps of each run.
    fn tracing(self, steps: usize) -> Self;

    /// Records typing derivations.
    fn deriving(self) -> Self;

    /// Records which rules fire in a row.
    fn watching_pairs(self) -> Self;

    /// Forgets the last case. Only the counts of rules stay.
    fn reset(&mut self);

    /// How many reduction steps the case has counted.
    fn steps(&self) -> u64;

    /// How many ways to meet the hypotheses the case has checked. Only rule files count them.
    fn ways(&self) -> u64;

    /// The work that has been counted since this was last asked. A reset keeps it.
    fn take_work(&self) -> u64 {
        0
    }

    /// The hypothesis that the generator could not meet, if it has said.
    fn discarded_for(&self) -> Option<&'static str>;

    /// How the case's main run ended.
    fn outcome(&self) -> Option<Outcome>;

    /// How often `rule` has fired since this was last asked.
    fn take_count(&self, rule: Rule) -> u64;

    /// The pairs of rules that fired in a row in this case, each below `MAX_RULES` squared.
    fn rule_pairs(&self) -> Vec<u32>;

    /// What has been recorded for a reader since this was last asked.
    fn take_evidence(&self) -> Evidence;
}

impl SessionControl for Session {
    fn tracing(self, steps: usize) -> Session {
        self.note(|notes| notes.traced_steps = steps);
        self
    }

    fn deriving(self) -> Session {
        self.note(|notes| notes.deriving = true);
        self
    }

    fn watching_pairs(self) -> Session {
        let seen = vec![Cell::new(false); MAX_RULES * MAX_RULES].into();
        let pairs = RulePairs { last: Cell::new(0), seen, listed: RefCell::default() };
        Session { pairs: Some(pairs), ..self }
    }

    fn reset(&mut self) {
        if self.bytes.take() > KEPT_ARENA_BYTES {
            self.arena = Bump::new();
        }
        self.arena.reset();
        self.next_fresh.set(1);
        self.copied.set(0);
        self.steps.set(0);
        self.ways.set(0);
        self.discarded_for.set(None);
        self.outcome.set(None);
        self.counting.set(true);
        if let Some(pairs) = &self.pairs {
            pairs.last.set(0);
            for pair in pairs.listed.borrow_mut().drain(..) {
                pairs.seen[pair as usize].set(false);
            }
        }
        self.note(|notes| {
            notes.evidence = Evidence::default();
            notes.places.clear();
        });
    }

    fn steps(&self) -> u64 {
        self.steps.get()
    }

    fn take_work(&self) -> u64 {
        self.work.take()
    }

    fn ways(&self) -> u64 {
        self.ways.get()
    }

    fn discarded_for(&self) -> Option<&'static str> {
        self.discarded_for.get()
    }

    fn outcome(&self) -> Option<Outcome> {
        self.outcome.get()
    }

    fn take_count(&self, rule: Rule) -> u64 {
        self.counts[rule.index()].take()
    }

    fn rule_pairs(&self) -> Vec<u32> {
        self.pairs.as_ref().map(|pairs| pairs.listed.borrow().clone()).unwrap_or_default()
    }

    fn take_evidence(&self) -> Evidence {
        self.with_evidence(std::mem::take).unwrap_or_default()
    }
}

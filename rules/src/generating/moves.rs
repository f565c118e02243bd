//! The ways in which the generator can go on with a task: the solver's, and some of its own.

use smallvec::SmallVec;

use super::grow::Generator;
use super::outward::Wrap;
use super::seeds::Seed;
use crate::checking::{Alternative, Growth, Task};
use crate::grammar::{Kind, RelationId};
use crate::lowering::{Body, Op, Pattern, Rule, Subject, bit};
use crate::terms::{Term, key};

/// How far into a run a state may be picked.
const MOST_STATES: usize = 12;
const DEEPEST_DERIVATION: usize = 400;
/// For each node of a case, the work in which a hypothesis about it is to be worked out.
const WORK_OF_A_RUN: u64 = 300;

/// Slots of a rule, each with the name that it is to have.
pub type Names<'a> = SmallVec<[(usize, Term<'a>); 2]>;

#[derive(Clone, Copy)]
pub enum Move<'a> {
    Solve(Alternative<'a>),
    /// Grows the judgment outward from a seed.
    Sow(Seed<'a>),
    Wrap(Wrap<'a>),
    /// The judgment so far is the one that was asked for.
    Close,
    /// Gives this part of a judgment a phrase that the case has already.
    Aim(usize),
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn offer(&mut self, weight: u32, offered: Move<'a>) {
        self.moves.push(offered);
        self.weights.push(weight.min(u32::MAX >> 8));
    }

    /// Offers each way to go on with `task`, the simplest first.
    pub(super) fn offer_moves(&mut self, task: &Task<'a>) {
        match task.op {
            _ if task.origin.depth >= DEEPEST_DERIVATION || self.has_passed_the_hole(task) => {}
            Op::Holds(relation) if task.hint.is_some() => {
                let hinted: SmallVec<[Alternative<'a>; 1]> =
                    self.engine.candidates(task, relation).collect();
                hinted.into_iter().for_each(|rule| self.offer(1, Move::Solve(rule)));
            }
            Op::Outward(relation) => self.offer_frames(task, relation),
            Op::Holds(relation) => self.offer_derivations(*task, relation),
            _ => self.offer_alternatives(task),
        }
    }

    fn offer_derivations(&mut self, mut task: Task<'a>, id: RelationId) {
        // With little size, a rule that takes the goal apart is nearly sure.
        let is_typing = !self.engine.calculus.relations[id].environments.is_empty();
        if task.growth.size > 2 && is_typing && self.is_bulky(&task) {
            task.growth.size = 2;
        }
        let first = self.moves.len();
        self.offer_alternatives(&task);
        let rules = self.weigh_conversions(&task, first);
        self.offer_seeds(&task, id, rules);
        self.offer_aims(&task, id, rules);
    }

    fn offer_alternatives(&mut self, task: &Task<'a>) {
        let mut found = std::mem::take(&mut self.alternatives);
        if self.is_to_be_run(task) {
            let work = WORK_OF_A_RUN * (10 + self.size as u64);
            self.engine.within(work, |engine| engine.alternatives(task, true, &mut found));
            // Rule by rule, a run that does not end would only take longer.
            let computes = self.relation_of(task).is_some_and(|relation| relation.computes);
            found.retain(|found| !computes || matches!(found, Alternative::Answer(_)));
        } else {
            let is_check = self.is_only_a_check(task);
            self.engine.alternatives(task, is_check, &mut found);
        }
        if let [Alternative::States(cursor)] = found[..] {
            found = self.engine.first_states(cursor, MOST_STATES);
        }
        found.sort_by_key(|alternative| match alternative {
            Alternative::Rule(rule) => {
                2 * rule.traits.recursions + usize::from(rule.traits.keeps_subject)
            }
            _ => 0,
        });
        for alternative in found.drain(..) {
            let weight = self.weight(task, alternative);
            self.offer(weight, Move::Solve(alternative));
        }
        self.alternatives = found;
    }

    /// Whether all that is asked of a judgment is known, so that the compiled solver can answer.
    fn is_only_a_check(&self, task: &Task<'a>) -> bool {
        let Op::Holds(relation) = task.op else { return false };
        let is_reduction = self.engine.calculus.relations[relation].is_reduction;
        self.engine.first_unknown(if is_reduction { &task.args[..1] } else { task.args }).is_none()
    }

    /// Whether the way to the hole has more entries in an environment than the hole may have.
    fn has_passed_the_hole(&self, task: &Task<'a>) -> bool {
        let Some(axiom) = task.given.filter(|axiom| task.op == Op::Holds(axiom.relation)) else {
            return false;
        };
        let length = |term: Term<'a>| Some(self.engine.open_entries(term).ok()?.len());
        self.engine.calculus.relations[axiom.relation].environments.iter().any(|&part| {
            length(axiom.args[part]).is_some_and(|most| length(task.args[part]) > Some(most))
        })
    }

    /// Goes on with `task`, which is off the agenda. Says whether it can.
    pub(super) fn make(&mut self, task: &Task<'a>, chosen: Move<'a>) -> bool {
        let is_possible = match chosen {
            Move::Solve(alternative) => return self.take(task, alternative),
            Move::Sow(seed) => self.sow(task, seed),
            Move::Wrap(wrap) => self.wrap(task, wrap),
            Move::Close => self.close(task),
            Move::Aim(part) => self.aim(task, part),
        };
        self.agenda.collect(self.engine, task);
        is_possible
    }

    pub(super) fn take(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> bool {
        let first_new = self.agenda.tasks.len();
        let smaller = Task { growth: self.growth_after(task, alternative), ..*task };
        let is_taken = match alternative {
            Alternative::Rule(rule) => {
                let names = self.own_binders(task, rule);
                let is_taken = self.engine.apply_rule(&mut self.agenda, &smaller, rule, &names);
                self.agenda.collect(self.engine, &smaller);
                is_taken
            }
            _ => self.engine.take(&mut self.agenda, &smaller, alternative),
        };
        if !is_taken {
            return false;
        }
        match (alternative, task.op) {
            (Alternative::Rule(rule), _) => {
                self.share(&smaller, rule, first_new);
                return self.fill_literals(task, rule);
            }
            (Alternative::Values(&[entry]), Op::Lookup) if !entry.is_flexible() => {
                self.used.push(self.engine.walk(key(entry)));
            }
            _ => {}
        }
        true
    }

    /// What `task` has left for its premises.
    fn growth_after(&self, task: &Task<'a>, alternative: Alternative<'a>) -> Growth {
        let Growth { size, overdraft, .. } = task.growth;
        let Alternative::Rule(rule) = alternative else {
            return Growth { size: size.saturating_sub(1), ..task.growth };
        };
        // A conversion may choose what is under it, unless that is a leaf and has no choice.
        let subject = self.relation_of(task).and_then(|relation| relation.spelt.first());
        let chooses = rule.traits.keeps_subject
            && !subject.is_some_and(|&part| self.is_atom(task.args[part]));
        Growth {
            size: size.saturating_sub(rule.traits.nodes),
            overdraft: overdraft.saturating_add(self.overdraws(task, rule).into()),
            is_led: self.is_led(task) && !chooses,
            ..task.growth
        }
    }

    /// The slots of `rule` that meet a binder of `task` which was made fresh, each with that name.
    /// Opening it anew would leave a swap on each unknown under it.
    fn own_binders(&self, task: &Task<'a>, rule: &Rule) -> Names<'a> {
        let mut names = Names::new();
        if rule.subject == Subject::Judgment && rule.body.opened != 0 {
            for (pattern, arg) in rule.head.iter().zip(task.args) {
                self.add_binders(&rule.body, pattern, arg, &mut names);
            }
        }
        names
    }

    pub(super) fn add_binders(
        &self,
        body: &Body,
        pattern: &Pattern,
        term: Term<'a>,
        names: &mut Names<'a>,
    ) {
        let term = self.engine.walk(term);
        let Pattern::Node(head, parts) = pattern else { return };
        for (place, part) in parts.iter().enumerate().filter(|_| *head == term.head) {
            let name = self.engine.walk(term.parts()[place]);
            if let Pattern::Slot(slot) = *part
                && self.engine.terms.is_binder(term, place)
                && body.slots[slot].opens.is_some()
                && name.serial().is_some()
                && names.iter().all(|(known, _)| *known != slot)
            {
                names.push((slot, name));
            }
        }
    }

    /// Gives a value at once to each number or label that only the subject of the latest rule has. No
    /// use decides those, and what is known is quicker to work with.
    fn fill_literals(&mut self, task: &Task<'a>, rule: &Rule) -> bool {
        let Some(relation) = self.relation_of(task).filter(|own| !own.environments.is_empty())
        else {
            return true;
        };
        let subject = self.engine.walk(task.args[relation.subject]);
        let pattern = &rule.head[relation.subject];
        let literals = std::iter::once((pattern, subject))
            .chain(pattern.parts().iter().zip(subject.parts().iter().copied()));
        let goals = rule.body.goals.iter().flat_map(|goal| goal.needs.iter().copied());
        let parts = relation
            .results
            .iter()
            .chain(&relation.environments)
            .map(|&part| rule.head[part].slots());
        let others = goals.chain(parts).fold(0, |all, slots| all | slots);
        for (pattern, term) in literals {
            let (&Pattern::Slot(slot), Some(unknown)) = (pattern, self.engine.walk(term).unknown())
            else {
                continue;
            };
            let class = self.engine.class_of(unknown);
            let kind = self.engine.grammar[class].kind;
            if others & bit(slot) == 0 && (kind.is_number() || kind == Kind::Names) {
                let literal = self.invent(class, 1, &mut Vec::new());
                if !self.engine.unify(term, literal) {
                    return false;
                }
            }
        }
        true
    }
}

//! Running compiled rules: all the answers of a judgment, by matching alone.

use smallvec::SmallVec;

use super::engine::{DEEPEST, Engine, Halt};
use super::matching::Frame;
use super::memory::{Call, Callee, Reply, key_of};
use super::mode::Mode;
use super::plan::{Plan, Redex};
use crate::grammar::RelationId;
use crate::lowering::{Rule, Subject};
use crate::terms::{Parts, Term};

/// A judgment with more answers is left to the solver that gives them one at a time.
const MOST_ANSWERS: usize = 64;

#[derive(Clone, Copy)]
pub struct Answer<'a> {
    /// All the parts of the judgment.
    pub parts: &'a [Term<'a>],
    pub has_loose_name: bool,
    /// The innermost rule of a reduction that it rests on.
    pub step: Option<&'a Rule>,
}

type Answers<'a> = SmallVec<[Answer<'a>; 2]>;
pub type Known<'a> = SmallVec<[Option<Term<'a>>; 4]>;

/// A call that has not returned. One that repeats it gets the answers so far, and it is then run
/// again until there are no new ones: so left recursion ends wherever the answers are finite.
pub struct ActiveCall<'a> {
    key: u64,
    call: Call<'a>,
    so_far: &'a [Answer<'a>],
    is_repeated: bool,
}

/// A call while its rules are tried.
struct Trying<'a> {
    args: &'a [Option<Term<'a>>],
    /// Whether all its parts are known, so that one answer is enough.
    is_test: bool,
    answers: Answers<'a>,
}

impl<'a> Engine<'a> {
    /// All the answers of the relation `id` with the parts `args`.
    pub fn answers(
        &mut self,
        id: RelationId,
        args: &'a [Option<Term<'a>>],
    ) -> Result<&'a [Answer<'a>], Halt> {
        let callee = Callee::Relation(id);
        let key = key_of(callee, args);
        if let Some(Reply::Answers(answers)) = key.and_then(|key| self.recall(key, callee, args)) {
            return Ok(answers);
        }
        if self.depth >= DEEPEST || self.is_spent() {
            return Err(Halt::Fuel);
        }
        let (calculus, call) = (self.calculus, Call { callee, args });
        let known = args.iter().rev().fold(0, |bits, arg| bits << 1 | u32::from(arg.is_some()));
        let mode = calculus.relations[id].modes.get(known as usize).ok_or(Halt::NoMode)?;
        let mode = mode.get_or_init(|| Mode::of_relation(calculus, id, known));
        let (rules, fired, repeats) = (&calculus.relations[id].rules, self.fired, self.repeats);
        self.depth += 1;
        let answers = match mode.may_repeat {
            true => self.least_answers(rules, mode, call),
            false => self.one_round(rules, mode, call.args, &[]),
        };
        self.depth -= 1;
        let answers = answers?;
        // Each use of a step has fresh names of its own, and answers so far are not all.
        if let Some(key) = key
            && (self.repeats == repeats || self.active.len() == self.first_visible)
            && answers.iter().all(|answer| !answer.has_loose_name)
        {
            self.remember(key, call, Reply::Answers(answers), fired);
        }
        Ok(answers)
    }

    fn least_answers(
        &mut self,
        rules: &'a [Rule],
        mode: &'a Mode,
        call: Call<'a>,
    ) -> Result<&'a [Answer<'a>], Halt> {
        let hashes = call.args.iter().map(|arg| arg.map_or(0, |arg| u64::from(arg.hash) + 1));
        let key = hashes.fold(0, |key: u64, hash| key.rotate_left(17) ^ hash);
        if let Some(so_far) = self.repeated_call(key, call) {
            return Ok(so_far);
        }
        let place = self.active.len();
        self.active.push(ActiveCall { key, call, so_far: &[], is_repeated: false });
        let answers = loop {
            let before = self.active[place].so_far;
            match self.one_round(rules, mode, call.args, before) {
                Ok(more) if self.active[place].is_repeated && more.len() > before.len() => {
                    self.active[place].so_far = more;
                }
                answers => break answers,
            }
        };
        self.active.pop();
        answers
    }

    fn repeated_call(&mut self, key: u64, call: Call<'a>) -> Option<&'a [Answer<'a>]> {
        let (terms, visible) = (&self.terms, &mut self.active[self.first_visible..]);
        terms.charge(1 + visible.len() / 16);
        let is_same = |active: &&mut ActiveCall<'a>| {
            let mut pairs = active.call.args.iter().zip(call.args);
            (active.key == key && active.call.callee == call.callee)
                && pairs.all(|pair| match pair {
                    (Some(a), Some(b)) => terms.same(a, b),
                    (a, b) => a.is_none() && b.is_none(),
                })
        };
        let active = visible.iter_mut().find(is_same)?;
        active.is_repeated = true;
        self.repeats += 1;
        Some(active.so_far)
    }

    /// The answers `so_far`, and those that trying each rule once adds.
    fn one_round(
        &mut self,
        rules: &'a [Rule],
        mode: &'a Mode,
        args: &'a [Option<Term<'a>>],
        so_far: &[Answer<'a>],
    ) -> Result<&'a [Answer<'a>], Halt> {
        let is_test = args.iter().all(Option::is_some);
        let mut trying = Trying { args, is_test, answers: Answers::from_slice(so_far) };
        match self.try_rules(rules, mode, &mut trying) {
            Ok(()) if trying.answers.is_empty() => Ok(&[]),
            Ok(()) | Err(Halt::Enough) => Ok(self.terms.slice(&trying.answers)),
            Err(halt) => Err(halt),
        }
    }

    fn try_rules(
        &mut self,
        rules: &'a [Rule],
        mode: &'a Mode,
        trying: &mut Trying<'a>,
    ) -> Result<(), Halt> {
        let mut doubt = Ok(());
        let candidates = mode.candidates(trying.args);
        for (tried, &place) in candidates.iter().enumerate() {
            match self.try_rule(&rules[place], mode.plans[place].as_ref(), trying) {
                Ok(()) => {}
                Err(Halt::Enough) if rules[place].goals.is_empty() => {
                    let later = candidates[tried + 1..].iter().map(|&place| &rules[place]);
                    self.fire_axioms(later, trying.args);
                    return Err(Halt::Enough);
                }
                // Another rule may yet say yes.
                Err(halt @ (Halt::NoMode | Halt::Fuel)) if trying.is_test => doubt = Err(halt),
                Err(halt) => return Err(halt),
            }
        }
        doubt
    }

    /// Each axiom that concludes a goal fires, or one behind another never could.
    fn fire_axioms(&mut self, rules: impl Iterator<Item = &'a Rule>, args: &'a [Option<Term<'a>>]) {
        for axiom in rules.filter(|rule| rule.goals.is_empty() && rule.body.fits_in_bits()) {
            if self.head_matches(&mut Frame::new(&axiom.body, args), axiom) == Ok(true) {
                self.fire(axiom);
            }
        }
    }

    #[inline]
    fn try_rule(
        &mut self,
        rule: &'a Rule,
        plan: Option<&'a Plan>,
        trying: &mut Trying<'a>,
    ) -> Result<(), Halt> {
        self.terms.tick();
        if !rule.body.fits_in_bits() {
            return Err(Halt::NoMode);
        }
        let redex = plan.and_then(|plan| plan.redex);
        if redex.is_some_and(|redex| !self.may_have_redex(rule, redex, trying.args)) {
            return Ok(());
        }
        let mut frame = Frame::new(&rule.body, trying.args);
        if !self.head_matches(&mut frame, rule)? {
            return Ok(());
        }
        self.run(&plan.ok_or(Halt::NoMode)?.steps, &mut frame, &mut |engine, frame| {
            engine.conclude(rule, frame, trying)
        })
    }

    /// Of the many rules that split one term, nearly all find no redex of their form.
    #[inline]
    fn may_have_redex(&mut self, rule: &Rule, redex: Redex, args: &[Option<Term<'a>>]) -> bool {
        let Some(whole) = args[redex.part] else { return true };
        let filler = &rule.body.goals[redex.goal].args[1];
        let mut splits = self.splits(whole, redex.context).iter();
        splits.any(|split| self.has_form(&rule.body, filler, split.filler))
    }

    fn conclude(
        &mut self,
        rule: &'a Rule,
        frame: &mut Frame<'a>,
        trying: &mut Trying<'a>,
    ) -> Result<(), Halt> {
        let mut parts = Parts::new();
        for (pattern, arg) in rule.head.iter().zip(trying.args) {
            let part = arg.unwrap_or_else(|| self.build(frame, pattern));
            if part.is_too_large() {
                return Err(Halt::Fuel);
            }
            parts.push(part);
        }
        let is_step = rule.subject == Subject::Step;
        if frame.state.has_loose_name && !is_step {
            return Err(Halt::NoMode);
        }
        let shows_name = is_step && self.shows_opened_name(frame, parts[1]);
        if shows_name {
            parts[1] = self.with_fresh_names(frame, parts[1]);
        }
        self.fire(rule);
        let is_same = |answer: &Answer<'a>| {
            answer.parts.iter().zip(&parts).all(|(a, b)| self.terms.same(a, b))
        };
        if !trying.answers.iter().any(is_same) {
            trying.answers.push(Answer {
                parts: self.terms.slice(&parts),
                has_loose_name: shows_name || frame.state.has_loose_name,
                step: frame.state.step.or(is_step.then_some(rule)),
            });
        }
        match trying.answers.len() {
            _ if trying.is_test => Err(Halt::Enough),
            0..=MOST_ANSWERS => Ok(()),
            _ => Err(Halt::NoMode),
        }
    }
}

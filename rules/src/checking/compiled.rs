//! Running compiled rules: all the answers of a judgment, by matching alone.

use smallvec::SmallVec;

use super::engine::{DEEPEST, Engine, Halt};
use super::matching::Frame;
use super::plan::{Mode, Plan};
use crate::grammar::{ProductionId, RelationId};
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

pub type Answers<'a> = SmallVec<[Answer<'a>; 1]>;
pub type Known<'a> = SmallVec<[Option<Term<'a>>; 4]>;

/// A call that has not returned. One that repeats it gets the answers so far, and it is then run
/// again until there are no new ones: so left recursion ends wherever the answers are finite.
pub struct ActiveCall<'a> {
    key: u64,
    args: Known<'a>,
    answers: Answers<'a>,
    is_repeated: bool,
}

impl<'a> Engine<'a> {
    /// All the answers of `relation` with the parts `args`. If all are known, one is enough.
    pub(super) fn answers(
        &mut self,
        relation: RelationId,
        args: &[Option<Term<'a>>],
    ) -> Result<Answers<'a>, Halt> {
        if self.depth >= DEEPEST || self.is_spent() {
            return Err(Halt::Fuel);
        }
        let known = args
            .iter()
            .enumerate()
            .map(|(place, arg)| u32::from(arg.is_some()) << place)
            .sum::<u32>();
        let key =
            args.iter().flatten().fold((relation as u64) << 8 | u64::from(known), |key, arg| {
                key.rotate_left(17) ^ u64::from(arg.hash) << 24
            });
        if let Some(call) = self.repeated_call(key, args) {
            return Ok(call);
        }
        let (calculus, place) = (self.calculus, self.active.len());
        let relation = &calculus.relations[relation];
        let mode = relation.modes.get(known as usize).ok_or(Halt::NoMode)?;
        let mode = mode.get_or_init(|| Mode::new(calculus, relation, known));
        self.active.push(ActiveCall {
            key,
            args: args.into(),
            answers: Answers::new(),
            is_repeated: false,
        });
        self.depth += 1;
        let result = loop {
            let before = self.active[place].answers.len();
            let result = self.try_rules(&relation.rules, mode, args, place);
            let call = &self.active[place];
            if result.is_err() || !call.is_repeated || call.answers.len() == before {
                break result;
            }
        };
        self.depth -= 1;
        let call = self.active.pop().expect("each call is taken off by whoever put it on");
        match result {
            Ok(()) | Err(Halt::Enough) => Ok(call.answers),
            Err(halt) => Err(halt),
        }
    }

    fn repeated_call(&mut self, key: u64, args: &[Option<Term<'a>>]) -> Option<Answers<'a>> {
        let (terms, visible) = (&self.terms, &mut self.active[self.first_visible..]);
        terms.charge(1 + visible.len() / 16);
        let is_same = |call: &&mut ActiveCall<'a>| {
            let mut pairs = call.args.iter().flatten().zip(args.iter().flatten());
            call.key == key && pairs.all(|(a, b)| terms.same(a, b))
        };
        let call = visible.iter_mut().find(is_same)?;
        call.is_repeated = true;
        Some(call.answers.clone())
    }

    fn try_rules(
        &mut self,
        rules: &'a [Rule],
        mode: &'a Mode,
        args: &[Option<Term<'a>>],
        call: usize,
    ) -> Result<(), Halt> {
        let is_test = args.iter().all(Option::is_some);
        let mut doubt = Ok(());
        let candidates =
            mode.candidates(|key| args[key].map_or(ProductionId::UNKNOWN, |arg| arg.head));
        for (tried, &place) in candidates.iter().enumerate() {
            match self.try_rule(&rules[place], mode.plans[place].as_ref(), args, call) {
                Ok(()) => {}
                Err(Halt::Enough) if is_test && rules[place].goals.is_empty() => {
                    // Each axiom that concludes a goal fires, or one behind another never could.
                    let later = candidates[tried + 1..].iter().map(|&place| &rules[place]);
                    for axiom in
                        later.filter(|rule| rule.goals.is_empty() && rule.body.fits_in_bits())
                    {
                        if self.head_matches(&mut Frame::new(&axiom.body), axiom, args) == Ok(true)
                        {
                            self.fire(axiom);
                        }
                    }
                    return Err(Halt::Enough);
                }
                // Another rule may yet say yes.
                Err(halt @ (Halt::NoMode | Halt::Fuel)) if is_test => doubt = Err(halt),
                Err(halt) => return Err(halt),
            }
        }
        doubt
    }

    fn try_rule(
        &mut self,
        rule: &'a Rule,
        plan: Option<&'a Plan>,
        args: &[Option<Term<'a>>],
        call: usize,
    ) -> Result<(), Halt> {
        self.terms.tick();
        if !rule.body.fits_in_bits() {
            return Err(Halt::NoMode);
        }
        let mut frame = Frame::new(&rule.body);
        if !self.head_matches(&mut frame, rule, args)? {
            return Ok(());
        }
        self.run(&plan.ok_or(Halt::NoMode)?.steps, &mut frame, &mut |engine, frame| {
            engine.conclude(rule, frame, args, call)
        })
    }

    fn conclude(
        &mut self,
        rule: &'a Rule,
        frame: &mut Frame<'a>,
        args: &[Option<Term<'a>>],
        call: usize,
    ) -> Result<(), Halt> {
        let parts = rule
            .head
            .iter()
            .zip(args)
            .map(|(pattern, arg)| arg.unwrap_or_else(|| self.build(frame, pattern)));
        let parts: Parts<'a> = parts.collect();
        if parts.iter().any(|part| part.is_too_large()) {
            return Err(Halt::Fuel);
        }
        let is_step = rule.subject == Subject::Step;
        if frame.state.has_loose_name && !is_step {
            return Err(Halt::NoMode);
        }
        let has_loose_name =
            is_step && (frame.state.has_loose_name || self.shows_opened_name(frame, parts[1]));
        self.fire(rule);
        let is_same = |answer: &Answer<'a>| {
            answer.parts.iter().zip(&parts).all(|(a, b)| self.terms.same(a, b))
        };
        if !self.active[call].answers.iter().any(is_same) {
            let step = frame.state.step.or(is_step.then_some(rule));
            self.active[call].answers.push(Answer {
                parts: self.terms.slice(&parts),
                has_loose_name,
                step,
            });
        }
        match self.active[call].answers.len() {
            _ if args.iter().all(Option::is_some) => Err(Halt::Enough),
            0..=MOST_ANSWERS => Ok(()),
            _ => Err(Halt::NoMode),
        }
    }

    /// Whether a name that the frame has opened is free in `term`.
    pub(super) fn shows_opened_name(&self, frame: &Frame<'a>, term: Term<'a>) -> bool {
        let mut opened = frame.body.opened & frame.state.bound;
        while opened != 0 {
            if frame
                .get(opened.trailing_zeros() as usize)
                .is_some_and(|name| self.terms.is_free(name, term))
            {
                return true;
            }
            opened &= opened - 1;
        }
        false
    }
}

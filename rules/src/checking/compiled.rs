//! Running compiled rules: all the answers of a judgment, by matching alone.

use smallvec::SmallVec;

use super::engine::{DEEPEST, Engine, Halt, Truth};
use super::matching::Frame;
use super::plan::{Mode, Plan, Step};
use super::runs::Next;
use crate::grammar::{ClassId, RelationId, RunKind};
use crate::lowering::{Goal, Op, Pattern, Rule, Subject};
use crate::terms::{Parts, Term, entries};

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

/// What is done with each way through some steps.
pub type Then<'t, 'a> = dyn FnMut(&mut Engine<'a>, &mut Frame<'a>) -> Result<(), Halt> + 't;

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
        for &place in mode.candidates(|key| {
            args[key].map_or(crate::grammar::ProductionId::UNKNOWN, |arg| arg.head)
        }) {
            match self.try_rule(&rules[place], mode.plans[place].as_ref(), args, call) {
                Ok(()) => {}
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

    /// Does `then` for each way through `steps`.
    pub(super) fn run(
        &mut self,
        steps: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let Some((step, rest)) = steps.split_first() else { return then(self, frame) };
        let (goal, known, inner) = match step {
            Step::Goal { goal, known, inner } => (&frame.body.goals[*goal], *known, inner),
            Step::Enumerate(slot) => return self.run_enumeration(*slot, rest, frame, then),
        };
        if self.is_spent() {
            return Err(Halt::Fuel);
        }
        // Only building a step's right side is sure to treat a loose name like any other.
        if frame.state.has_loose_name && !(goal.concludes && matches!(goal.op, Op::Plug { .. })) {
            return Err(Halt::NoMode);
        }
        let (args, last) = (&goal.args[..], goal.args.len().saturating_sub(1));
        let has_inputs = last >= 32 || (!known).trailing_zeros() as usize >= last;
        match goal.op {
            Op::Holds(relation) => self.run_judgment(relation, goal, known, rest, frame, then),
            Op::Run(relation, kind) => self.run_states(relation, kind, args, rest, frame, then),
            Op::Or { .. } => self.run_branches(inner, rest, frame, then),
            Op::Not(block) => match self.negation(block, inner.first(), args, frame)? {
                true => self.run(rest, frame, then),
                false => Ok(()),
            },
            Op::Equal => {
                let (from, to) = if known & 1 == 1 { (0, 1) } else { (1, 0) };
                let value = self.build(frame, &args[from]);
                self.go_on(&args[to..=to], &[value], rest, frame, then)
            }
            Op::Lookup => {
                let mut entries = entries(self.build(frame, &args[1]));
                entries.try_for_each(|entry| self.go_on(args, &[entry], rest, frame, then))
            }
            Op::Free if known & 1 == 0 => {
                let mut names = Vec::new();
                self.terms.free_names(self.build(frame, &args[1]), &mut names);
                names.into_iter().try_for_each(|name| self.go_on(args, &[name], rest, frame, then))
            }
            Op::Plug { context, .. } if !has_inputs => {
                self.run_splits(context, args, rest, frame, then)
            }
            Op::Divide | Op::Take if !has_inputs => {
                let whole = self.build(frame, &args[last]);
                let inverses = self.inverses(goal.op, whole)?;
                inverses.iter().try_for_each(|inputs| self.go_on(args, inputs, rest, frame, then))
            }
            op if op.computes() => {
                let inputs = self.build_all(frame, &args[..last]);
                let Some(value) = self.value(frame.body, op, &inputs)? else { return Ok(()) };
                self.go_on(&args[last..], &[value], rest, frame, then)
            }
            op => {
                let args = self.build_all(frame, args);
                if self.test(frame.body, op, &args)? { self.run(rest, frame, then) } else { Ok(()) }
            }
        }
    }

    /// Goes on with `rest` if `values` match the first of `patterns`, and then forgets the match.
    #[inline]
    fn go_on(
        &mut self,
        patterns: &'a [Pattern],
        values: &[Term<'a>],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let before = frame.state;
        let mut all_match = true;
        for (pattern, value) in patterns.iter().zip(values) {
            all_match = all_match && self.matches(frame, pattern, value)?;
        }
        if all_match {
            self.run(rest, frame, then)?;
        }
        frame.state = before;
        Ok(())
    }

    fn run_enumeration(
        &mut self,
        slot: usize,
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        if frame.get(slot).is_some() {
            return self.run(rest, frame, then);
        }
        let before = frame.state;
        for phrase in self.all_phrases(frame.body.slots[slot].class) {
            frame.set(slot, phrase);
            self.run(rest, frame, then)?;
            frame.state = before;
        }
        Ok(())
    }

    fn run_branches(
        &mut self,
        branches: &'a [Plan],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let before = frame.state;
        for branch in branches {
            self.run(&branch.steps, frame, &mut |engine, frame| engine.run(rest, frame, then))?;
            frame.state = before;
        }
        Ok(())
    }

    fn run_judgment(
        &mut self,
        relation: RelationId,
        goal: &'a Goal,
        known: u32,
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        // A step is always taken forward, since its fresh names cannot be matched backward.
        let known = if self.calculus.relations[relation].is_reduction { 1 } else { known };
        let args = goal.args.iter().enumerate();
        let args: Known<'a> = args
            .map(|(place, arg)| (known >> place & 1 == 1).then(|| self.build(frame, arg)))
            .collect();
        let before = frame.state;
        'answers: for answer in self.answers(relation, &args)? {
            frame.state = before;
            frame.state.has_loose_name = answer.has_loose_name;
            frame.state.step = before.step.or(answer.step);
            for place in (0..args.len()).filter(|&place| args[place].is_none()) {
                if !self.matches(frame, &goal.args[place], answer.parts[place])? {
                    continue 'answers;
                }
            }
            self.run(rest, frame, then)?;
        }
        frame.state = before;
        Ok(())
    }

    fn run_states(
        &mut self,
        relation: RelationId,
        kind: RunKind,
        args: &'a [Pattern],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let first = self.build(frame, &args[0]);
        let (mut cursor, before) = (self.start_run(relation, kind, first), frame.state);
        loop {
            let state = match self.next_state(&mut cursor) {
                Next::State(state) => self.runs[cursor.run].states[state].reached,
                Next::End => return Ok(()),
                Next::Unknown => return Err(Halt::Fuel),
            };
            frame.state.has_loose_name = state.has_loose_name && kind != RunKind::Loops;
            self.go_on(&args[1..], &[state.term], rest, frame, then)?;
            frame.state = before;
        }
    }

    fn run_splits(
        &mut self,
        context: ClassId,
        args: &'a [Pattern],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let whole = self.build(frame, &args[2]);
        let before = frame.state;
        for &split in self.splits(whole, context) {
            frame.state = before;
            if !self.matches(frame, &args[1], split.filler)? {
                continue;
            }
            let around = self.terms.context_of(split, context);
            match args[0] {
                Pattern::Slot(slot) if frame.get(slot).is_none() => frame.set(slot, around),
                // The names over its hole are fixed, and a split has opened them fresh.
                _ if !self.matches(frame, &args[0], around)? => match around.names {
                    0 => continue,
                    _ => return Err(Halt::NoMode),
                },
                _ => {}
            }
            self.run(rest, frame, then)?;
        }
        frame.state = before;
        Ok(())
    }

    /// Whether the `not` of `block` holds. `shared` are the slots that it has from outside.
    fn negation(
        &mut self,
        block: usize,
        plan: Option<&'a Plan>,
        shared: &'a [Pattern],
        frame: &mut Frame<'a>,
    ) -> Result<bool, Halt> {
        let values = self.build_all(frame, shared);
        let before = frame.state;
        let found = plan.map(|plan| {
            self.apart(|engine| engine.run(&plan.steps, frame, &mut |_, _| Err(Halt::Enough)))
        });
        frame.state = before;
        match found {
            Some(Ok(())) => Ok(true),
            Some(Err(Halt::Enough)) => Ok(false),
            Some(Err(Halt::Fuel)) => Err(Halt::Fuel),
            Some(Err(Halt::NoMode)) | None => {
                match self.block_holds(frame.body, block, shared, &values) {
                    Truth::Unknown => Err(Halt::Fuel),
                    truth => Ok(truth == Truth::No),
                }
            }
        }
    }
}

//! Running the steps of a plan.

use super::compiled::Answer;
use super::engine::{Engine, Halt, Truth};
use super::ledger::Count;
use super::matching::Frame;
use super::plan::{Plan, Step};
use super::runs::Next;
use crate::grammar::{ClassId, RelationId, RunKind};
use crate::lowering::{Goal, Op, Pattern};
use crate::terms::{Term, entries};

/// What is done with each way through some steps.
pub type Then<'t, 'a> = dyn FnMut(&mut Engine<'a>, &mut Frame<'a>) -> Result<(), Halt> + 't;

impl<'a> Engine<'a> {
    /// Does `then` for each way through `steps`. Whoever goes on after it restores the frame.
    pub(super) fn run(
        &mut self,
        mut steps: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        while let Some((step, rest)) = steps.split_first() {
            let (goal, known, inner) = match step {
                Step::Goal { goal, known, inner } => (&frame.body.goals[*goal], *known, inner),
                Step::Enumerate(slot) => return self.run_enumeration(*slot, rest, frame, then),
            };
            if self.is_spent() {
                return Err(Halt::Fuel);
            }
            // Only building a step's right side is sure to treat a loose name like any other.
            if frame.state.has_loose_name && !(goal.concludes && matches!(goal.op, Op::Plug { .. }))
            {
                return Err(Halt::NoMode);
            }
            let (args, last) = (&goal.args[..], goal.args.len().saturating_sub(1));
            let has_inputs = last >= 32 || (!known).trailing_zeros() as usize >= last;
            let holds = match goal.op {
                Op::Holds(relation) => match self.answers_of(relation, goal, known, frame)? {
                    (known, [only]) => self.answer_matches(goal, known, only, frame)?,
                    (known, all) => return self.run_answers(goal, known, all, rest, frame, then),
                },
                Op::Run(relation, kind) => {
                    return self.run_states(relation, kind, args, rest, frame, then);
                }
                Op::Or { .. } => return self.run_branches(inner, rest, frame, then),
                Op::Not(block) => self.negation(block, inner.first(), args, frame)?,
                Op::Equal => {
                    let (from, to) = if known & 1 == 1 { (0, 1) } else { (1, 0) };
                    let value = self.build(frame, &args[from]);
                    self.matches(frame, &args[to], value)?
                }
                Op::Lookup => return self.run_entries(args, rest, frame, then),
                Op::Free if known & 1 == 0 => return self.run_names(args, rest, frame, then),
                Op::Plug { context, .. } if !has_inputs => {
                    return self.run_splits(context, args, rest, frame, then);
                }
                Op::Divide | Op::Take if !has_inputs => {
                    return self.run_inverses(goal, rest, frame, then);
                }
                op if op.computes() => match self.value_in(frame, goal)? {
                    Some(value) => self.matches(frame, &args[last], value)?,
                    None => false,
                },
                op => self.test(frame.body, op, self.build_all(frame, args))?,
            };
            if !holds {
                return Ok(());
            }
            steps = rest;
        }
        then(self, frame)
    }

    /// Whether there is a way through `step`. If so, the frame has the first.
    pub fn meets(&mut self, step: &'a Step, frame: &mut Frame<'a>) -> bool {
        let first = &mut |_: &mut Engine<'a>, _: &mut Frame<'a>| Err(Halt::Enough);
        self.run(std::slice::from_ref(step), frame, first) == Err(Halt::Enough)
    }

    /// The value of `goal`, which computes one from inputs that are known.
    #[inline]
    pub(super) fn value_in(
        &mut self,
        frame: &mut Frame<'a>,
        goal: &'a Goal,
    ) -> Result<Option<Term<'a>>, Halt> {
        let inputs = &goal.args[..goal.args.len() - 1];
        if let Op::Call(function) = goal.op {
            let arg = |place: usize| Some(self.build(frame, &inputs[place]));
            return self.call_with(function, self.terms.slice_with(inputs.len(), arg));
        }
        if let (Op::Plug { .. }, Some((slot, split))) = (goal.op, frame.state.unbuilt)
            && inputs[0] == Pattern::Slot(slot)
        {
            let whole = self.terms.refilled(*split, self.build(frame, &inputs[1]));
            return if whole.is_too_large() { Err(Halt::Fuel) } else { Ok(Some(whole)) };
        }
        let inputs = self.build_all(frame, inputs);
        self.value(frame.body, goal.op, inputs)
    }

    fn run_entries(
        &mut self,
        args: &'a [Pattern],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let environment = self.build(frame, &args[1]);
        if let Some(&Pattern::Slot(slot)) = args[0].parts().first()
            && let Some(name) = frame.get(slot)
        {
            let entry = self.terms.entry_of(environment, name);
            return entry.map_or(Ok(()), |entry| self.go_on(args, &[entry], rest, frame, then));
        }
        entries(environment).try_for_each(|entry| self.go_on(args, &[entry], rest, frame, then))
    }

    fn run_names(
        &mut self,
        args: &'a [Pattern],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let mut names = Vec::new();
        self.terms.free_names(self.build(frame, &args[1]), &mut names);
        names.into_iter().try_for_each(|name| self.go_on(args, &[name], rest, frame, then))
    }

    fn run_inverses(
        &mut self,
        goal: &'a Goal,
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let whole = self.build(frame, &goal.args[2]);
        let inverses = self.inverses(goal.op, whole)?;
        inverses.iter().try_for_each(|inputs| self.go_on(&goal.args, inputs, rest, frame, then))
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

    /// The parts of `goal` that it is asked with, and its answers.
    #[inline]
    fn answers_of(
        &mut self,
        relation: RelationId,
        goal: &'a Goal,
        known: u32,
        frame: &mut Frame<'a>,
    ) -> Result<(u32, &'a [Answer<'a>]), Halt> {
        // A step is always taken forward, since its fresh names cannot be matched backward.
        let is_step = self.calculus.relations[relation].is_reduction;
        let known = if is_step { 1 } else { known };
        let args = self.terms.slice_with(goal.args.len(), |place| {
            (known >> place & 1 == 1).then(|| self.build(frame, &goal.args[place]))
        });
        let answers = self.answers(relation, args)?;
        // A run counts its own steps, and a premise is part of another step.
        if is_step && self.depth == 0 {
            self.count(Count::Steps(answers.len() as u64));
        }
        Ok((known, answers))
    }

    #[inline]
    fn answer_matches(
        &self,
        goal: &'a Goal,
        known: u32,
        answer: &Answer<'a>,
        frame: &mut Frame<'a>,
    ) -> Result<bool, Halt> {
        frame.state.has_loose_name = answer.has_loose_name;
        frame.state.step = frame.state.step.or(answer.step);
        for (place, (pattern, part)) in goal.args.iter().zip(answer.parts).enumerate() {
            if known >> place & 1 == 0 && !self.matches(frame, pattern, part)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn run_answers(
        &mut self,
        goal: &'a Goal,
        known: u32,
        answers: &[Answer<'a>],
        rest: &'a [Step],
        frame: &mut Frame<'a>,
        then: &mut Then<'_, 'a>,
    ) -> Result<(), Halt> {
        let before = frame.state;
        for answer in answers {
            frame.state = before;
            if self.answer_matches(goal, known, answer, frame)? {
                self.run(rest, frame, then)?;
            }
        }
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
        if let Some((earlier, _)) = frame.state.unbuilt {
            self.slot(frame, earlier);
        }
        let before = frame.state;
        for split in self.splits(whole, context) {
            if !self.has_form(frame.body, &args[1], split.filler) {
                continue;
            }
            frame.state = before;
            if !self.matches(frame, &args[1], split.filler)? {
                continue;
            }
            match args[0] {
                Pattern::Slot(slot)
                    if frame.get(slot).is_none() && frame.body.slots[slot].class == context =>
                {
                    frame.state.unbuilt = Some((slot, split));
                }
                _ => {
                    let around = self.terms.context_of(*split, context);
                    match self.matches(frame, &args[0], around)? {
                        true => {}
                        // The names over its hole are fixed, but the split has opened them fresh.
                        false if around.may_have_fresh_name() => return Err(Halt::NoMode),
                        false => continue,
                    }
                }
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
                match self.block_holds(frame.body, block, shared, values) {
                    Truth::Unknown => Err(Halt::Fuel),
                    truth => Ok(truth == Truth::No),
                }
            }
        }
    }
}

//! Running the steps of a plan.

use super::compiled::Known;
use super::engine::{Engine, Halt, Truth};
use super::matching::Frame;
use super::plan::{Plan, Step};
use super::runs::Next;
use crate::grammar::{ClassId, RelationId, RunKind};
use crate::lowering::{Goal, Op, Pattern};
use crate::terms::{Term, entries};

/// What is done with each way through some steps.
pub type Then<'t, 'a> = dyn FnMut(&mut Engine<'a>, &mut Frame<'a>) -> Result<(), Halt> + 't;

impl<'a> Engine<'a> {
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
        if let Some((earlier, _)) = frame.state.unbuilt {
            self.slot(frame, earlier);
        }
        let before = frame.state;
        for split in self.splits(whole, context) {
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
                match self.block_holds(frame.body, block, shared, &values) {
                    Truth::Unknown => Err(Halt::Fuel),
                    truth => Ok(truth == Truth::No),
                }
            }
        }
    }
}

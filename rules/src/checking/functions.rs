//! Calls: the first clause that matches, and whose conditions hold, gives the value.

use gainsay_kit::Outcome;

use super::engine::{Engine, Halt, Solver, Truth};
use super::ledger::Count;
use super::matching::Frame;
use super::memory::{Call, Callee, Reply, key_of};
use super::mode::Mode;
use super::plan::{Plan, Step};
use super::search::Search;
use crate::grammar::{ClassId, FunctionId, ProductionId};
use crate::lowering::{Op, Pattern, Rule};
use crate::terms::{Parts, Term};

/// A compiled clause that runs out of fuel is tried by unification too, which may find that one of
/// its conditions fails. Deep in a recursion that would only repeat the work.
const DEEPEST_SECOND_TRY: usize = 3;

/// What one clause says of a call.
enum Said<'a> {
    /// It does not match, or its conditions fail.
    Nothing,
    /// It applies, but a call or a sum in its value is undefined.
    Undefined,
    Value(Term<'a>),
}

impl<'a> Said<'a> {
    fn of(value: Option<Term<'a>>, applies: bool) -> Said<'a> {
        value.map_or(if applies { Said::Undefined } else { Said::Nothing }, Said::Value)
    }
}

fn all_of<'a>(args: &[Option<Term<'a>>]) -> Parts<'a> {
    args.iter().flatten().copied().collect()
}

impl<'a> Engine<'a> {
    /// The value of a call, or `None` if it is undefined. An outcome is always defined.
    pub fn call_function(
        &mut self,
        function: FunctionId,
        args: &[Term<'a>],
    ) -> Result<Option<Term<'a>>, Halt> {
        self.call_with(function, self.terms.slice_with(args.len(), |place| Some(args[place])))
    }

    /// The same, for arguments in the form that a frame has them.
    pub(super) fn call_with(
        &mut self,
        function: FunctionId,
        args: &'a [Option<Term<'a>>],
    ) -> Result<Option<Term<'a>>, Halt> {
        if function >= self.grammar.functions.len() {
            return self.ending_of(function, &args[..1]).map(Some);
        }
        let (callee, fired) = (Callee::Function(function), self.fired);
        let key = key_of(callee, args).filter(|_| self.solver == Solver::Compiled);
        if let Some(Reply::Value(value)) = key.and_then(|key| self.recall(key, callee, args)) {
            return Ok(value);
        }
        let found = self.apart(|engine| engine.first_value(function, args))?;
        if let Some((clause, _)) = found {
            self.fire(clause);
        }
        let value = found.map(|(_, value)| value);
        if let Some(key) = key {
            self.remember(key, Call { callee, args }, Reply::Value(value), fired);
        }
        Ok(value)
    }

    /// The lines of a language are no rules, and do not fire.
    fn ending_of(
        &mut self,
        function: FunctionId,
        args: &'a [Option<Term<'a>>],
    ) -> Result<Term<'a>, Halt> {
        let first_run = self.runs.len();
        let found = self.apart(|engine| engine.first_value(function, args));
        let stuck = || self.terms.node(ProductionId::ending(Outcome::Stuck), &[]);
        let ending = found.map(|found| found.map_or_else(stuck, |(_, value)| value));
        let outcome = ending.map_or(Outcome::OutOfFuel, |ending| self.outcome_of(ending));
        self.count(Count::Ending(outcome));
        for run in &mut self.runs[first_run..] {
            run.ending = ending.ok();
        }
        ending
    }

    fn first_value(
        &mut self,
        function: FunctionId,
        args: &'a [Option<Term<'a>>],
    ) -> Result<Option<(&'a Rule, Term<'a>)>, Halt> {
        let (calculus, clauses) = (self.calculus, &self.calculus.functions[function]);
        let mode = calculus.compiled_functions[function]
            .get_or_init(|| Mode::new(calculus, clauses, (1 << args.len()) - 1));
        for &place in mode.candidates(args) {
            match self.clause_value(&clauses[place], mode.plans[place].as_ref(), args)? {
                Said::Value(value) if value.is_too_large() => return Err(Halt::Fuel),
                Said::Value(value) => return Ok(Some((&clauses[place], value))),
                Said::Undefined => break,
                Said::Nothing => {}
            }
        }
        Ok(None)
    }

    pub fn outcome_of(&self, ending: Term<'a>) -> Outcome {
        let is_its = |outcome: &Outcome| ProductionId::ending(*outcome) == ending.head;
        Outcome::ALL.into_iter().find(is_its).unwrap_or(Outcome::OutOfFuel)
    }

    #[inline]
    fn clause_value(
        &mut self,
        clause: &'a Rule,
        plan: Option<&'a Plan>,
        args: &'a [Option<Term<'a>>],
    ) -> Result<Said<'a>, Halt> {
        self.terms.tick();
        if self.solver == Solver::Plain || !clause.body.fits_in_bits() {
            return self.unified_value(clause, args);
        }
        let premises = clause.body.goals.iter().filter(|goal| !goal.concludes);
        let is_worth_a_second_try = self.depth <= DEEPEST_SECOND_TRY && premises.count() > 1;
        let value = match is_worth_a_second_try {
            true => self.within_half(|engine| engine.compiled_value(clause, plan, args)),
            false => self.compiled_value(clause, plan, args),
        };
        match value {
            Err(Halt::NoMode) => self.unified_value(clause, args),
            Err(Halt::Fuel) if is_worth_a_second_try => self.unified_value(clause, args),
            value => value,
        }
    }

    fn compiled_value(
        &mut self,
        clause: &'a Rule,
        plan: Option<&'a Plan>,
        args: &'a [Option<Term<'a>>],
    ) -> Result<Said<'a>, Halt> {
        let mut frame = Frame::new(&clause.body, args);
        if !self.head_matches(&mut frame, clause)? {
            return Ok(Said::Nothing);
        }
        let pattern = &clause.head[args.len()];
        let plan = plan.ok_or(Halt::NoMode)?;
        if plan.is_formula {
            return self.formula_value(&plan.steps, pattern, &mut frame);
        }
        let is_decided = pattern.slots() & !frame.state.bound == 0;
        let (conditions, building) = plan.steps.split_at(plan.conditions);
        let (mut found, mut applies) = (None, false);
        let mut conclude = |engine: &mut Engine<'a>, frame: &mut Frame<'a>| {
            let value = engine.build(frame, pattern);
            let is_loose = frame.state.has_loose_name && engine.has_new_name(value, &all_of(args));
            if is_loose || engine.shows_opened_name(frame, value) {
                return Err(Halt::Fuel);
            }
            engine.agree(&mut found, value)?;
            if is_decided { Err(Halt::Enough) } else { Ok(()) }
        };
        let mut build = |engine: &mut Engine<'a>, frame: &mut Frame<'a>| {
            applies = true;
            engine.run(building, frame, &mut conclude)
        };
        let result = match conditions {
            [] => build(self, &mut frame),
            _ => self.run(conditions, &mut frame, &mut build),
        };
        match result {
            Ok(()) | Err(Halt::Enough) => Ok(Said::of(found, applies)),
            Err(halt) => Err(halt),
        }
    }

    /// Most clauses have no conditions, and so no choices to come back to.
    #[inline]
    fn formula_value(
        &mut self,
        steps: &'a [Step],
        pattern: &'a Pattern,
        frame: &mut Frame<'a>,
    ) -> Result<Said<'a>, Halt> {
        for step in steps {
            let Step::Goal { goal, .. } = step else { return Err(Halt::NoMode) };
            let goal = &frame.body.goals[*goal];
            let is_defined = match self.value_in(frame, goal)? {
                Some(value) => self.matches(frame, &goal.args[goal.args.len() - 1], value)?,
                None => false,
            };
            if !is_defined {
                return Ok(Said::Undefined);
            }
        }
        let value = self.build(frame, pattern);
        if self.shows_opened_name(frame, value) { Err(Halt::Fuel) } else { Ok(Said::Value(value)) }
    }

    fn unified_value(
        &mut self,
        clause: &'a Rule,
        args: &[Option<Term<'a>>],
    ) -> Result<Said<'a>, Halt> {
        let (args, mut search) = (&all_of(args)[..], Search::new(self));
        let value = self.new_unknown(ClassId::ANY);
        search.ask_rule(self, clause, &[args, &[value]].concat());
        let is_decided = !self.resolve(value).is_open;
        search.ask(self, Op::Known, &[value]);
        let mut found = None;
        let mut result = Ok(());
        while result.is_ok() && !(is_decided && found.is_some()) && search.next(self) {
            let value = self.resolve(value);
            result = if value.is_open || self.has_new_name(value, args) {
                Err(Halt::Fuel)
            } else {
                self.agree(&mut found, value)
            };
        }
        let is_sure = search.is_complete() || (is_decided && found.is_some());
        search.end(self);
        result.and(if is_sure { Ok(()) } else { Err(Halt::Fuel) })?;
        let may_be_undefined = found.is_none() && !clause.building.is_empty();
        Ok(Said::of(found, may_be_undefined && self.applies(clause, args)?))
    }

    /// Whether `clause` matches `args`, and its conditions hold.
    fn applies(&mut self, clause: &'a Rule, args: &[Term<'a>]) -> Result<bool, Halt> {
        let mut search = Search::new(self);
        let value = self.new_unknown(ClassId::ANY);
        search.ask_rule(self, clause, &[args, &[value]].concat());
        let building = &clause.body.goals[clause.building.clone()];
        search
            .agenda
            .tasks
            .retain(|task| task.goal.is_none_or(|goal| building.element_offset(goal).is_none()));
        let truth = search.truth(self);
        search.end(self);
        if truth == Truth::Unknown { Err(Halt::Fuel) } else { Ok(truth == Truth::Yes) }
    }

    /// The conditions of a clause must determine its value. With two it is unknown.
    fn agree(&self, found: &mut Option<Term<'a>>, value: Term<'a>) -> Result<(), Halt> {
        match found.replace(value) {
            Some(other) if !self.terms.same(other, value) => Err(Halt::Fuel),
            _ => Ok(()),
        }
    }

    /// Whether a fresh name is free in `value` that is in none of `inputs`.
    pub(super) fn has_new_name(&self, value: Term<'a>, inputs: &[Term<'a>]) -> bool {
        !self.new_names(value, inputs).is_empty()
    }

    pub(super) fn new_names(&self, value: Term<'a>, inputs: &[Term<'a>]) -> Vec<Term<'a>> {
        let mut names = Vec::new();
        self.terms.free_names(value, &mut names);
        names.retain(|name| {
            name.serial().is_some() && !inputs.iter().any(|input| self.terms.is_free(name, input))
        });
        names
    }
}

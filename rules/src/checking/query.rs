//! The lines of a theorem, compiled for the inputs that a generated case has. That spares a case
//! the unifying search, wherever matching can decide it.

use std::sync::OnceLock;

use super::engine::{Engine, Halt, Solver, Truth};
use super::matching::Frame;
use super::mode::scope_of;
use super::plan::{Plan, Step};
use crate::grammar::{ClassId, Grammar};
use crate::lowering::{Body, Calculus, Op, Slots, bit};
use crate::terms::Term;

#[derive(Default)]
pub struct Query {
    pub goals: Vec<usize>,
    known: Slots,
    wanted: Slots,
    plan: OnceLock<Option<Plan>>,
}

impl Query {
    /// `goals`, for the values of the slots `wanted` where those that are `known` have theirs.
    pub fn new(goals: Vec<usize>, known: &[usize], wanted: &[usize]) -> Query {
        let [known, wanted] =
            [known, wanted].map(|slots| slots.iter().fold(0, |all, &slot| all | bit(slot)));
        Query { goals, known, wanted, plan: OnceLock::new() }
    }

    /// Whether its plan finds the wanted slots from the known ones, and makes up none.
    pub fn is_algorithm(&self, calculus: &Calculus, body: &Body) -> bool {
        let is_forward = |step: &Step| match *step {
            Step::Goal { goal, known, .. } => match body.goals[goal].op {
                Op::Holds(id) => {
                    let needed =
                        scope_of(calculus, id).unwrap_or(0) | 1 << calculus.relations[id].subject;
                    needed & !known == 0
                }
                _ => true,
            },
            Step::Enumerate(_) => false,
        };
        self.plan(calculus, body).is_some_and(|plan| plan.steps.iter().all(is_forward))
    }

    fn plan(&self, calculus: &Calculus, body: &Body) -> Option<&Plan> {
        let compile = || {
            let mut is_hard = false;
            body.visit_goals(&self.goals, &mut |goal| {
                is_hard |= matches!(goal.op, Op::Holds(id) if calculus.relations[id].is_hard);
            });
            let plan =
                Plan::for_goals(calculus, body, &self.goals, &mut self.known.clone(), self.wanted);
            plan.filter(|plan| !is_hard && !opens_binders(&calculus.grammar, body, plan))
        };
        self.plan.get_or_init(compile).as_ref()
    }
}

/// A theorem may say what the names over a hole are, so such a split needs unknowns for them.
fn opens_binders(grammar: &Grammar, body: &Body, plan: &Plan) -> bool {
    let goes_under_binders = |context: ClassId| {
        let mut transitions = grammar[context].automaton.iter().flat_map(|own| &own.transitions);
        transitions.any(|t| !grammar[t.frame.production].parts[t.frame.part].binders.is_empty())
    };
    plan.steps.iter().any(|step| match step {
        Step::Goal { goal, known, inner } => match body.goals[*goal].op {
            Op::Plug { context, .. } => known & 3 != 3 && goes_under_binders(context),
            _ => inner.iter().any(|inner| opens_binders(grammar, body, inner)),
        },
        Step::Enumerate(_) => false,
    })
}

impl<'a> Engine<'a> {
    /// Does `each` with the frame of each solution, until it halts.
    fn solve(
        &mut self,
        body: &'a Body,
        query: &'a Query,
        values: &[Option<Term<'a>>],
        mut each: impl FnMut(&mut Self, &mut Frame<'a>) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let plan = query.plan(self.calculus, body).filter(|_| self.solver == Solver::Compiled);
        let plan = plan.ok_or(Halt::NoMode)?;
        let mut frame = Frame::new(body, self.terms.slice(values));
        for (slot, value) in values.iter().enumerate() {
            value.inspect(|value| frame.set(slot, value));
        }
        if query.known & !frame.state.bound != 0 {
            return Err(Halt::NoMode);
        }
        self.run(&plan.steps, &mut frame, &mut each)
    }

    /// Whether `query` holds, by matching alone.
    pub fn matches_query(
        &mut self,
        body: &'a Body,
        query: &'a Query,
        values: &[Option<Term<'a>>],
    ) -> Result<bool, Halt> {
        match self.solve(body, query, values, |_, _| Err(Halt::Enough)) {
            Ok(()) => Ok(false),
            Err(Halt::Enough) => Ok(true),
            Err(halt) => Err(halt),
        }
    }

    /// Whether `query` holds for some values of the slots that have none.
    pub fn query_holds(
        &mut self,
        body: &'a Body,
        query: &'a Query,
        values: &[Option<Term<'a>>],
    ) -> Truth {
        match self.within_half(|engine| engine.matches_query(body, query, values)) {
            Ok(true) => Truth::Yes,
            Ok(false) => Truth::No,
            Err(_) => self.goals_hold(body, &query.goals, values),
        }
    }

    /// The values of the wanted slots in each of the first solutions, up to `most`, by matching alone.
    /// Two may be the same.
    pub fn solutions(
        &mut self,
        body: &'a Body,
        query: &'a Query,
        values: &[Option<Term<'a>>],
        most: usize,
    ) -> Result<Vec<&'a [Option<Term<'a>>]>, Halt> {
        let mut found = Vec::new();
        let result = self.solve(body, query, values, |engine, frame| {
            if frame.state.has_loose_name {
                return Err(Halt::NoMode);
            }
            let value = |slot| (query.wanted & bit(slot) != 0).then(|| engine.slot(frame, slot))?;
            found.push(engine.terms.slice_with(values.len(), value));
            if found.len() < most { Ok(()) } else { Err(Halt::Enough) }
        });
        match result {
            Ok(()) | Err(Halt::Enough) => Ok(found),
            Err(halt) => Err(halt),
        }
    }
}

//! Compiling a rule for a mode: an order of its goals in which each has what it needs.

use crate::grammar::{ClassId, Grammar, Kind, ProductionId, RunKind};
use crate::lowering::{Body, Calculus, Goal, Op, Rule, Slots, bit};

pub struct Plan {
    pub steps: Vec<Step>,
    pub redex: Option<Redex>,
    /// How many of the steps come before those that only compute the last part of a rule.
    pub conditions: usize,
    /// Whether it asks a judgment for its subject.
    pub guesses: bool,
    /// Whether it has no conditions, and each step is a call or a sum of what is known.
    pub is_formula: bool,
}

/// The goal of a rule that splits a known part of its conclusion.
#[derive(Clone, Copy)]
pub struct Redex {
    pub part: usize,
    pub goal: usize,
    pub context: ClassId,
}

pub enum Step {
    Goal {
        goal: usize,
        /// One bit for each argument that is known by now.
        known: u32,
        /// For an `or`, the plan of each branch. For a `not`, that of its formula, if it has one.
        inner: Vec<Plan>,
    },
    /// Tries each phrase of the slot's class, which has few.
    Enumerate(usize),
}

/// Of the goals that can run, those that come first here do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    Test,
    Matching,
    Computing,
    /// A judgment whose subject is known, with so many parts that are not.
    Judging(u32),
    Branching,
    Enumerating,
    /// A judgment whose subject is not known.
    Guessing(u32),
    Concluding,
}

struct Planner<'p> {
    calculus: &'p Calculus,
    body: &'p Body,
}

impl Plan {
    /// How to run `rule` once the parts `known` of its conclusion have matched.
    pub fn for_rule(calculus: &Calculus, rule: &Rule, known: u32) -> Option<Plan> {
        let inputs = rule.head.iter().enumerate().filter(|(place, _)| known >> place & 1 == 1);
        let mut slots = inputs.fold(0, |slots, (_, pattern)| slots | pattern.slots());
        let wanted = rule.head.iter().fold(0, |slots, pattern| slots | pattern.slots());
        let plan = Plan::for_goals(calculus, &rule.body, &rule.goals, &mut slots, wanted)?;
        let redex = plan.steps.iter().find_map(|step| {
            let &Step::Goal { goal, known: its_known, .. } = step else { return None };
            let Goal { op: Op::Plug { context, .. }, args, .. } = &rule.body.goals[goal] else {
                return None;
            };
            let part = rule.head.iter().position(|part| *part == args[2])?;
            (its_known & 1 == 0 && known >> part & 1 == 1).then_some(Redex {
                part,
                goal,
                context: *context,
            })
        });
        let builds =
            |step: &Step| matches!(step, Step::Goal { goal, .. } if rule.building.contains(goal));
        let conditions = plan.steps.iter().position(builds).unwrap_or(plan.conditions);
        let computes = |step: &Step| match *step {
            Step::Goal { goal, known, .. } => {
                let Goal { op, args, .. } = &rule.body.goals[goal];
                matches!(op, Op::Call(_) | Op::Compute(..))
                    && known.trailing_ones() as usize + 1 >= args.len()
            }
            Step::Enumerate(_) => false,
        };
        let is_formula = conditions == 0 && plan.steps.iter().all(computes);
        Some(Plan { redex, conditions, is_formula, ..plan })
    }

    /// The step for `goal` if it can run with no guess, and the slots that are known after it.
    pub fn step_for(
        calculus: &Calculus,
        body: &Body,
        goal: usize,
        known: Slots,
    ) -> Option<(Step, Slots)> {
        let (urgency, step, learnt) = Planner { calculus, body }.step(goal, known)?;
        (!matches!(urgency, Urgency::Guessing(_))).then_some((step, learnt))
    }

    /// How to run `goals` so that the slots `wanted` are known. Adds to `known` all that then are.
    pub fn for_goals(
        calculus: &Calculus,
        body: &Body,
        goals: &[usize],
        known: &mut Slots,
        wanted: Slots,
    ) -> Option<Plan> {
        *known |= body.opened;
        body.fits_in_bits().then(|| Planner { calculus, body }.block(goals, known, wanted))?
    }
}

impl Planner<'_> {
    fn block(&self, goals: &[usize], known: &mut Slots, wanted: Slots) -> Option<Plan> {
        let mut waiting: Vec<usize> = goals.to_vec();
        waiting.retain(|&goal| !self.body.goals[goal].is_for_unifying);
        let (mut steps, mut guesses) = (Vec::new(), false);
        while !waiting.is_empty() || wanted & !*known != 0 {
            let needed =
                self.body.slots_of(&waiting).into_iter().fold(wanted, |all, slot| all | bit(slot));
            let mut best: Option<(Urgency, Step, Slots)> = self.enumeration(needed & !*known);
            for &goal in &waiting {
                let candidate = self.step(goal, *known);
                if candidate
                    .as_ref()
                    .is_some_and(|new| best.as_ref().is_none_or(|old| new.0 < old.0))
                {
                    best = candidate;
                }
            }
            let (urgency, step, learnt) = best?;
            guesses |= matches!(urgency, Urgency::Guessing(_));
            waiting.retain(|&other| !matches!(step, Step::Goal { goal, .. } if goal == other));
            *known |= learnt;
            steps.push(step);
        }
        Some(Plan { conditions: steps.len(), steps, redex: None, guesses, is_formula: false })
    }

    fn enumeration(&self, missing: Slots) -> Option<(Urgency, Step, Slots)> {
        let is_few = |&slot: &usize| is_finite(&self.calculus.grammar, self.body.slots[slot].class);
        let slot =
            (0..self.body.slots.len()).filter(|&slot| missing & bit(slot) != 0).find(is_few)?;
        Some((Urgency::Enumerating, Step::Enumerate(slot), bit(slot)))
    }

    /// The step for `goal` if it can run now, and the slots that are known after it.
    fn step(&self, index: usize, slots: Slots) -> Option<(Urgency, Step, Slots)> {
        let goal = &self.body.goals[index];
        let is_known = goal.needs.iter().map(|needs| needs & !slots == 0);
        let known = is_known
            .take(32)
            .enumerate()
            .map(|(place, is_known)| u32::from(is_known) << place)
            .sum();
        let mut learnt = slots | goal.slots();
        let mut inner = Vec::new();
        let urgency = match goal.op {
            Op::Or { first, count } => {
                learnt = Slots::MAX;
                for block in &self.body.blocks[first..first + count] {
                    let mut after = slots;
                    inner.push(self.block(block, &mut after, 0)?);
                    learnt &= after;
                }
                Urgency::Branching
            }
            Op::Not(block) if learnt == slots => {
                inner.extend(self.block(&self.body.blocks[block], &mut slots.clone(), 0));
                Urgency::Judging(0)
            }
            _ => self.urgency(goal, slots)?,
        };
        Some((urgency, Step::Goal { goal: index, known, inner }, learnt))
    }

    fn urgency(&self, goal: &Goal, slots: Slots) -> Option<Urgency> {
        let has = |place: usize| goal.needs.get(place).is_none_or(|needs| needs & !slots == 0);
        let missing = (0..goal.args.len()).filter(|&place| !has(place)).count() as u32;
        let has_inputs = (0..goal.args.len().saturating_sub(1)).all(has);
        Some(match goal.op {
            Op::Holds(id) => {
                let relation = &self.calculus.relations[id];
                match has(relation.subject) {
                    _ if relation.modes.is_empty() => return None,
                    true => Urgency::Judging(missing),
                    false if relation.is_reduction => return None,
                    false => Urgency::Guessing(missing),
                }
            }
            Op::Run(_, RunKind::Finished | RunKind::Loops) if has(0) => Urgency::Judging(missing),
            Op::Run(..) if has(0) => Urgency::Branching,
            Op::Equal if missing < 2 => Urgency::Test,
            Op::Lookup | Op::Free if has(1) => Urgency::Matching,
            Op::Plug { .. } | Op::Divide | Op::Take if has(2) && !has_inputs => Urgency::Matching,
            op if op.computes() && has_inputs && goal.concludes => Urgency::Concluding,
            op if op.computes() && has_inputs => Urgency::Computing,
            Op::Given { .. } => return None,
            _ if missing == 0 => Urgency::Test,
            _ => return None,
        })
    }
}

/// Whether `class` lists its phrases, with no metavariable in any.
pub fn is_finite(grammar: &Grammar, class: ClassId) -> bool {
    let is_constant =
        |head: ProductionId| grammar[head].place.is_some() && grammar[head].parts.is_empty();
    match grammar[class].kind {
        Kind::Subset => grammar[class].is_listed,
        Kind::Sort => grammar.heads(class).all(is_constant),
        _ => false,
    }
}

//! The inputs of a theorem, and the programs of a language.

use gainsay_kit::Choices;
use gainsay_kit::catalogue::Recorder;

use super::grow::Generator;
use crate::checking::{Alternative, Engine, Growth, Hint, Origin, Task};
use crate::grammar::{ClassId, Role};
use crate::lowering::{Op, Theorem};
use crate::terms::Term;

/// The work of one attempt, in ticks: a base, and so much for each node that is asked for.
const WORK: u64 = 20_000;
const WORK_A_NODE: u64 = 1000;

/// The size of a case, in quarters of what is asked for. Some faults need a coincidence, and that is
/// likelier in a small case.
const SCALES: [usize; 5] = [1, 2, 5, 4, 4];

pub struct Generated<'a> {
    /// The value of each slot that the case gives.
    pub inputs: Vec<Option<Term<'a>>>,
    pub proof: &'a [Option<&'a Hint<'a>>],
}

fn within_its_work<'a, T>(
    engine: &mut Engine<'a>,
    size: usize,
    work: impl FnOnce(&mut Engine<'a>) -> T,
) -> T {
    engine.within(WORK + WORK_A_NODE * size as u64, work)
}

/// A case of `theorem` in which the slots that are `fixed` have those values.
pub fn case<'a>(
    engine: &mut Engine<'a>,
    choices: &mut Choices,
    theorem: &'a Theorem,
    fixed: &[Option<Term<'a>>],
) -> Option<Generated<'a>> {
    within_its_work(engine, choices.size(), |engine| {
        let origin = engine.origin(&theorem.body, fixed);
        let size = (choices.size() * choices.bias(&SCALES)).div_ceil(4);
        let mut generator = Generator::new(engine, choices, &theorem.roles.large_sorts, size);
        generator.is_run = theorem.has_runs && theorem.contexts.is_empty();
        let inputs: Vec<Term<'a>> = theorem.inputs.iter().map(|&slot| origin.slots[slot]).collect();
        generator.stock.inputs = generator.engine.terms.slice(&inputs);
        let grammar = generator.engine.grammar;
        for term in fixed.iter().flatten() {
            generator.stock.add_numbers(term, &|term| grammar[term.head].role == Role::Number);
        }
        let given: Vec<usize> =
            theorem.roles.generated.iter().copied().filter(|&slot| fixed[slot].is_none()).collect();
        let terms: Vec<Term<'a>> = given.iter().map(|&slot| origin.slots[slot]).collect();
        generator.agenda.tasks.push(Task::new(
            Op::Known,
            generator.engine.terms.slice(&terms),
            origin,
        ));
        push_hypotheses(&mut generator, theorem, origin);
        if !generator.grow() {
            if let Some(line) = generator.failed[0].and_then(|goal| theorem.hypothesis_with(goal)) {
                Recorder(generator.engine.terms.session).discard_for(line.cause);
            }
            return None;
        }
        let Generator { engine, agenda, .. } = generator;
        let terms: Vec<Term<'a>> = terms.iter().map(|term| engine.resolve(term)).collect();
        if terms.iter().any(|term| term.is_open || term.is_too_large()) {
            return None;
        }
        let all: Vec<Term<'a>> = terms.into_iter().chain(fixed.iter().flatten().copied()).collect();
        let mut inputs = fixed.to_vec();
        for (slot, term) in given.into_iter().zip(engine.terms.tidy(&all)) {
            inputs[slot] = Some(term);
        }
        let is_hard = |goal: usize| matches!(theorem.body.goals[goal].op, Op::Holds(r) | Op::Given { judgment: r, .. } if engine.calculus.is_no_algorithm(r));
        let proof = if theorem.hypothesis_goals().any(is_hard) {
            Hint::of_hypotheses(&engine.terms, &agenda)
        } else {
            &[]
        };
        Some(Generated { inputs, proof })
    })
}

/// Puts the hypotheses on the agenda in an order of the case's own. Typing first gives programs,
/// and a step first gives each kind of redex.
fn push_hypotheses<'a>(
    generator: &mut Generator<'_, 'a>,
    theorem: &'a Theorem,
    origin: &'a Origin<'a>,
) {
    let has = |line: usize, test: fn(Op) -> bool| {
        theorem.hypotheses[line].goals.iter().any(|&goal| test(theorem.body.goals[goal].op))
    };
    let is_given = |op| matches!(op, Op::Given { .. });
    let mut order: Vec<usize> = (0..theorem.hypotheses.len()).collect();
    let starts: Vec<usize> =
        order.iter().copied().filter(|&line| has(line, |op| matches!(op, Op::Holds(_)))).collect();
    if starts.len() > 1 && generator.choices.chance(1, 3) {
        let first = generator.choices.pick(&starts[1..]);
        order.sort_by_key(|&line| line != first);
    }
    // A context that is grown last observes the terms. One that is grown first decides the
    // environment of its hole, and so can have binders of which no rule says how to undo them.
    if order.iter().any(|&line| has(line, is_given)) {
        let is_context_first = generator.choices.chance(1, 12);
        order.sort_by_key(|&line| has(line, is_given) != is_context_first);
        if !is_context_first && !generator.choices.chance(1, 2) {
            close_environments(generator, theorem, origin);
        }
    }
    let goals: Vec<usize> =
        order.iter().flat_map(|&line| &theorem.hypotheses[line].goals).copied().collect();
    generator.engine.push_goals(&mut generator.agenda, origin, &goals, &[]);
    let size = generator.size;
    let share = size * 2 / (starts.len() + 1).max(2);
    let relations = &generator.engine.calculus.relations;
    for task in &mut generator.agenda.tasks {
        let line = task.goal.and_then(|goal| theorem.hypothesis_with(goal));
        let is_line = |&place: &usize| {
            line.is_some_and(|line| std::ptr::eq(line, &theorem.hypotheses[place]))
        };
        let is_about_environment = matches!(task.op, Op::Holds(id) if relations[id].environments.contains(&relations[id].subject));
        task.growth = Growth {
            size: if is_given(task.op) {
                1 + generator.choices.split(size * 2 / 3).0
            } else {
                share
            },
            turn: order.iter().position(is_line).unwrap_or(0).min(u8::MAX.into()) as u8,
            is_deferred: is_about_environment,
            ..Growth::default()
        };
    }
}

fn close_environments<'a>(
    generator: &mut Generator<'_, 'a>,
    theorem: &Theorem,
    origin: &Origin<'a>,
) {
    let engine = &mut *generator.engine;
    let givens: Vec<usize> = theorem
        .hypothesis_goals()
        .filter(|&goal| matches!(theorem.body.goals[goal].op, Op::Given { .. }))
        .collect();
    let lines = theorem
        .hypotheses
        .iter()
        .filter(|line| line.goals.iter().any(|goal| givens.contains(goal)));
    for slot in lines
        .flat_map(|line| theorem.body.slots_of(&line.goals))
        .filter(|slot| theorem.inputs.contains(slot))
    {
        if let Some(empty) = engine.grammar.own(theorem.body.slots[slot].class, Role::Empty) {
            engine.unify(origin.slots[slot], engine.terms.node(empty, &[]));
        }
    }
}

/// A program of the language at `place`, which is well-typed if that has types.
pub fn program<'a>(
    engine: &mut Engine<'a>,
    choices: &mut Choices,
    place: usize,
) -> Option<Term<'a>> {
    let (size, class) = (choices.size(), engine.grammar.languages[place].1);
    within_its_work(engine, size, |engine| {
        let (program, sorts) = (engine.new_unknown(class), [engine.grammar.sort_of(class)]);
        let args = [program, engine.new_unknown(ClassId::ANY)];
        let task = Task {
            growth: Growth { size, ..Growth::default() },
            ..engine.bare_task(Op::Known, &args)
        };
        let typing = engine.calculus.languages[place].typing.as_ref();
        let mut generator = Generator::new(engine, choices, &sorts, size);
        generator.agenda.tasks.push(Task { args: &task.args[..1], ..task });
        let has_begun = typing.is_none_or(|rule| generator.take(&task, Alternative::Rule(rule)));
        let is_grown = has_begun && generator.grow();
        Some(engine.resolve(program)).filter(|program| is_grown && !program.is_open)
    })
}

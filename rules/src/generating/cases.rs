//! The inputs of a theorem, and the programs of a language.

use gainsay_kit::Choices;
use gainsay_kit::catalogue::Recorder;

use super::grow::Generator;
use crate::checking::{Alternative, Engine, Growth, Hint, Hints, Origin, Task};
use crate::grammar::ClassId;
use crate::lowering::{Op, Theorem};
use crate::terms::Term;

/// The work of one attempt, in ticks: a base, and so much for each node that is asked for.
const WORK: u64 = 20_000;
const WORK_A_NODE: u64 = 1000;
/// The size of a case, in quarters of what is asked for. Some faults need a coincidence, and that is
/// likelier in a small case.
const SCALES: [usize; 6] = [1, 2, 3, 5, 5, 4];

pub struct Generated<'a> {
    /// The value of each slot that the case gives.
    pub inputs: Vec<Option<Term<'a>>>,
    pub proof: Hints<'a>,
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
        generator.take_stock(theorem.inputs.iter().map(|&slot| origin.slots[slot]));
        if !generator.meet_hypotheses(theorem, origin) {
            if let Some(line) = generator.failed[0].and_then(|goal| theorem.hypothesis_with(goal)) {
                Recorder(generator.engine.terms.session).discard_for(line.cause);
            }
            return None;
        }
        let Generator { engine, agenda, .. } = generator;
        let inputs = inputs_of(engine, theorem, origin, fixed)?;
        let proof = if theorem.is_hard { Hint::of_hypotheses(&engine.terms, &agenda) } else { &[] };
        Some(Generated { inputs, proof })
    })
}

/// What a case gives of `origin`, if all of that is known.
pub fn inputs_of<'a>(
    engine: &Engine<'a>,
    theorem: &Theorem,
    origin: &Origin<'a>,
    fixed: &[Option<Term<'a>>],
) -> Option<Vec<Option<Term<'a>>>> {
    let given = theorem.roles.generated.iter().copied().filter(|&slot| fixed[slot].is_none());
    let terms: Vec<Term<'a>> =
        given.clone().map(|slot| engine.resolve(origin.slots[slot])).collect();
    if terms.iter().any(|term| term.is_open || term.is_too_large()) {
        return None;
    }
    let all: Vec<Term<'a>> = terms.into_iter().chain(fixed.iter().flatten().copied()).collect();
    let mut inputs = fixed.to_vec();
    for (slot, term) in given.zip(engine.terms.tidy(&all)) {
        inputs[slot] = Some(term);
    }
    Some(inputs)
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
        let task = Task { growth: Growth::of(size), ..engine.bare_task(Op::Known, &args) };
        let typing = engine.calculus.languages[place].typing.as_ref();
        let mut generator = Generator::new(engine, choices, &sorts, size);
        generator.agenda.tasks.push(Task { args: &task.args[..1], ..task });
        let has_begun = typing.is_none_or(|rule| generator.take(&task, Alternative::Rule(rule)));
        let is_grown = has_begun && generator.grow();
        Some(engine.resolve(program)).filter(|program| is_grown && !program.is_open)
    })
}

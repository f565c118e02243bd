//! The inputs of a theorem, and the programs of a language.

use gainsay_kit::Choices;
use gainsay_kit::catalogue::Recorder;

use super::grow::Generator;
use crate::checking::{Agenda, Alternative, Engine, Growth, Hint, Hints, Origin, Task};
use crate::grammar::{ClassId, Kind};
use crate::lowering::{Goal, Op, Theorem};
use crate::terms::Term;

/// The work of one attempt, in ticks: a base, and so much for each node that is asked for.
const WORK: u64 = 20_000;
const WORK_A_NODE: u64 = 1000;
/// The size of a case, in quarters of what is asked for. Some faults need a coincidence, and that is
/// likelier in a small case.
const SCALES: [usize; 6] = [1, 2, 3, 5, 5, 4];

/// A case, or a sketch of one.
pub struct Inputs<'a> {
    /// For each slot of the theorem, its value if the case gives one.
    pub values: Vec<Option<Term<'a>>>,
    pub proof: Hints<'a>,
}

impl<'a> Inputs<'a> {
    /// The case that `agenda` has derived for `origin`, if all of that is known.
    pub fn of(
        engine: &Engine<'a>,
        theorem: &Theorem,
        origin: &Origin<'a>,
        agenda: &Agenda<'a>,
    ) -> Option<Inputs<'a>> {
        let given = theorem.roles.generated.iter();
        let terms: Vec<Term<'a>> = given.map(|&slot| engine.resolve(origin.slots[slot])).collect();
        let inputs = Inputs::with(engine, theorem, &terms)?;
        let proof = if theorem.is_hard { Hint::of_hypotheses(&engine.terms, agenda) } else { &[] };
        Some(Inputs { proof, ..inputs })
    }

    /// The case whose generated inputs are `terms`, if those can be written down.
    fn with(engine: &Engine<'a>, theorem: &Theorem, terms: &[Term<'a>]) -> Option<Inputs<'a>> {
        let given = &theorem.roles.generated;
        let is_context =
            |slot: &usize| engine.grammar[theorem.body.slots[*slot].class].kind == Kind::Context;
        let is_unfit = |(slot, term): (&usize, &Term<'a>)| {
            term.is_open || term.is_too_large() || (term.has_hole && !is_context(slot))
        };
        if given.iter().zip(terms).any(is_unfit) {
            return None;
        }
        let mut values = vec![None; theorem.body.slots.len()];
        for (&slot, term) in given.iter().zip(engine.terms.tidy(terms)) {
            values[slot] = Some(term);
        }
        Some(Inputs { values, proof: &[] })
    }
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
    fixed: Vec<Option<Term<'a>>>,
) -> Option<Inputs<'a>> {
    let sketch = Inputs { values: fixed, proof: &[] };
    within_its_work(engine, choices.size(), |engine| completion(engine, choices, theorem, &sketch))
}

/// A case of `theorem` that has all that `sketch` says. The phrases of that may have unknowns.
pub fn completion<'a>(
    engine: &mut Engine<'a>,
    choices: &mut Choices,
    theorem: &'a Theorem,
    sketch: &Inputs<'a>,
) -> Option<Inputs<'a>> {
    let size = (choices.size() * choices.bias(&SCALES)).div_ceil(4);
    let mut generator = Generator::new(engine, choices, &theorem.roles.large_sorts, size);
    let relations = &generator.engine.calculus.relations;
    let is_step = |goal: &Goal| matches!(goal.op, Op::Holds(id) if relations[id].is_reduction);
    generator.is_run =
        theorem.contexts.is_empty() && (theorem.has_runs || theorem.body.goals.iter().any(is_step));
    // The uses of a bound value come only after its first step.
    generator.style.is_focused &= theorem.has_runs;
    if sketch.values.iter().all(Option::is_none)
        && let Some(values) = generator.forward_case(theorem)
    {
        let terms: Vec<Term<'a>> =
            theorem.roles.generated.iter().filter_map(|&slot| values[slot]).collect();
        return Inputs::with(generator.engine, theorem, &terms);
    }
    let origin = generator.engine.origin(&theorem.body, &sketch.values);
    generator.take_stock(theorem.inputs.iter().map(|&slot| origin.slots[slot]));
    if !generator.meet_hypotheses(theorem, origin, sketch.proof) {
        if let Some(line) = generator.failed[0].and_then(|goal| theorem.hypothesis_with(goal)) {
            Recorder(generator.engine.terms.session).discard_for(line.cause);
        }
        return None;
    }
    Inputs::of(generator.engine, theorem, origin, &generator.agenda)
}

impl<'a> Generator<'_, 'a> {
    /// Asks for a whole phrase of `class`. Gives a task about it and a second unknown, for its
    /// type or what it steps to.
    pub(super) fn begin_phrase(&mut self, class: ClassId) -> Task<'a> {
        let args = [self.engine.new_unknown(class), self.engine.new_unknown(ClassId::ANY)];
        let task =
            Task { growth: Growth::of(self.size), ..self.engine.bare_task(Op::Known, &args) };
        self.agenda.tasks.push(Task { args: &task.args[..1], ..task });
        task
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
        let sorts = [engine.grammar.sort_of(class)];
        let typing = engine.calculus.languages[place].typing.as_ref();
        let mut generator = Generator::new(engine, choices, &sorts, size);
        let task = generator.begin_phrase(class);
        let has_begun = typing.is_none_or(|rule| generator.take(&task, Alternative::Rule(rule)));
        let (program, is_grown) = (task.args[0], has_begun && generator.grow());
        Some(engine.resolve(program)).filter(|program| is_grown && !program.is_open)
    })
}

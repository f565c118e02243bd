//! Questions about a file: its own examples, and those that a user asks.

use gainsay_kit::catalogue::RuleSource;
use gainsay_kit::{Derivation, Session};

use crate::checking::{Engine, Origin, Search, Truth};
use crate::file::RuleFile;
use crate::grammar::Phrase;
use crate::lowering::{Calculus, Question};
use crate::problem::{Place, Problem, Problems};
use crate::reading::{self, Text, glyphs};
use crate::stack::on_deep_stack;
use crate::terms::Term;

const DEFAULT_SOLUTIONS: usize = 10;
const DEFAULT_FUEL: u64 = 10_000;
/// Once there is a solution, each further one gets this much work, in ticks.
const WORK_FOR_ANOTHER: u64 = 300_000;

/// How to answer a formula.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AskOptions {
    /// The id of the variant to ask under.
    pub variant: Option<String>,
    /// How many solutions to give at most. Without it, 10.
    pub solutions: Option<usize>,
    /// Steps that a run may take. It bounds the search too. Without it, 10,000.
    pub fuel: Option<u64>,
}

/// What is known of a formula.
pub enum Answer {
    /// It holds, in these ways. There is at least one.
    Yes {
        /// The solutions.
        solutions: Vec<Solution>,
        /// Whether it is certain that there is no other.
        are_all: bool,
    },
    /// It does not. The lines lead down to the deepest premise that failed, and say why.
    No(Vec<String>),
    /// The search ran out of fuel.
    Unknown,
}

/// One way in which a formula holds.
#[non_exhaustive]
pub struct Solution {
    /// Each unknown with its text.
    pub values: Vec<(String, String)>,
    /// A derivation for each judgment of the formula, and each step of a run.
    pub derivations: Vec<Derivation>,
}

impl RuleFile {
    /// Runs the examples. Gives their number, or those that fail or are unknown.
    pub fn run_examples(&self) -> Result<usize, Problems> {
        let (calculus, examples) = (self.0.calculus(None), &self.0.document.examples);
        let failure = |example: &Phrase| -> Option<Problem> {
            let (question, session) =
                (Question::of(&calculus.grammar, example), Session::new(DEFAULT_FUEL));
            let no_values = vec![None; question.body.slots.len()];
            match patient_engine(calculus, &session).goals_hold(
                &question.body,
                &question.goals,
                &no_values,
            ) {
                Truth::Yes => None,
                Truth::Unknown => {
                    Some(example.place.error("this example is unknown: its search ran out of fuel"))
                }
                Truth::No => {
                    let why = patient_engine(calculus, &session).failure_of(
                        &question.body,
                        &question.goals,
                        &no_values,
                    );
                    let problem = example.place.error("this example does not hold");
                    Some(if why.is_empty() { problem } else { problem.help(why.join("\n")) })
                }
            }
        };
        match on_deep_stack(|| examples.iter().filter_map(failure).collect::<Vec<Problem>>()) {
            failures if failures.is_empty() => Ok(examples.len()),
            failures => Err(Problems::new(self.0.sources.clone(), failures)),
        }
    }

    /// Answers `formula`. The one source of an error is the formula.
    pub fn ask(&self, formula: &str, options: &AskOptions) -> Result<Answer, Problems> {
        let source = || vec![RuleSource { name: "<formula>".to_owned(), text: formula.to_owned() }];
        let answer = on_deep_stack(|| {
            let calculus = self
                .0
                .calculus(options.variant.as_deref().map(|name| self.variant(name)).transpose()?);
            let phrase = reading::example(&calculus.grammar, Text::new(0, &glyphs(formula, 0)))?;
            Ok(answer(calculus, &Question::of(&calculus.grammar, &phrase), options))
        });
        answer.map_err(|problem| Problems::new(source(), vec![problem]))
    }

    fn variant(&self, name: &str) -> Result<usize, Problem> {
        let names = self.0.document.variants.iter().map(|variant| variant.name.as_str());
        let unknown = || {
            Place::default()
                .error(format!("there is no variant `{name}`"))
                .suggest(name, names.clone())
        };
        let alike = || names.clone().position(|known| known.eq_ignore_ascii_case(name));
        names.clone().position(|known| known == name).or_else(alike).ok_or_else(unknown)
    }
}

fn answer(calculus: &Calculus, question: &Question, options: &AskOptions) -> Answer {
    let fuel = options.fuel.unwrap_or(DEFAULT_FUEL);
    let session = Session::new(fuel);
    let mut engine = patient_engine(calculus, &session);
    let origin = engine.origin(&question.body, &vec![None; question.body.slots.len()]);
    let mut search = Search::new(&engine);
    search.ask_goals(&mut engine, origin, &question.goals, &[]);
    let most = if question.unknowns.is_empty() {
        1
    } else {
        options.solutions.unwrap_or(DEFAULT_SOLUTIONS).max(1)
    };
    let mut solutions: Vec<Solution> = Vec::new();
    let mut are_all = true;
    loop {
        let work = if solutions.is_empty() {
            u64::MAX
        } else {
            WORK_FOR_ANOTHER.max(fuel.saturating_mul(30))
        };
        let found = engine.within(work, |engine| {
            next_solution(engine, &mut search, question, origin, &solutions)
        });
        match found {
            Some(_) if solutions.len() == most => are_all = false,
            Some(values) => solutions
                .push(Solution { values, derivations: derivations(&mut engine, question, origin) }),
            None => are_all = search.is_complete(),
        }
        if !are_all
            || search.is_complete()
            || (question.unknowns.is_empty() && !solutions.is_empty())
        {
            break;
        }
    }
    match solutions.is_empty() {
        false => Answer::Yes { solutions, are_all },
        true if !are_all => Answer::Unknown,
        true => {
            search.end(&mut engine);
            engine.refuel();
            Answer::No(engine.failure_of(
                &question.body,
                &question.goals,
                &vec![None; question.body.slots.len()],
            ))
        }
    }
}

/// The texts of the unknowns in the next solution that is none of `known`.
fn next_solution<'a>(
    engine: &mut Engine<'a>,
    search: &mut Search<'a>,
    question: &Question,
    origin: &Origin<'a>,
    known: &[Solution],
) -> Option<Vec<(String, String)>> {
    while search.next(engine) {
        engine.name_loose_unknowns(origin.slots);
        let unknowns = question.unknowns.iter().map(|&slot| engine.resolve(origin.slots[slot]));
        let inputs = search
            .agenda
            .log
            .iter()
            .filter(|inference| inference.task.origin.depth == 0)
            .flat_map(|inference| inference.task.args);
        let terms: Vec<Term<'a>> =
            unknowns.chain(inputs.map(|input| engine.resolve(input))).collect();
        let names = question.unknowns.iter().map(|&slot| question.body.slots[slot].name.clone());
        let values: Vec<(String, String)> = names.zip(engine.terms.show_all(&terms)).collect();
        if known.iter().all(|solution| solution.values != values) {
            return Some(values);
        }
    }
    None
}

/// Derives the solution that the unknowns have now again, rule by rule.
fn derivations<'a>(
    engine: &mut Engine<'a>,
    question: &'a Question,
    origin: &'a Origin<'a>,
) -> Vec<Derivation> {
    let mut search = Search::new(engine);
    search.explains = true;
    search.ask_goals(engine, origin, &question.goals, &[]);
    let is_found = engine.within_half(|engine| search.next(engine));
    let derivations = if is_found { engine.derivations(&search.agenda) } else { Vec::new() };
    search.end(engine);
    derivations
}

/// One question can afford to follow every successor of a step.
fn patient_engine<'a>(calculus: &'a Calculus, session: &'a Session) -> Engine<'a> {
    let mut engine = Engine::new(calculus, session);
    engine.most_guessed = usize::MAX;
    engine
}

//! A `language`: its programs for `run` and `conform`, and pairs of them for `compare`.

use gainsay_kit::catalogue::{Comparer, Incomparable, Interpreter, Program, Recorder, Subject};
use gainsay_kit::{Choices, Diagnostic, Observation, Session, Trace};

use super::claim::Claim;
use super::phrases;
use crate::checking::{Engine, Search, Truth};
use crate::file::Rules;
use crate::generating;
use crate::grammar::ClassId;
use crate::lowering::{Op, Rule};
use crate::reading::compared_programs;
use crate::stack::on_deep_stack;
use crate::terms::Term;

/// The fuel for typing a program, whatever its run has.
const TYPING_FUEL: u64 = 10_000;

pub struct Language {
    pub rules: Rules,
    pub place: usize,
}

#[derive(Clone, Copy)]
struct Loaded<'a> {
    language: &'a Language,
    session: &'a Session,
    term: Term<'a>,
    /// There is none if the language has no types, or if the search for one gave out.
    ty: Option<&'a str>,
}

impl Language {
    fn class(&self) -> ClassId {
        self.rules.calculus().grammar.languages[self.place].1
    }

    fn typing(&self) -> Option<&Rule> {
        self.rules.calculus().languages[self.place].typing.as_ref()
    }

    fn engine<'a>(&'a self, session: &'a Session) -> Engine<'a> {
        Engine::with_fuel(self.rules.calculus(), session, TYPING_FUEL)
    }

    fn read<'a>(&'a self, engine: &mut Engine<'a>, text: &str) -> Result<Term<'a>, Diagnostic> {
        let term = phrases::read(engine, self.rules.sorts(), text, self.class())?;
        match engine.terms.belongs(term, self.class()) {
            true => Ok(term),
            false => Err(Diagnostic::new(format!(
                "this is not {}",
                engine.grammar[self.class()].described()
            ))),
        }
    }

    /// The text of a type of `term`.
    fn type_of<'a>(
        &'a self,
        session: &'a Session,
        term: Term<'a>,
        typing: &'a Rule,
    ) -> Result<Option<String>, Diagnostic> {
        let recorder = Recorder(session);
        let solve = |explains: bool, is_known_to_fail: bool| {
            let mut engine = self.engine(session);
            let (mut search, ty) = (Search::new(&engine), engine.new_unknown(ClassId::ANY));
            (search.explains, search.is_known_to_fail) = (explains, is_known_to_fail);
            search.ask_rule(&mut engine, typing, &[term, ty]);
            (search.truth(&mut engine), engine, search, ty)
        };
        match solve(recorder.wants_derivations(), false) {
            (Truth::Yes, engine, search, ty) => {
                for derivation in
                    engine.derivations(&search.agenda).into_iter().filter(|_| search.explains)
                {
                    recorder.derivation(derivation);
                }
                Ok(Some(engine.terms.show(engine.resolve(ty))))
            }
            (Truth::Unknown, ..) => Ok(None),
            (Truth::No, ..) => {
                let failure = recorder.explains().then(|| solve(true, true).2.failure).flatten();
                let why: String = failure
                    .iter()
                    .flat_map(|f| &f.lines)
                    .map(|line| format!("\n  {line}"))
                    .collect();
                Err(Diagnostic::new(format!("the program has no type{why}")))
            }
        }
    }

    fn load_program<'a>(
        &'a self,
        session: &'a Session,
        text: &str,
    ) -> Result<Loaded<'a>, Diagnostic> {
        let mut engine = self.engine(session);
        let term = self.read(&mut engine, text)?;
        let ty =
            self.typing().map(|typing| self.type_of(session, term, typing)).transpose()?.flatten();
        Ok(Loaded { language: self, session, term, ty: ty.map(|ty| engine.terms.text(&ty)) })
    }

    /// The texts of the metavariables of the `type` line, for a type that both programs have.
    fn common_type<'a>(
        &'a self,
        engine: &mut Engine<'a>,
        programs: [Term<'a>; 2],
    ) -> Option<Vec<(&'a str, String)>> {
        let Some(typing) = self.typing() else { return Some(Vec::new()) };
        let (mut search, ty) = (Search::new(engine), engine.new_unknown(ClassId::ANY));
        for program in programs {
            search.ask_rule(engine, typing, &[program, ty]);
        }
        let slots = search
            .agenda
            .tasks
            .iter()
            .find(|task| !task.origin.slots.is_empty())
            .map_or(&[][..], |task| task.origin.slots);
        search.ask(engine, Op::Known, &[ty]);
        let mut named = Vec::new();
        typing.head[1].visit_slots(&mut |slot| named.push(slot));
        search.next(engine).then(|| {
            let value = |slot: usize| {
                Some((
                    typing.body.slots[slot].name.as_str(),
                    engine.terms.show(engine.resolve(slots.get(slot)?)),
                ))
            };
            named.into_iter().filter_map(value).collect()
        })
    }

    fn comparison(&self, texts: [&str; 2]) -> Result<Claim, Incomparable> {
        let session = Session::new(TYPING_FUEL);
        let [left, right] =
            texts.map(|text| self.load_program(&session, text).map_err(|_| Incomparable::Untyped));
        let (left, right) = (left?, right?);
        let mut engine = self.engine(&session);
        let types = || {
            Incomparable::Types(
                [left, right].map(|program| program.ty.unwrap_or("unknown").to_owned()),
            )
        };
        let mut values =
            self.common_type(&mut engine, [left.term, right.term]).ok_or_else(types)?;
        let (grammar, written) = (engine.grammar, &self.rules.theory().languages[self.place]);
        let line = written.compare.as_ref().ok_or(Incomparable::Untyped)?;
        values.extend(
            compared_programs(grammar, written, line).into_iter().zip(texts.map(str::to_owned)),
        );
        let mut claim = Claim::comparison(self.rules.clone(), self.place);
        let theorem = claim.theorem().ok_or(Incomparable::Untyped)?;
        let fixed = values.iter().filter_map(|(name, text)| {
            let slot = theorem.input_called(name)?;
            Some((slot, phrases::parse(grammar, text, theorem.body.slots[slot].class).ok()?))
        });
        claim.fixed = fixed.collect();
        Ok(claim)
    }
}

impl Interpreter for Language {
    fn load<'a>(&'a self, session: &'a Session, text: &str) -> Result<&'a dyn Program, Diagnostic> {
        Ok(session.alloc(on_deep_stack(|| self.load_program(session, text))?))
    }

    fn generate(&self, session: &Session, choices: &mut Choices) -> Option<String> {
        on_deep_stack(|| {
            let mut engine = self.engine(session);
            let program = generating::program(&mut engine, choices, self.place)?;
            let program = engine.terms.tidy(&[program])[0];
            Some(phrases::print(&mut engine, program, self.class()))
        })
    }
}

impl Comparer for Language {
    fn subject<'c>(&'c self, texts: [&'c str; 2]) -> Result<Box<dyn Subject + 'c>, Incomparable> {
        Ok(Box::new(on_deep_stack(|| self.comparison(texts))?))
    }
}

impl Program for Loaded<'_> {
    fn text(&self) -> String {
        on_deep_stack(|| {
            phrases::print(
                &mut self.language.engine(self.session),
                self.term,
                self.language.class(),
            )
        })
    }

    fn ty(&self) -> Option<String> {
        self.ty.map(str::to_owned)
    }

    fn has_type(&self, text: &str) -> bool {
        let (language, written) =
            (self.language, &self.language.rules.theory().languages[self.language.place]);
        let (Some(typing), Some(phrase)) =
            (language.typing(), written.typing.as_ref().and_then(|line| line.phrase.as_ref()))
        else {
            return false;
        };
        self.ty == Some(text.trim())
            || on_deep_stack(|| {
                let mut engine = language.engine(self.session);
                let ty = phrases::parse(engine.grammar, text, phrase.sort)
                    .and_then(|ty| engine.evaluate(&ty));
                ty.is_ok_and(|ty| {
                    let mut search = Search::new(&engine);
                    search.ask_rule(&mut engine, typing, &[self.term, ty]);
                    search.truth(&mut engine) != Truth::No
                })
            })
    }

    fn run(&self) -> Option<Observation> {
        on_deep_stack(|| {
            let (recorder, mut engine) =
                (Recorder(self.session), Engine::new(self.language.rules.calculus(), self.session));
            let function = engine.calculus.outcome_function(self.language.place);
            let ending = engine.call_function(function, &[self.term]).ok().flatten();
            let observation =
                ending.map_or(Observation::OutOfFuel, |ending| engine.observation(ending));
            if recorder.traced_steps() > 0 && engine.run_count() > 0 {
                let trace = engine.trace(0, "program", recorder.traced_steps());
                recorder.trace(Trace { ending: Some(observation.clone()), ..trace });
            }
            Some(observation)
        })
    }

    fn translate(&self, target: &str) -> Result<String, Diagnostic> {
        Err(Diagnostic::new(format!("there is no translation to `{target}`")))
    }
}

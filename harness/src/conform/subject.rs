//! Another implementation as a subject whose cases are programs.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use gainsay_kit::catalogue::{Case, Interpreter, Program, Subject};
use gainsay_kit::engine::SessionControl;
use gainsay_kit::{
    Choices, Diagnostic, Observation, Session, Stop, Verdict, Writer, abridged, ensure, holds,
    refuted,
};
use gainsay_reports::Texts;
use serde_json::{Map, Value, json};

use super::process::{Breach, Process, printable};
use crate::signals;

pub const KEYS: [&str; 3] = ["type", "outcome", "result"];

pub struct Rival<'c> {
    pub language: &'static str,
    pub interpreter: &'c dyn Interpreter,
    pub command: &'c [String],
    pub timeout: Duration,
    pub state: Mutex<State>,
}

#[derive(Default)]
pub struct State {
    pub process: Option<Process>,
    pub questions: u64,
    pub breaches: u64,
    /// How often each key was compared.
    pub compared: BTreeMap<&'static str, u64>,
    /// Whether it runs a diverging program for ever, which is its right. It then gets no more.
    pub runs_for_ever: bool,
}

#[derive(Clone, Copy)]
struct Question<'a> {
    rival: &'a Rival<'a>,
    text: &'a str,
    /// `None` if it is ill-typed.
    program: Option<&'a dyn Program>,
}

impl Subject for Rival<'_> {
    fn generate<'a>(&'a self, session: &'a Session, choices: &mut Choices) -> Option<&'a dyn Case> {
        let is_spoilt = choices.chance(1, 8);
        let text = self.interpreter.generate(session, choices)?;
        let text = if is_spoilt { self.spoil(text, choices)? } else { text };
        self.question(session, &text).ok()
    }

    fn read<'a>(&'a self, session: &'a Session, texts: &Texts) -> Result<&'a dyn Case, Diagnostic> {
        self.question(session, &texts.first().ok_or_else(|| Diagnostic::new("no program"))?.1)
    }
}

impl Rival<'_> {
    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Puts a leaf in the place of some phrase, which mostly leaves the program ill-typed.
    fn spoil(&self, mut text: String, choices: &mut Choices) -> Option<String> {
        let session = Session::explaining(0);
        self.interpreter.load(&session, &text).ok()?;
        let mut phrases = session.take_evidence().phrases;
        phrases.retain(|phrase| !phrase.sort.leaves.is_empty());
        let phrase = phrases.get(choices.below(phrases.len()))?;
        text.replace_range(
            phrase.span.start..phrase.span.end,
            &format!(" {} ", choices.pick(phrase.sort.leaves)),
        );
        Some(text)
    }

    fn question<'a>(
        &'a self,
        session: &'a Session,
        text: &str,
    ) -> Result<&'a dyn Case, Diagnostic> {
        let program = match self.interpreter.load(session, text) {
            Err(error) if error.is_syntax() => return Err(error),
            loaded => loaded.ok(),
        };
        // An ill-typed program cannot be printed afresh, so only the spaces of edits are tidied.
        let tidy = program
            .map_or_else(|| text.split_whitespace().collect::<Vec<_>>().join(" "), Program::text);
        let text = str::from_utf8(session.slice(tidy.as_bytes())).unwrap_or_default();
        Ok(session.alloc(Question { rival: self, text, program }))
    }

    fn ask(&self, text: &str, diverges: bool) -> Result<Map<String, Value>, Stop> {
        let mut state = self.state();
        ensure(!(diverges && state.runs_for_ever), || Stop::Inconclusive)?;
        let started = state.process.take().map_or_else(|| Process::start(self.command), Ok);
        let mut process =
            started.map_err(|error| refuted(Breach::Crash.cause()).side("restart", error))?;
        state.questions += 1;
        let id = format!("p{}", state.questions);
        let question = json!({ "id": id, "language": self.language, "program": text }).to_string();
        let line = process.ask(question, self.timeout);
        let parsed =
            line.as_ref().map(|line| serde_json::from_str(line.trim_start_matches('\u{feff}')));
        let breach = match parsed {
            Ok(Ok(Value::Object(answer))) if answer.get("id").is_none_or(|echo| *echo == id) => {
                state.process = Some(process);
                return Ok(answer);
            }
            Ok(_) => Breach::Garbage,
            Err(breach) => *breach,
        };
        let (status, errors) = process.end(breach);
        if breach == Breach::Hang && diverges || signals::interrupted() {
            state.runs_for_ever = true;
            return Err(Stop::Inconclusive);
        }
        state.breaches += 1;
        let line = line.ok().map(|line| abridged(printable(&line), 200));
        let seen = [
            ("line", line),
            ("ended by", status),
            ("stderr", Some(errors).filter(|e| !e.is_empty())),
        ];
        let seen = seen.into_iter().filter_map(|(heading, text)| Some((heading, text?)));
        Err(seen.fold(refuted(breach.cause()), |stop, (heading, text)| stop.side(heading, text)))
    }
}

fn shown(value: &Value) -> String {
    printable(&value.as_str().map_or_else(|| value.to_string(), Into::into))
}

impl Case for Question<'_> {
    fn check(&self) -> Verdict {
        let ending = self.program.and_then(Program::run);
        ensure(ending != Some(Observation::OutOfFuel), || Stop::Inconclusive)?;
        let answer = self.rival.ask(self.text, ending == Some(Observation::Diverges))?;
        let mut compared = false;
        let mut compare = |key, cause, ours: &str, agrees: &dyn Fn(&Value) -> bool| {
            let Some(theirs) = answer.get(key) else { return Ok(()) };
            *self.rival.state().compared.entry(key).or_default() += 1;
            compared = true;
            ensure(agrees(theirs), || {
                refuted(cause).side("ours", ours).side("theirs", shown(theirs))
            })
        };
        match self.program.map(|program| (program, program.ty())) {
            None => {
                compare("type", "an ill-typed program is accepted", "ill-typed", &Value::is_null)?
            }
            Some((program, Some(ty))) => {
                compare("type", "the types differ", &ty, &|theirs| {
                    theirs.as_str().is_some_and(|t| program.has_type(t))
                })?;
            }
            Some(_) if answer.get("type").is_some_and(Value::is_null) => {
                compare("type", "a good program is refused", "accepted", &|_| false)?;
            }
            Some(_) => {}
        }
        if let Some(ending) = ending {
            ensure(answer.get("outcome").is_none_or(|theirs| theirs != "out-of-fuel"), || {
                Stop::Inconclusive
            })?;
            let word = ending.outcome().word();
            compare("outcome", "the outcomes differ", word, &|theirs| theirs == word)?;
            if let Some(result) = ending.result() {
                let is_same =
                    |theirs: &Value| shown(theirs).replace(' ', "") == result.replace(' ', "");
                compare("result", "the results differ", &result, &is_same)?;
            }
        }
        holds(compared)
    }

    fn write(&self, out: &mut Writer) {
        out.text("program", self.text);
    }
}

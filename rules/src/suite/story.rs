//! Telling why a case is refuted or rejected.

use gainsay_kit::catalogue::{Recorder, intern};
use gainsay_kit::{Diagnostic, Stop, refuted};

use super::case::Instance;
use super::check::{Group, Way};
use crate::checking::{Engine, Origin, Truth};
use crate::lowering::{Op, TheoremLine};
use crate::terms::Term;

const MOST_RUNS: usize = 4;

impl<'a> Instance<'a> {
    /// The first of `lines` that fails together with those before it, and the goals of all those.
    /// It is known that all together fail.
    fn failing_line(
        &self,
        lines: &[&'a TheoremLine],
        values: &[Option<Term<'a>>],
        engine: &mut Engine<'a>,
    ) -> (Option<&'a TheoremLine>, Vec<usize>) {
        let mut goals = Vec::new();
        for (place, &line) in lines.iter().enumerate() {
            goals.extend(&line.goals);
            let holds =
                |engine: &mut Engine<'a>| engine.goals_hold(&self.theorem.body, &goals, values);
            if place + 1 == lines.len() || engine.within_half(holds) == Truth::No {
                return (Some(line), goals);
            }
        }
        (None, goals)
    }

    pub(super) fn rejection(&self, group: &Group) -> Stop {
        self.session.uncounted(|| {
            let mut engine = self.engine();
            let lines: Vec<&TheoremLine> =
                group.lines.iter().map(|&line| &self.theorem.hypotheses[line]).collect();
            let (line, goals) = self.failing_line(&lines, self.inputs, &mut engine);
            let why = match Recorder(self.session).explains() {
                true => engine.failure_of(&self.theorem.body, &goals, self.inputs),
                false => Vec::new(),
            };
            let why: String = why.iter().map(|line| format!("\n  {line}")).collect();
            let cause = line.map_or("an input has no value", |line| line.cause);
            Diagnostic::new(if why.is_empty() { why } else { format!("no way to meet it{why}") })
                .in_rule(cause)
                .into()
        })
    }

    /// `origin` has the values of the way, and of the other hypotheses.
    pub(super) fn refutation(
        &self,
        engine: &mut Engine<'a>,
        origin: Option<&Origin<'a>>,
        way: Way<'a>,
    ) -> Stop {
        let (recorder, theorem) = (Recorder(self.session), self.theorem);
        let traced_steps = recorder.traced_steps();
        let lines: Vec<&TheoremLine> = theorem.conclusions.iter().collect();
        let (line, goals) = self.session.uncounted(|| self.failing_line(&lines, way, engine));
        let mut stop = refuted(line.map_or("the conclusion fails", |line| line.cause));
        let Some(origin) = origin.filter(|_| recorder.explains()) else { return stop };
        engine.refuel();
        let found: Vec<usize> =
            theorem.inputs.iter().copied().filter(|&slot| self.inputs[slot].is_none()).collect();
        let values = found.iter().map(|&slot| engine.resolve(origin.slots[slot]));
        let all: Vec<Term<'a>> = values.chain(self.inputs.iter().flatten().copied()).collect();
        for (&slot, text) in found.iter().zip(engine.terms.show_all(&all)) {
            stop = stop.side(intern(&format!("with {}", theorem.body.slots[slot].name)), text);
        }
        self.session.uncounted(|| self.record_hypothesis_steps(engine, origin, traced_steps));
        engine.forget_runs();
        let why = self.session.uncounted(|| engine.failure_of(&theorem.body, &goals, way));
        self.record_runs(engine);
        if why.is_empty() { stop } else { stop.side("because", why.join("\n")) }
    }

    /// The steps that the hypotheses speak of.
    fn record_hypothesis_steps(
        &self,
        engine: &mut Engine<'a>,
        origin: &Origin<'a>,
        most_steps: usize,
    ) {
        let body = &self.theorem.body;
        let mut slots: Vec<Option<Term<'a>>> = origin.slots.iter().copied().map(Some).collect();
        for goal in
            self.theorem.hypothesis_goals().map(|goal| &body.goals[goal]).filter(|_| most_steps > 0)
        {
            let ([from, to], Op::Holds(relation) | Op::Run(relation, _)) =
                (&goal.args[..], goal.op)
            else {
                continue;
            };
            let ends = [from, to].map(|pattern| {
                let end = engine.instantiate(body, &mut slots, pattern);
                engine.resolve(end)
            });
            if !engine.calculus.relations[relation].is_reduction
                || ends.iter().any(|end| end.is_open)
            {
                continue;
            }
            let title = intern(
                &goal.source.as_ref().map(|source| source.text(engine.grammar)).unwrap_or_default(),
            );
            let trace = match goal.op {
                Op::Holds(_) => engine.trace_of_step(relation, ends, title),
                _ => engine.trace_between(relation, ends, title, most_steps),
            };
            if let Some(trace) = trace {
                Recorder(self.session).trace(trace);
            }
        }
    }

    /// The runs that `engine` has made.
    pub(super) fn record_runs(&self, engine: &Engine<'a>) {
        let recorder = Recorder(self.session);
        let most_steps = recorder.traced_steps();
        let runs = 0..engine.run_count().min(MOST_RUNS);
        let is_comparison = runs.len() == 2 && runs.clone().all(|run| engine.has_ending(run));
        for run in runs.filter(|_| most_steps > 0) {
            let title = if is_comparison { ["left", "right"][run] } else { "of the conclusion" };
            recorder.trace(engine.trace(run, title, most_steps));
        }
    }
}

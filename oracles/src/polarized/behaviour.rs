//! A program of `polar-cbn` or `polar-cbv` and its translation give one observation.

use gainsay_calculi::polarized::{Term::*, *};
use gainsay_generators::polarized::Case;
use gainsay_kit::{
    Name, Observation, Run, Stop, Verdict, abridged, ensure, finish_both, holds, refuted,
};

const DEPTH: usize = 4;
/// A translation needs one thunk between two results. Without a bound, a faulty one might never
/// stop giving more.
const MOST_THUNKS: usize = 20;

/// What is seen of a term at one depth.
#[derive(PartialEq)]
enum Form {
    Stuck,
    Diverges,
    Function,
    Unit,
    Pair,
    Injection(Name),
    Record(Vec<Name>),
}

struct Observer<'a> {
    cx: Cx<'a>,
    /// For the source, then for the translation.
    evaluators: [Evaluator<'a>; 2],
    /// How many steps the source took at the root.
    first_steps: Option<u64>,
}

pub fn behaviour<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let source = case.signature.erased(cx);
    let programs = [source, Levy::new(cx, source).target];
    let evaluators = programs.map(|program| Evaluator::new(cx, program));
    let mut observer = Observer { cx, evaluators, first_steps: None };
    observer.compare(programs.map(|program| program.main().body), DEPTH)?;
    holds(observer.first_steps >= Some(2))
}

/// A translation that outlasts a source that loops gets no more fuel: it mostly loops as well,
/// with one more thunk around an argument in each round.
fn finish<'a>(
    source: &mut Run<'a, Evaluator<'a>>,
    target: &mut Run<'a, Evaluator<'a>>,
) -> [Observation; 2] {
    match source.finish() {
        Observation::Diverges => [Observation::Diverges, target.finish()],
        _ => finish_both(source, target),
    }
}

/// The computation that a term of the translation holds, past `return` and `thunk`, if any.
fn suspended(term: Tm<'_>) -> Option<Tm<'_>> {
    if let Return(Thunk(e)) = term { Some(e) } else { None }
}

fn form<'a>(ending: &Observation, term: Tm<'a>) -> Result<(Form, Vec<Tm<'a>>), Stop> {
    Ok(match (ending, *term) {
        (Observation::OutOfFuel, _) => return Err(Stop::Inconclusive),
        (Observation::Diverges, _) => (Form::Diverges, vec![]),
        (Observation::Value(_), Return(v)) => return form(ending, v),
        (Observation::Value(_), Lam(..)) => (Form::Function, vec![]),
        (Observation::Value(_), Unit) => (Form::Unit, vec![]),
        (Observation::Value(_), Pair(m, n)) => (Form::Pair, vec![m, n]),
        (Observation::Value(_), Inject(l, m)) => (Form::Injection(l), vec![m]),
        (Observation::Value(_), Record(fields)) => {
            let (labels, parts) = fields.iter().copied().unzip();
            (Form::Record(labels), parts)
        }
        _ => (Form::Stuck, vec![]),
    })
}

impl<'a> Observer<'a> {
    fn compare(&mut self, [m, image]: [Tm<'a>; 2], depth: usize) -> Result<(), Stop> {
        ensure(!self.cx.is_exhausted(), || Stop::Inconclusive)?;
        let mut source = Run::new(self.evaluators[0], "source", m);
        let mut target = Run::new(self.evaluators[1], "translation", image);
        let mut endings = finish(&mut source, &mut target);
        self.first_steps.get_or_insert(source.steps());
        let mut thunks = 0..MOST_THUNKS;
        while let Some(inside) = suspended(target.term()) {
            thunks.next().ok_or(Stop::Inconclusive)?;
            target = Run::new(self.evaluators[1], "inside the thunk", inside);
            endings = finish(&mut source, &mut target);
        }
        let (seen, parts) = form(&endings[0], source.term())?;
        let (seen_after, images) = form(&endings[1], target.term())?;
        ensure(seen == seen_after, || {
            let told = |ending: &Observation, last| {
                format!("{} at `{}`", ending.outcome().word(), abridged(last, 500))
            };
            refuted("the observations differ")
                .side("source", told(&endings[0], source.term()))
                .side("translation", told(&endings[1], target.term()))
        })?;
        for (part, image) in parts.into_iter().zip(images).filter(|_| depth > 1) {
            let is_value = !matches!(seen, Form::Record(_));
            let image = if is_value { self.cx.alloc(Return(image)) } else { image };
            self.compare([part, image], depth - 1)?;
        }
        Ok(())
    }
}

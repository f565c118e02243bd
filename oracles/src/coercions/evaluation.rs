//! Claims about the runs of one calculus.

use gainsay_calculi::coercions::{rule::*, *};
use gainsay_generators::coercions::EvenOdd;
use gainsay_kit::{
    Diagnostic, Observation, Run, Semantics, Step, Steps, Stop, Tree, Verdict, all_steps, assume,
    at_each_state, each_position, ensure, equivalent, finish_both, holds, machine_agrees,
    on_the_run, refuted, steps_agree,
};

use super::hypotheses::{source_semantics, source_type};

/// `lambda-s` or `lambda-s1`, for the claims that both have.
pub trait Evaluated {
    type Semantics<'a>: Semantics<'a, Term = Term<'a>>;
    const CALCULUS: Calculus;

    fn semantics<'a>(cx: Cx<'a>, program_type: Ty<'a>) -> Self::Semantics<'a>;

    /// Whether `term` is the left side of an R- rule.
    fn is_redex<'a>(semantics: Self::Semantics<'a>, term: Tm<'a>) -> bool;

    fn type_of<'a>(cx: Cx<'a>, term: Tm<'a>) -> Result<Ty<'a>, Diagnostic> {
        type_of(cx, Self::CALCULUS, TypeEnv::EMPTY, term)
    }
}

pub struct LambdaS;
pub struct LambdaS1;

impl Evaluated for LambdaS {
    type Semantics<'a> = Source<'a>;
    const CALCULUS: Calculus = Calculus::Source;

    fn semantics<'a>(cx: Cx<'a>, program_type: Ty<'a>) -> Source<'a> {
        Source { cx, program_type }
    }

    fn is_redex<'a>(semantics: Self::Semantics<'a>, term: Tm<'a>) -> bool {
        Steps::collect(|steps| semantics.contract(term, steps)).next().is_some()
    }
}

impl Evaluated for LambdaS1 {
    type Semantics<'a> = Target<'a>;
    const CALCULUS: Calculus = Calculus::Target;

    fn semantics<'a>(cx: Cx<'a>, _program_type: Ty<'a>) -> Target<'a> {
        Target(cx)
    }

    fn is_redex<'a>(semantics: Self::Semantics<'a>, term: Tm<'a>) -> bool {
        Steps::collect(|steps| semantics.contract(term, steps)).next().is_some()
    }
}

/// Which kinds of step a run has taken.
#[derive(Default)]
pub struct Taken {
    essential: bool,
    coercion: bool,
    merge: bool,
}

impl Taken {
    pub fn note(&mut self, step: &Step<'_, Term<'_>>) {
        self.essential |= step.label == Some('e');
        self.coercion |= step.label == Some('c');
        self.merge |= step.rule == R_MERGE_C || step.rule == R_MERGE_V;
    }

    pub fn has_both_kinds(&self) -> bool {
        self.essential && self.coercion
    }

    /// Steps `run` until it ends or is out of fuel.
    pub fn on<'a>(run: &mut Run<'a, impl Semantics<'a, Term = Term<'a>>>) -> Taken {
        let mut taken = Taken::default();
        while let Ok(step) = run.step() {
            taken.note(&step);
        }
        taken
    }
}

/// For [`at_each_state`]: a run is telling once it has taken an e step and a c step.
fn after_both_kinds() -> impl FnMut(&Step<'_, Term<'_>>) -> bool {
    let mut taken = Taken::default();
    move |step| {
        taken.note(step);
        taken.has_both_kinds()
    }
}

fn is_final(term: Tm<'_>) -> bool {
    term.is_value() || matches!(term, Term::Blame(..))
}

pub fn determinacy<'a, L: Evaluated>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let semantics = L::semantics(cx, L::type_of(cx, term)?);
    at_each_state(Run::new(semantics, "run", term), after_both_kinds(), |state| {
        steps_agree(state, &all_steps(semantics, state))
    })
}

pub fn decomposition_as_stated<'a, L: Evaluated>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let semantics = L::semantics(cx, L::type_of(cx, term)?);
    at_each_state(Run::new(semantics, "run", term), after_both_kinds(), |state| {
        let mut redexes = 0;
        each_position(semantics, state, |_, part| {
            redexes += usize::from(L::is_redex(semantics, part))
        });
        ensure(is_final(state) || redexes == 1, || {
            let cause = ["a state has no decomposition", "a state has several decompositions"];
            refuted(cause[redexes.min(1)]).side("state", state).side("decompositions", redexes)
        })
    })
}

pub fn decomposition<'a, L: Evaluated>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let semantics = L::semantics(cx, L::type_of(cx, term)?);
    at_each_state(Run::new(semantics, "run", term), after_both_kinds(), |state| {
        let steps = all_steps(semantics, state).len();
        ensure(is_final(state) || steps == 1, || {
            let cause = ["a state has no step", "a step has several derivations"];
            refuted(cause[steps.min(1)]).side("state", state).side("derivations", steps)
        })
    })
}

pub fn progress<'a, L: Evaluated>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let mut run = Run::new(L::semantics(cx, L::type_of(cx, term)?), "run", term);
    let taken = Taken::on(&mut run);
    match run.finish() {
        Observation::Stuck => Err(refuted("the run is stuck").side("state", run.term())),
        Observation::OutOfFuel => Err(Stop::Inconclusive),
        _ => holds(taken.has_both_kinds()),
    }
}

pub fn preservation<'a, L: Evaluated>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let ty = L::type_of(cx, term)?;
    at_each_state(Run::new(L::semantics(cx, ty), "run", term), after_both_kinds(), |state| {
        let found = L::type_of(cx, state).map_err(|error| {
            refuted("a state is ill-typed").side("state", state).side("error", error)
        })?;
        ensure(found.merge(cx, ty) == Some(ty), || {
            let state = format_args!("{state} : {found}");
            refuted("a state has another type").side("state", state).side("expected", ty)
        })
    })
}

fn weight(term: Tm<'_>) -> usize {
    let mut total = match term {
        Term::Crc(_, s) => 4 * s.size() + 2,
        Term::Delayed(_, d) => 4 * d.size() + 1,
        _ => 0,
    };
    term.each_child(|child| total += weight(child));
    total
}

pub fn c_terminates<'a>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let (mut before, mut taken) = ((term, 0), Taken::default());
    on_the_run(&mut Run::new(source_semantics(cx, term)?, "run", term), |state, step| {
        let (last, now) = (before, (state, weight(state)));
        before = now;
        let Some(step) = step else { return Ok(()) };
        taken.note(&step);
        ensure(step.label != Some('c') || now.1 < last.1, || {
            let show = |(state, weight): (Tm<'_>, usize)| format!("{state}, of weight {weight}");
            refuted("a c step does not lower the weight")
                .side("before", show(last))
                .side("after", show(now))
        })
    })?;
    holds(taken.merge)
}

pub fn naive_agreement<'a>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let source = source_semantics(cx, term)?;
    let mut merging = Run::new(source, "lambda-s", term);
    let taken = Taken::on(&mut merging);
    equivalent(&finish_both(&mut merging, &mut Naive::run(cx, term, source.program_type)))?;
    holds(taken.merge)
}

pub fn machine<'a>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let mut run = Run::new(source_semantics(cx, term)?, "stepper", term);
    let taken = Taken::on(&mut run);
    machine_agrees(&mut run, |transitions| run_machine(cx, term, transitions))?;
    holds(taken.has_both_kinds())
}

pub fn space<'a>(cx: Cx<'a>, EvenOdd { annotations, n }: EvenOdd<'a>) -> Verdict {
    let precise = [Type::Int, Type::Int, Type::Bool, Type::Bool];
    let fit = precise.iter().zip(annotations).all(|(ty, a)| ty.is_as_precise_as(a));
    assume(fit, "`a1` and `a2` are `int` or `*`, and `a3` and `a4` are `bool` or `*`")?;
    assume((10..=200).contains(&n), "`n` is from 10 to 200")?;
    let (short, long) = (peaks(cx, annotations, 8 + n % 2)?, peaks(cx, annotations, n)?);
    for (place, cause) in ["the source run grows", "the target run grows"].into_iter().enumerate() {
        ensure(long[place] <= short[place], || {
            refuted(cause).side("peak for 8 or 9", short[place]).side("peak for n", long[place])
        })?;
    }
    holds(annotations.contains(&&Type::Dyn))
}

/// The largest state of `odd n`, in `lambda-s` and in `lambda-s1`.
fn peaks<'a>(cx: Cx<'a>, [a1, a2, a3, a4]: [Ty<'a>; 4], n: i64) -> Result<[usize; 2], Stop> {
    fn peak<'a>(mut run: Run<'a, impl Semantics<'a>>) -> Result<usize, Stop> {
        let mut peak = 0;
        run.multiply_fuel(20);
        on_the_run(&mut run, |state, _| {
            peak = peak.max(state.size());
            Ok(())
        })?;
        Ok(peak)
    }
    let text = format!(
        "letrec even(n:{a1}):{a3} = if 0 == n then true else odd (n - 1) \
         and odd(n:{a2}):{a4} = if 0 == n then false else even (n - 1) in odd {n}"
    );
    let ill_typed = |error| refuted("the program is ill-typed").side("error", error);
    let written = cx.aside(|| parse_term(cx, Language::Gtlc, &text))?;
    let term = insert_casts(cx, TypeEnv::EMPTY, written)?.term;
    let program_type = source_type(cx, term).map_err(ill_typed)?;
    let translated = cx.rules.translation.direct(cx, Gamma::source(TypeEnv::EMPTY), term);
    let source = peak(Run::new(Source { cx, program_type }, "lambda-s", term))?;
    Ok([source, peak(Run::new(Target(cx), "lambda-s1", translated))?])
}

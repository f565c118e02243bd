//! Claims about the translation to coercion-passing style.

use gainsay_calculi::coercions::{Term::*, *};
use gainsay_generators::coercions::{HOLE, Situated, X};
use gainsay_kit::{
    Diagnostic, Name, Observation, Run, Steps, Stop, Tree, Verdict, assume, each_position, ensure,
    equivalent, fill, finish_both, holds, on_the_run, refuted, substitute,
};

use super::evaluation::Taken;
use super::hypotheses::{has_coercion, leads_on, source_semantics, source_type};

const CLOSED: TypeEnv<'static> = TypeEnv::EMPTY;

/// Which form of a lemma that is false as printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    AsStated,
    Repaired,
}

/// A state that the check must translate, and so must be well-typed.
fn typed<'a>(cx: Cx<'a>, state: Tm<'a>) -> Result<Tm<'a>, Stop> {
    source_type(cx, state).map(|_| state).map_err(|error| ill_typed(state, error))
}

fn ill_typed(state: Tm<'_>, error: Diagnostic) -> Stop {
    refuted("a state is ill-typed").side("state", state).side("error", error)
}

/// `C[M]`.
fn direct<'a>(cx: Cx<'a>, env: TypeEnv<'a>, term: Tm<'a>) -> Tm<'a> {
    cx.rules.translation.direct(cx, Gamma::source(env), term)
}

/// `K[M] {Psi(s)}`.
fn passing<'a>(cx: Cx<'a>, env: TypeEnv<'a>, term: Tm<'a>, s: Co<'a>) -> Tm<'a> {
    cx.rules.translation.passing(cx, Gamma::source(env), term, cx.alloc(Quote(s.psi(cx))))
}

/// The `s` of a case whose term is well-typed under `env`, and where `s` ends.
fn coercion<'a>(
    cx: Cx<'a>,
    env: TypeEnv<'a>,
    case: Situated<'a>,
) -> Result<(Co<'a>, Ty<'a>), Diagnostic> {
    let ty = type_of(cx, Calculus::Source, env, case.term)?;
    let s = case.s.unwrap_or(cx.alloc(Coercion::Id(ty)));
    Ok((s, leads_on(cx, ty, s)?))
}

fn target_run<'a>(cx: Cx<'a>, term: Tm<'a>) -> Run<'a, Target<'a>> {
    let mut run = Run::new(Target(cx), "lambda-s1", term).following();
    run.multiply_fuel(20);
    run
}

/// Takes one target step labelled `first`, if that is given, then `c` steps until `goal`.
fn reach<'a>(run: &mut Run<'a, Target<'a>>, first: Option<char>, goal: Tm<'a>) -> Result<(), Stop> {
    let mut wanted = first;
    loop {
        let state = run.term();
        if wanted.is_none() && state.alpha_eq(goal) {
            run.continue_from(goal);
            return Ok(());
        }
        let cause = match (run.step(), wanted.take()) {
            (Ok(step), wanted) if step.label == wanted.or(Some('c')) => continue,
            (Err(Observation::OutOfFuel), _) => return Err(Stop::Inconclusive),
            (Err(_), Some(_)) => "the target takes no step",
            (Err(_), None) => "the target stops before the goal",
            (Ok(_), Some(_)) => "the first target step has the wrong label",
            (Ok(_), None) => "the target needs an e step before the goal",
        };
        return Err(refuted(cause).side("target", state).side("goal", goal));
    }
}

/// Theorem 4.5. The repair excuses the one step that the translation has already taken.
pub fn simulation<'a>(cx: Cx<'a>, term: Tm<'a>, reading: Reading) -> Verdict {
    let (g, translation) = (Gamma::for_a_run(cx), cx.rules.translation);
    let mut source = Run::new(Source { cx, program_type: g.type_of(cx, term)? }, "lambda-s", term);
    let mut target = target_run(cx, translation.direct(cx, g, term));
    let (mut before, mut taken) = (term, Taken::default());
    on_the_run(&mut source, |state, step| {
        let Some(step) = step else { return Ok(()) };
        taken.note(&step);
        g.type_of(cx, state).map_err(|error| ill_typed(state, error))?;
        let goal = translation.direct(cx, g, state);
        let is_excused = reading == Reading::Repaired && matches!(before, Crc(Blame(..), _));
        before = state;
        if !is_excused {
            return reach(&mut target, step.label, goal);
        }
        ensure(target.term().alpha_eq(goal), || {
            refuted("the translations differ").side("target", target.term()).side("goal", goal)
        })
    })?;
    holds(taken.has_both_kinds())
}

pub fn reduction_simulation<'a>(cx: Cx<'a>, case: Situated<'a>) -> Verdict {
    let (s, _) = coercion(cx, CLOSED, case)?;
    let source = source_semantics(cx, case.term)?;
    let mut steps = Steps::collect(|steps| source.contract(case.term, steps));
    let step = steps.find(|step| step.label == Some('e'));
    let step = step.ok_or_else(|| Diagnostic::new("").in_rule("`term` is an `e` redex"))?;
    cx.fire(step.rule);
    cx.count_steps(1);
    let goal = passing(cx, CLOSED, typed(cx, step.result)?, s);
    reach(&mut target_run(cx, passing(cx, CLOSED, case.term, s)), Some('e'), goal)?;
    holds(has_coercion(case.term))
}

pub fn admin_identity<'a>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let identity = cx.alloc(Coercion::Id(source_type(cx, term)?));
    let mut run = target_run(cx, passing(cx, CLOSED, term, identity));
    reach(&mut run, None, direct(cx, CLOSED, term))?;
    holds(term.is_value() || matches!(term, Crc(..)))
}

pub fn translation_typing<'a>(cx: Cx<'a>, case: Situated<'a>) -> Verdict {
    let Situated { term, env, .. } = case;
    let (s, end) = coercion(cx, env, case)?;
    let bind = |env: TypeEnv<'a>, (x, a): (Name, Ty<'a>)| env.bind(cx.session, x, a.psi(cx));
    let psi_env = env.outermost_first().into_iter().fold(TypeEnv::EMPTY, bind);
    let has_type = |translated: Tm<'a>, wanted: Ty<'a>| {
        let found = type_of(cx, Calculus::Target, psi_env, translated).map_err(|error| {
            refuted("the translation is ill-typed")
                .side("translation", translated)
                .side("error", error)
        })?;
        ensure(found.merge(cx, wanted).is_some(), || {
            let found = format_args!("{translated} : {found}");
            refuted("the translation has another type")
                .side("translation", found)
                .side("expected", wanted)
        })
    };
    has_type(passing(cx, env, term, s), end.psi(cx))?;
    if let Some(value) = cx.rules.translation.psi(cx, Gamma::source(env), term) {
        has_type(value, s.source(cx).psi(cx))?;
    }
    holds(has_coercion(term))
}

pub fn translation_semantics<'a>(cx: Cx<'a>, term: Tm<'a>) -> Verdict {
    let mut source = Run::new(source_semantics(cx, term)?, "lambda-s", term);
    let mut target = Run::new(Target(cx), "lambda-s1", direct(cx, CLOSED, term));
    let taken = Taken::on(&mut source);
    let endings = finish_both(&mut source, &mut target);
    let because =
        |cause| refuted(cause).side("source", source.term()).side("target", target.term());
    ensure(!endings.contains(&Observation::Stuck), || because("a run is stuck"))?;
    equivalent(&endings)?;
    if let Observation::Value(_) = endings[0] {
        let value = cx.rules.translation.psi(cx, Gamma::source(CLOSED), typed(cx, source.term())?);
        let same = value.is_some_and(|value| value.alpha_eq(target.term()));
        ensure(same, || because("the target's value is not the translation of the source's"))?;
    }
    holds(taken.has_both_kinds())
}

pub fn context<'a>(cx: Cx<'a>, case: Situated<'a>) -> Verdict {
    let (hole, frames) = (cx.alloc(Var(HOLE)), case.other.unwrap_or(&Var(HOLE)));
    let (s, held) = coercion(cx, CLOSED, case)?;
    let program_type = type_of(cx, Calculus::Source, CLOSED.bind(cx.session, HOLE, held), frames)?;
    assume(frames.occurrences(HOLE) == 1, "`hole` occurs once")?;
    let mut is_f = false;
    each_position(Source { cx, program_type }, frames, |context, part| {
        let under_coercion = context.last().is_some_and(|frame| matches!(frame.node, Crc(..)));
        is_f |= part.as_variable() == Some(HOLE) && !under_coercion;
    });
    assume(is_f, "`context` is an `F`")?;

    let env = CLOSED.bind(cx.session, HOLE, s.source(cx));
    let whole = |filler: Tm<'a>| {
        let filler = if case.s.is_some() { cx.alloc(Crc(filler, s)) } else { filler };
        direct(cx, env, substitute(cx.session, frames, &[(HOLE, filler)]))
    };
    let part = |filler: Tm<'a>| match case.s {
        Some(s) => passing(cx, env, filler, s),
        None => direct(cx, env, filler),
    };
    let (open, closed) = ([whole(hole), part(hole)], [whole(case.term), part(case.term)]);
    let mut found = false;
    each_position(Target(cx), open[0], |context, inside| {
        found |=
            inside.alpha_eq(open[1]) && fill(cx.session, context, closed[1]).alpha_eq(closed[0]);
    });
    ensure(found, || {
        refuted("no target context fits").side("whole", closed[0]).side("part", closed[1])
    })?;
    holds(frames.as_variable().is_none())
}

pub fn substitution<'a>(cx: Cx<'a>, case: Situated<'a>) -> Verdict {
    let value = case.other.unwrap_or(case.term);
    let env = CLOSED.bind(cx.session, X, source_type(cx, value)?);
    let (s, _) = coercion(cx, env, case)?;
    let psi =
        cx.rules.translation.psi(cx, Gamma::source(CLOSED), value).filter(|_| value.is_value());
    let psi = psi.ok_or_else(|| Diagnostic::new("").in_rule("`value` is a value"))?;
    let k = cx.fresh(Name::short("k"));
    let open = cx.rules.translation.passing(cx, Gamma::source(env), case.term, cx.alloc(Var(k)));
    let after = substitute(cx.session, open, &[(X, psi), (k, cx.alloc(Quote(s.psi(cx))))]);
    let before =
        passing(cx, CLOSED, typed(cx, substitute(cx.session, case.term, &[(X, value)]))?, s);
    ensure(after.alpha_eq(before), || {
        let differ = refuted("the two orders give different terms");
        differ.side("translated first", after).side("substituted first", before)
    })?;
    holds(case.term.occurrences(X) > 0)
}

/// Lemma A.46. The repair lets the translation lose variables.
pub fn free_variables<'a>(cx: Cx<'a>, case: Situated<'a>, reading: Reading) -> Verdict {
    type_of(cx, Calculus::Source, case.env, case.term)?;
    let k = cx.fresh(Name::short("k"));
    let translated =
        cx.rules.translation.passing(cx, Gamma::source(case.env), case.term, cx.alloc(Var(k)));
    let (found, mut allowed) = (translated.free_occurrences(), case.term.free_occurrences());
    allowed.push(k);
    let all_in =
        |these: &[Name], those: &[Name], cause| match these.iter().find(|x| !those.contains(x)) {
            Some(x) => Err(refuted(cause).side("translation", translated).side("variable", x)),
            None => Ok(()),
        };
    all_in(&found, &allowed, "the translation gains a free variable")?;
    if reading == Reading::AsStated {
        all_in(&allowed, &found, "the translation loses a free variable")?;
    }
    holds(has_coercion(case.term))
}

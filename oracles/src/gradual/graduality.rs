//! Loosening types only removes errors.

use gainsay_calculi::gradual::*;
use gainsay_generators::gradual::Related;
use gainsay_kit::{Observation, Tree, Verdict, approximates, assume, holds, substitute_open};
use smallvec::SmallVec;

use super::model::Experiment;

pub fn graduality<'a>(cx: Cx<'a>, case: Related<'a>) -> Verdict {
    let Related { terms: [left, right], envs: [env, loose_env], context } = case;
    let ty = type_of(cx, Gamma::new(Language::Gtt, env), left)?;
    let loose_ty = type_of(cx, Gamma::new(Language::Gtt, loose_env), right)?;
    assume(ty.kind() == Kind::Computation, "the terms are computations")?;

    let mut upcasts = SmallVec::<[_; 4]>::new();
    let mut envs_differ = false;
    for (x, a) in env.iter() {
        let loose = loose_env.get(x).filter(|loose| cx.is_below(a, loose));
        upcasts.extend(loose.map(|loose| (x, cx.up(a, loose, cx.var(x)))));
        envs_differ |= loose != Some(a);
    }
    let are_related = [env, loose_env].iter().all(|env| env.iter().count() == upcasts.len());
    assume(are_related, "`env` and `env'` have the same names, with related types")?;
    assume(is_term_below(cx, (env, left), (loose_env, right)), "`left <= right`")?;

    let experiment = Experiment::new(cx, Language::Gtt, context, Hole { env, ty })?;
    let cast = cx.down(loose_ty, ty, substitute_open(cx.session, right, &upcasts));
    let seen = experiment.observe([left, cast])?;
    approximates(&seen)?;
    let differ = envs_differ || !left.alpha_eq(right);
    holds(differ && seen[0] != Observation::Error && experiment.reaches_hole(&seen[0]))
}

//! The claims about evaluation and semantic typing.

use gainsay_calculi::polarized::*;
use gainsay_generators::polarized::Case;
use gainsay_kit::{
    Stop, Tree, Verdict, all_steps, assume, ensure, holds, refuted, steps_agree, undecided,
};

const CHECKED_STATES: usize = 30;

/// Semantic typing, as a hypothesis and as a conclusion.
pub struct Judge<'a> {
    cx: Cx<'a>,
    membership: Membership<'a>,
    /// The conclusions that did not fail, each a term, a type and an index.
    conclusions: Vec<(Tm<'a>, Ty<'a>, u32)>,
}

impl<'a> Judge<'a> {
    pub fn new(cx: Cx<'a>, case: Case<'a>) -> Self {
        Judge::under(cx, case.signature, case.arguments)
    }

    fn under(cx: Cx<'a>, signature: Signature<'a>, arguments: &[Tm<'a>]) -> Self {
        Judge { cx, membership: Membership::new(cx, signature, arguments), conclusions: Vec::new() }
    }

    /// Whether `m in_k ty`, if either procedure settles it.
    fn decide(&mut self, m: Tm<'a>, ty: Ty<'a>, k: u32) -> Result<bool, Stop> {
        if self.membership.sure(m, ty, k)? {
            return Ok(true);
        }
        ensure(self.membership.fails(m, ty, k)?, || Stop::Inconclusive).map(|()| false)
    }

    fn assume(&mut self, m: Tm<'a>, ty: Ty<'a>, k: u32) -> Result<(), Stop> {
        Ok(assume(self.decide(m, ty, k)?, "the term is a member of the type")?)
    }

    /// Refutes if `m in_k ty` fails. Whether it is sure is left to [`Judge::verdict`].
    pub fn conclude(&mut self, m: Tm<'a>, ty: Ty<'a>, k: u32) -> Result<(), Stop> {
        ensure(!self.membership.fails(m, ty, k)?, || {
            let refutation = refuted("the term is not a member").side("term", m);
            refutation.side("is not in", ty).side("at the index", k)
        })?;
        self.conclusions.push((m, ty, k));
        Ok(())
    }

    /// The verdict once no conclusion has failed: the case is evidence only if each is sure. This
    /// comes last, so that it never uses up the calls that a refutation needs.
    pub fn verdict(self, nontrivial: bool) -> Verdict {
        let Judge { cx, mut membership, conclusions } = self;
        let is_sure = |(m, ty, k)| matches!(membership.sure(m, ty, k), Ok(true));
        let all_are_sure = cx.uncounted(|| conclusions.into_iter().all(is_sure));
        if all_are_sure { holds(nontrivial) } else { undecided() }
    }

    fn step(&self, m: Tm<'a>) -> Option<Tm<'a>> {
        all_steps(self.membership.evaluator(), m).first().map(|step| step.result)
    }

    fn reduct(&self, m: Tm<'a>) -> Result<Tm<'a>, Stop> {
        let reduct = self.step(m);
        assume(reduct.is_some(), "the term steps")?;
        Ok(reduct.unwrap_or(m))
    }

    /// Whether `m` is terminal within fewer than `k` steps.
    fn ends_within(&self, m: Tm<'a>, k: u32) -> bool {
        let mut states = std::iter::successors(Some(m), |m| self.step(m)).take(k as usize);
        states.any(|m| self.membership.evaluator().is_terminal(m))
    }
}

/// The term of the case without its annotations.
fn term<'a>(cx: Cx<'a>, case: Case<'a>) -> Tm<'a> {
    case.term.expect("the claim has the input `term`").erased(cx)
}

fn open<'a>(cx: Cx<'a>, case: Case<'a>) -> (Judge<'a>, Tm<'a>, Ty<'a>, u32) {
    (Judge::new(cx, case), term(cx, case), case.types[0], case.index)
}

pub fn determinism<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (mut limits, mut state) = (Judge::new(cx, case).membership, term(cx, case));
    let evaluator = limits.evaluator();
    for taken in 0..CHECKED_STATES {
        limits.spend()?;
        let steps = all_steps(evaluator, state);
        let Some(first) = steps.first() else { return holds(taken > 0) };
        let fault = |cause| refuted(cause).side("state", state).side("reduct", first.result);
        ensure(!evaluator.is_terminal(state), || fault("a terminal term steps"))?;
        steps_agree(state, &steps)?;
        cx.fire(first.rule);
        cx.count_steps(1);
        state = first.result;
    }
    holds(true)
}

pub fn downward_closure<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (mut judge, m, ty, k) = open(cx, case);
    judge.assume(m, ty, k)?;
    (0..=k).try_for_each(|i| judge.conclude(m, ty, i))?;
    // The index plays no part for a value that suspends nothing.
    let has_computation = !ty.is_positive() || m.any(&|part| matches!(part, Term::Thunk(_)));
    judge.verdict(k >= 2 && has_computation)
}

pub fn preservation<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (mut judge, m, ty, k) = open(cx, case);
    let reduct = judge.reduct(m)?;
    judge.assume(m, ty, k + 1)?;
    judge.conclude(reduct, ty, k)?;
    judge.verdict(k >= 2)
}

pub fn progress<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (mut judge, m, ty, k) = open(cx, case);
    judge.assume(m, ty, k + 1)?;
    match (judge.step(m), judge.membership.evaluator().is_terminal(m)) {
        (None, false) => Err(refuted("a member is stuck").side("term", m)),
        (Some(next), true) => {
            Err(refuted("a terminal term steps").side("term", m).side("reduct", next))
        }
        _ => holds(k >= 2),
    }
}

pub fn expansion<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (mut judge, m, ty, k) = open(cx, case);
    judge.assume(judge.reduct(m)?, ty, k)?;
    judge.conclude(m, ty, k + 1)?;
    judge.conclude(m, ty, k)?;
    judge.verdict(k >= 2)
}

/// A member of `sub` is one of `sup`.
fn inclusion<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let ((mut judge, m, sub, k), sup) = (open(cx, case), case.types[1]);
    judge.assume(m, sub, k)?;
    judge.conclude(m, sup, k)?;
    let nontrivial = (sub.is_positive() || judge.ends_within(m, k)) && !sub.equals(sup);
    judge.verdict(nontrivial)
}

pub fn fullness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    assume(Decider::new(cx, Language::Polar).is_full(case.types[1]), "`sup` is full")?;
    inclusion(cx, case)
}

pub fn subtyping_soundness<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let mut decider = Decider::new(cx, Language::Polar);
    for &(sub, sup) in case.before {
        decider.is_subtype(sub, sup);
    }
    assume(decider.is_subtype(case.types[0], case.types[1]), "`sub <= sup`")?;
    inclusion(cx, case)
}

pub fn iso_simulation<'a>(cx: Cx<'a>, case: Case<'a>) -> Verdict {
    let (mut judge, m, ty, k) = open(cx, case);
    let mut iso = Iso::new(cx, case.signature);
    let (image, image_type) = (iso.term(m), iso.ty(ty));
    let arguments: Vec<_> = case.arguments.iter().map(|v| iso.term(v)).collect();
    let mut target = Judge::under(cx, iso.finish(), &arguments);
    let answers = [judge.decide(m, ty, k)?, target.decide(image, image_type, k)?];
    ensure(answers[0] == answers[1], || {
        let [source, target] = answers.map(|is_in| if is_in { "is in" } else { "is not in" });
        refuted("membership differs after the translation")
            .side("source", format_args!("`{m}` {source} `{ty}`"))
            .side("translation", format_args!("`{image}` {target} `{image_type}`"))
    })?;
    holds(k >= 2 && ty.reaches(|head| matches!(head, Type::Mu(..) | Type::Nu(..))))
}

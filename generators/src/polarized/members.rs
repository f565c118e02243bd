//! Cases about semantic typing: a term, its types, an index and arguments.

use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::*;
use gainsay_kit::{Choices, all_steps};

use super::Case;
use super::generator::Generator;
use super::term::Size;

/// Claims about the definition itself look no further than this index.
const HIGHEST_INDEX: u32 = 10;

/// Of which term, and at which index, a claim assumes membership.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hypothesis {
    /// `m in_k T`, for a type of either polarity.
    Member,
    /// `m in_k+1 T`
    NextIndex,
    /// `m` steps, and `m in_k+1 T`.
    Steps,
    /// `m` steps to `m'`, and `m' in_k T`.
    Reduct,
}

impl<'a> Generator<'a, '_> {
    /// The case in which a member of `sub` is tried at `sup`.
    fn member_between(&mut self, sub: Ty<'a>, sup: Ty<'a>) -> Option<Case<'a>> {
        self.is_loose = true;
        self.mix.casts = 0;
        let (term, path) = if self.choices.chance(1, 6) {
            self.define_helpers(1, 6);
            (self.term(sub, self.choices.size() as Size / 4)?, Default::default())
        } else {
            let path = self.path_to_difference(sub, sup);
            (self.aimed(sub, &path)?, path)
        };
        let arguments = self.cx.slice(&self.arguments(sup, &path));
        let index = (self.choices.between(3, 10) + 2 * path.len()).min(64) as u32;
        let term = Some(term.erased(self.cx));
        let case = Case { term, index, arguments, ..self.case(&[sub, sup]) };
        Some(Case { signature: case.signature.erased(self.cx), ..case })
    }

    /// Whether the type has a member that is worth a look.
    fn has_finished_member(&mut self, ty: Ty<'a>) -> bool {
        self.inhabitation.is_inhabited(if let Type::Up(p) = ty.head() { p } else { ty })
    }

    /// A subgoal of a question that was asked before, whatever its answer.
    fn subgoal(&mut self, ty: Ty<'a>) -> Option<(Goal<'a>, Goal<'a>)> {
        let other = self.near_miss(ty);
        let (a, b) = if self.choices.chance(1, 2) { (ty, other) } else { (other, ty) };
        // What a question leaves behind is most in doubt when it has failed.
        let question = if self.decider.is_subtype(a, b) { (b, a) } else { (a, b) };
        let pairs: Vec<_> = self.walk(question.0, question.1).pairs().collect();
        let first = self.choices.below(pairs.len());
        let mut candidates = pairs.iter().cycle().skip(first).take(pairs.len().min(8));
        let subgoal = candidates.find(|&&(a, b)| {
            let mut decider = Decider::new(self.cx, self.language);
            decider.is_subtype(question.0, question.1);
            decider.is_subtype(a, b) && self.has_finished_member(a) && !a.equals(b)
        })?;
        Some((question, *subgoal))
    }

    /// A term made for `ty`, in one case out of `one_in` damaged. It says whether it is.
    fn subject(&mut self, ty: Ty<'a>, steps: bool, one_in: u32) -> Option<(Tm<'a>, bool)> {
        let size = self.choices.size() as Size / 3;
        self.mix.casts = 0;
        self.is_loose = true;
        self.define_helpers(2, size / 2);
        let term = match !ty.is_positive() && (steps || self.choices.chance(1, 3)) {
            true => self.busy(ty, size),
            false => self.term(ty, size)?,
        };
        let term = if self.choices.chance(1, 8) { term } else { term.erased(self.cx) };
        let is_damaged = self.choices.chance(1, one_in);
        Some((if is_damaged { self.damaged(term, ty.is_positive()) } else { term }, is_damaged))
    }

    fn membership_case(&mut self, ty: Ty<'a>, term: Tm<'a>) -> Case<'a> {
        let arguments = self.cx.slice(&self.arguments(ty, &[]));
        let index = self.choices.between(0, HIGHEST_INDEX as usize) as u32;
        let case = Case { term: Some(term), index, arguments, ..self.case(&[ty]) };
        Case { signature: case.signature.erased(self.cx), ..case }
    }
}

/// The last index, up to the highest, before the first at which `m` is not sure to be a member.
fn end_of_membership<'a>(membership: &mut Membership<'a>, m: Tm<'a>, ty: Ty<'a>) -> Option<u32> {
    (0..=HIGHEST_INDEX).take_while(|k| matches!(membership.sure(m, ty, *k), Ok(true))).last()
}

/// Two types that the rules relate, and a member of the first.
pub fn subtyping<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let polarity = g.polarity();
    let ty = g.recursive_root(polarity);
    if g.choices.chance(1, 3) {
        let (question, (sub, sup)) = g.retrying(|g| g.subgoal(ty))?;
        return Some(Case { before: cx.slice(&[question]), ..g.member_between(sub, sup)? });
    }
    let (sub, sup) = g.retrying(|g| {
        let other = g.near_miss(ty);
        g.ordered(ty, other)
            .filter(|(sub, _)| g.has_finished_member(*sub) || g.choices.chance(1, 8))
    })?;
    g.member_between(sub, sup)
}

/// A type that the rules find full, and a member of another.
pub fn fullness<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let sub = g.recursive_root(Negative);
    let sup = g.retrying(|g| {
        let full = g.full_type();
        let sup = match g.choices.weighted(&[2, 2, 1]) {
            0 => g.near_miss(full),
            1 => g.extreme(Negative),
            _ => g.constructed(Negative, 0, None),
        };
        g.decider.is_full(sup).then_some(sup)
    })?;
    g.member_between(sub, sup)
}

/// A computation that steps, typed or not.
pub fn computation<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    g.declare_names(Negative, 3);
    let (ty, steps) = (g.root(Negative), !g.choices.chance(1, 6));
    let (term, _) = g.subject(ty, steps, 3)?;
    Some(Case { term: Some(term), ..g.case(&[]) })
}

/// A term and a type that meet the `hypothesis`. The index of a damaged term is mostly the one at
/// which its membership ends, since faults of counting show only there.
pub fn member<'a>(cx: Cx<'a>, choices: &mut Choices, hypothesis: Hypothesis) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let polarity = if hypothesis == Hypothesis::Member { g.polarity() } else { Negative };
    g.declare_names(polarity, 4);
    let steps = matches!(hypothesis, Hypothesis::Steps | Hypothesis::Reduct);
    let ty = g.root(polarity);
    let (term, is_damaged) = g.subject(ty, steps, 2)?;
    let case = g.membership_case(ty, term);
    let mut membership = Membership::new(cx, case.signature, &[]);
    let mut m = term.erased(cx);
    if steps {
        let reduct = all_steps(membership.evaluator(), m).first()?.result;
        m = if hypothesis == Hypothesis::Reduct { reduct } else { m };
    }
    let ahead = u32::from(matches!(hypothesis, Hypothesis::NextIndex | Hypothesis::Steps));
    if !is_damaged {
        return Some(case);
    }
    let last = end_of_membership(&mut membership, m, ty)?.checked_sub(ahead)?;
    Some(Case { index: if g.choices.chance(1, 4) { case.index.min(last) } else { last }, ..case })
}

/// A term and a type of `polar-iso`, at an index where membership is decided one way or the other.
pub fn iso_member<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Iso);
    let polarity = g.choices.pick(&[Positive, Negative, Negative]);
    g.declare_names(polarity, 3);
    let ty = if g.choices.chance(1, 4) { g.recursive_type(polarity, 2) } else { g.root(polarity) };
    let steps = g.choices.chance(1, 2);
    let (term, is_damaged) = g.subject(ty, steps, 2)?;
    let case = g.membership_case(ty, term);
    if !is_damaged {
        return Some(case);
    }
    let (mut membership, m) =
        (Membership::new(cx, case.signature, case.arguments), term.erased(cx));
    let last = end_of_membership(&mut membership, m, ty);
    let first_failure = last.map_or(case.index, |last| last + 1);
    let fails = g.choices.chance(1, 2) && membership.fails(m, ty, first_failure).ok()?;
    Some(Case { index: if fails { first_failure } else { last? }, ..case })
}

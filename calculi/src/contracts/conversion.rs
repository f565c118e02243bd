//! Terms that differ only in how far their closed parts have run.

use gainsay_kit::{Alpha, Observation, Run};

use super::{Cx, Evaluation, Term::*, Tm, states};

const MAX_DEPTH: usize = 100;

/// `conv(a, b)`, on two types or two terms. It accepts all that T_Conv relates, so its "no" is
/// safe. It is `None` if that is unknown.
pub(super) fn conv<'a>(cx: Cx<'a>, a: Tm<'a>, b: Tm<'a>) -> Option<bool> {
    let mut conversion = Conversion { cx, unknown: false };
    let may_convert = conversion.convert(&mut Alpha::default(), a, b, 0);
    (!may_convert || !conversion.unknown).then_some(may_convert)
}

struct Conversion<'a> {
    cx: Cx<'a>,
    /// Whether some "yes" was only for want of a "no".
    unknown: bool,
}

impl<'a> Conversion<'a> {
    fn convert(&mut self, alpha: &mut Alpha, mut a: Tm<'a>, mut b: Tm<'a>, depth: usize) -> bool {
        if alpha.same(a, b) {
            return true;
        }
        if depth >= MAX_DEPTH {
            self.unknown = true;
            return true;
        }
        if (can_run(a) || can_run(b)) && a.is_closed() && b.is_closed() {
            let (Some(last_a), Some(last_b)) = (self.last_state(a), self.last_state(b)) else {
                self.unknown |= !self.share_a_state(a, b);
                return true;
            };
            (a, b) = (last_a, last_b);
        }
        a.same_head(b, alpha, |alpha, a, b| self.convert(alpha, a, b, depth + 1))
    }

    fn last_state(&self, term: Tm<'a>) -> Option<Tm<'a>> {
        let mut run = self.cx.uncounted(|| Run::new(Evaluation(self.cx), "conv", term));
        let ending = self.cx.uncounted(|| run.finish());
        (!matches!(ending, Observation::Diverges | Observation::OutOfFuel)).then(|| run.term())
    }

    /// Runs that meet go on together, so the last state of one of them is a state of the other.
    fn share_a_state(&self, a: Tm<'a>, b: Tm<'a>) -> bool {
        let (of_a, of_b) = (states(self.cx, a).0, states(self.cx, b).0);
        let ends_in =
            |run: &[Tm<'a>], other: &[Tm<'a>]| run.last().is_some_and(|s| other.contains(s));
        ends_in(&of_a, &of_b) || ends_in(&of_b, &of_a)
    }
}

fn can_run(term: Tm<'_>) -> bool {
    matches!(term, Unary(..) | Binary(..) | If(..) | App(..) | TApp(..) | Waiting(..) | Active(..))
}

/// Whether `right` is `left` with `e2` for some occurrences of the closed term `e1`.
pub fn related<'a>(left: Tm<'a>, right: Tm<'a>, (e1, e2): (Tm<'a>, Tm<'a>)) -> bool {
    fn under<'a>(alpha: &mut Alpha, left: Tm<'a>, right: Tm<'a>, step: (Tm<'a>, Tm<'a>)) -> bool {
        (left, right) == step
            || left.same_head(right, alpha, |alpha, left, right| under(alpha, left, right, step))
    }
    under(&mut Alpha::default(), left, right, (e1, e2))
}

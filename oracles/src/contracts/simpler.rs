//! Candidates for shrinking. Types are compared exactly and written many times, so a smaller case
//! is often well-typed only if every copy changes at once.

use gainsay_calculi::contracts::{Cx, Term::*, Tm};
use gainsay_calculi::kit::Tree;

/// The work is quadratic, so larger cases are left to the other passes first.
const LARGEST: usize = 600;

/// Versions of `terms` in each of which all copies of one subterm have become something simpler.
pub fn everywhere<'a>(cx: Cx<'a>, terms: &[Tm<'a>]) -> Vec<Vec<Tm<'a>>> {
    if terms.iter().map(|term| term.size()).sum::<usize>() > LARGEST {
        return Vec::new();
    }
    let mut subterms = Vec::new();
    for term in terms {
        tally(term, &mut subterms);
    }
    let mut versions = Vec::new();
    for (old, copies) in subterms {
        for new in replacements(cx, old, copies) {
            let mut replace = |node| if node == *old { *new } else { node };
            versions
                .push(terms.iter().map(|term| term.rewrite(cx.session, &mut replace)).collect());
        }
    }
    versions
}

/// Lists the distinct subterms, outermost first, each with its number of copies.
fn tally<'a>(term: Tm<'a>, seen: &mut Vec<(Tm<'a>, usize)>) {
    match seen.iter_mut().find(|(known, _)| *known == term) {
        Some((_, copies)) => *copies += 1,
        None => seen.push((term, 1)),
    }
    term.each_child(|child| tally(child, seen));
}

fn replacements<'a>(cx: Cx<'a>, old: Tm<'a>, copies: usize) -> Vec<Tm<'a>> {
    let mut found = match *old {
        App(&Lam(x, _, body), argument) | TApp(&TLam(x, body), argument) => {
            vec![cx.subst(body, x, argument)]
        }
        App(&Cast(s, t, l), e) => vec![e, cx.cast(s.unref(), t, l, cx.int(0))],
        Refine(x, t, _) => {
            let constant = |b| cx.alloc(Refine(x, t, cx.boolean(b)));
            vec![t, &Int, constant(false), constant(true)]
        }
        Arrow(_, s, t) => vec![&Int, s, t],
        Forall(a, t) => vec![cx.subst(t, a, &Int)],
        Bool => vec![&Int],
        _ => Vec::new(),
    };
    // One copy is within reach of the passes that swap phrases.
    if copies > 1 && !matches!(old, Int | Bool | Arrow(..) | Forall(..) | Refine(..)) {
        found.extend([cx.int(0), cx.int(1), cx.boolean(true), cx.boolean(false)]);
        old.each_child(|child| found.push(child));
    }
    found.retain(|new| *new != old);
    found
}

//! Terms that are wrong in one place, but still well-formed.

use gainsay_calculi::polarized::{Language, Term, Term::*, Tm, Type};
use gainsay_kit::{Name, Tree};
use smallvec::SmallVec;

use super::generator::Generator;
use super::types::LABELS;

fn nodes(term: Tm<'_>) -> usize {
    let mut count = 1;
    term.each_child(|child| count += nodes(child));
    count
}

impl<'a> Generator<'a, '_> {
    /// `term` with one node changed. `is_value` is the sort of its root.
    pub fn damaged(&mut self, term: Tm<'a>, is_value: bool) -> Tm<'a> {
        let count = nodes(term);
        // The nearer the root, the more likely that a run comes to it.
        let mut ahead = Some(self.choices.below(count).min(self.choices.below(2 * count)));
        self.damage_at(term, is_value, &mut ahead)
    }

    fn damage_at(&mut self, term: Tm<'a>, is_value: bool, ahead: &mut Option<usize>) -> Tm<'a> {
        let Some(count) = *ahead else { return term };
        *ahead = count.checked_sub(1);
        if count == 0 {
            return self.cx.alloc(self.damage(term, is_value));
        }
        let (cx, mut place) = (self.cx, 0);
        cx.alloc(term.map_children(cx.session, |child| {
            place += 1;
            let is_value = match term {
                Anno(..) => is_value,
                Pair(..) | Inject(..) | FoldMu(_) | Return(_) | Force(_) => true,
                App(..) => place == 2,
                _ => place == 1 && term.subject().is_some(),
            };
            self.damage_at(child, is_value, ahead)
        }))
    }

    fn damage(&mut self, term: Tm<'a>, is_value: bool) -> Term<'a> {
        let label = self.choices.pick(&LABELS);
        match *term {
            _ if !self.language.is_polarized() && self.choices.chance(1, 4) => self.race(term),
            _ if self.choices.chance(1, 4) => self.stranger(term, is_value),
            Inject(l, v) if l != label => Inject(label, v),
            Project(e, l) if l != label => Project(e, label),
            Pair(v, w) => Pair(w, v),
            MatchPair(v, x, y, e) => MatchPair(v, y, x, e),
            Record(fields) => Record(self.relabelled(fields, label, self.cx.alloc(Record(&[])))),
            MatchLabel(v, arms) => {
                let arm = (self.cx.fresh(Name::short("x")), self.cx.alloc(self.stuck()));
                MatchLabel(v, self.relabelled(arms, label, arm))
            }
            Anno(m, ty) if self.language != Language::Iso && self.choices.chance(3, 4) => {
                Anno(m, self.near_miss(ty))
            }
            Anno(m, _) | FoldMu(m) | FoldNu(m) | Unfold(m) | App(m, _) => *m,
            _ => self.stranger(term, is_value),
        }
    }

    /// The list with one item dropped, relabelled or added.
    fn relabelled<T: Copy>(&mut self, items: &[(Name, T)], label: Name, new: T) -> &'a [(Name, T)] {
        let mut items: SmallVec<[_; 4]> = items.into();
        let change = if items.is_empty() { 2 } else { self.choices.weighted(&[3, 1, 1]) };
        let dropped = (change < 2).then(|| items.remove(self.choices.below(items.len())).1);
        if change > 0 && items.iter().all(|(l, _)| *l != label) {
            items.push((label, dropped.unwrap_or(new)));
            items.sort_by_key(|(l, _)| *l);
        }
        self.cx.slice(&items)
    }

    /// A pair or a call whose parts end in different ways, which shows the order of evaluation.
    fn race(&mut self, term: Tm<'a>) -> Term<'a> {
        let mut parts = [term, self.cx.alloc(self.stuck()), self.looping(self.node(Type::One))];
        parts.swap(0, self.choices.weighted(&[3, 1, 1]));
        let [_, first, second] = parts;
        let (m, n) = if self.choices.chance(1, 2) { (second, first) } else { (first, second) };
        self.choices.pick(&[Pair(m, n), App(m, n)])
    }

    fn stuck(&self) -> Term<'a> {
        if self.language.is_polarized() { Force(&Unit) } else { App(&Unit, &Unit) }
    }

    /// A term that has nothing to do with its place.
    fn stranger(&mut self, term: Tm<'a>, is_value: bool) -> Term<'a> {
        let (cx, stuck) = (self.cx, self.stuck());
        let terms = match (self.language.is_polarized(), is_value) {
            (true, true) => {
                [Unit, Thunk(cx.alloc(stuck)), Inject(LABELS[0], term), Pair(term, &Unit)]
            }
            (true, false) => {
                [stuck, Record(&[]), Return(&Unit), Force(cx.alloc(Thunk(cx.alloc(stuck))))]
            }
            (false, _) => [stuck, Record(&[]), Unit, Inject(LABELS[0], term)],
        };
        self.choices.pick(&terms)
    }

    /// `value` with a stuck computation in each thunk.
    pub fn with_stuck_thunks(&self, value: Tm<'a>) -> Tm<'a> {
        value.rewrite(self.cx.session, &mut |node| match node {
            Thunk(_) => Thunk(self.cx.alloc(self.stuck())),
            _ => node,
        })
    }
}

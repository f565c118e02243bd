//! Subtyping of `polar` (Figure 3), and the search for a circular derivation.

use gainsay_kit::Rule;
use rustc_hash::{FxHashMap, FxHashSet};

use super::emptiness::Status;
use super::rule::*;
use super::{Cx, Fields, Language, Paper, Ty, Type::*, field};

/// A search of more goals than this is long.
const LONG_SEARCH: usize = 500;

/// `A <= B`
pub type Goal<'a> = (Ty<'a>, Ty<'a>);

/// The rules for `A <= B`. A structural rule says whether its conditions on labels are met, and
/// hands its premises to [`Decider::require`].
pub trait Subtyping: Sync {
    /// `BOT-SUB+`: `P <= Q` if `P` is empty.
    fn bot_positive<'a>(&self, d: &mut Decider<'a>, p: Ty<'a>) -> bool {
        p.is_positive() && d.is_empty(p)
    }

    /// `BOT-SUB-`: `up P <= N` if `P` is empty.
    fn bot_negative<'a>(&self, d: &mut Decider<'a>, n: Ty<'a>) -> bool {
        matches!(n.head(), Up(p) if d.is_empty(p))
    }

    /// `TOP-SUB`: `N <= M` if `M` is full.
    fn top<'a>(&self, d: &mut Decider<'a>, m: Ty<'a>) -> bool {
        d.is_full(m)
    }

    /// `*SUB`: `P * Q <= P' * Q'` if `P <= P'` and `Q <= Q'`.
    fn times<'a>(&self, d: &mut Decider<'a>, [p, q]: [Ty<'a>; 2], [p2, q2]: [Ty<'a>; 2]) -> bool {
        d.require(p, p2) && d.require(q, q2)
    }

    /// `+SUB`: each `l` on the left has `P_l` empty, or else is on the right with `P_l <= Q_l`.
    fn plus<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        left.iter().all(|&(l, p)| d.is_empty(p) || field(right, l).is_some_and(|q| d.require(p, q)))
    }

    /// `DOWN-SUB`: `down N <= down M` if `N <= M`.
    fn down<'a>(&self, d: &mut Decider<'a>, n: Ty<'a>, m: Ty<'a>) -> bool {
        d.require(n, m)
    }

    /// `->SUB`: `P -> N <= Q -> M` if `Q <= P` and `N <= M`.
    fn arrow<'a>(&self, d: &mut Decider<'a>, [p, n]: [Ty<'a>; 2], [q, m]: [Ty<'a>; 2]) -> bool {
        d.require(q, p) && d.require(n, m)
    }

    /// `&SUB`: each `l` on the right is on the left, with `N_l <= M_l`.
    fn with<'a>(&self, d: &mut Decider<'a>, left: Fields<'a>, right: Fields<'a>) -> bool {
        right.iter().all(|&(l, m)| field(left, l).is_some_and(|n| d.require(n, m)))
    }

    /// `UP-SUB`: `up P <= up Q` if `P <= Q`.
    fn up<'a>(&self, d: &mut Decider<'a>, p: Ty<'a>, q: Ty<'a>) -> bool {
        d.require(p, q)
    }

    /// The answer to a goal that needs no rule: yes, if it is on the path or in the table.
    fn recall<'a>(&self, d: &Decider<'a>, goal: Goal<'a>) -> Option<bool> {
        d.is_open(goal).map(|_| true)
    }

    /// Whether the table outlives a question. After a failure it would rest on false goals.
    fn keeps_table(&self) -> bool {
        false
    }
}

impl Subtyping for Paper {}

/// Decides emptiness, fullness and subtyping in one language, for the types of one signature.
pub struct Decider<'a> {
    pub(super) cx: Cx<'a>,
    pub(super) language: Language,
    /// By the number of the node.
    pub(super) empty: Vec<Status>,
    /// The goals on the path, with `true`, and those in the table.
    met: FxHashMap<Goal<'a>, bool>,
    /// Each open goal, with how many goals were waiting before its premises joined them.
    path: Vec<(Goal<'a>, usize)>,
    waiting: Vec<Goal<'a>>,
    /// Whole questions that have succeeded.
    proved: FxHashSet<Goal<'a>>,
    /// The tables of long searches that have succeeded. Their goals are derivable, and to search
    /// them again for each definition of a large program would take quadratic time.
    lemmas: FxHashMap<Goal<'a>, bool>,
}

impl<'a> Decider<'a> {
    /// A decider that has been asked nothing. `polar-iso` has none: translate it first.
    pub fn new(cx: Cx<'a>, language: Language) -> Self {
        let (met, proved, lemmas) = Default::default();
        Decider { cx, language, empty: vec![], met, path: vec![], waiting: vec![], proved, lemmas }
    }

    /// `sub <= sup`, by a depth-first search whose stack is on the heap.
    pub fn is_subtype(&mut self, sub: Ty<'a>, sup: Ty<'a>) -> bool {
        if self.proved.contains(&(sub, sup)) {
            return true;
        }
        let rules = if self.language.is_polarized() { self.cx.rules.subtyping } else { &Paper };
        let holds = self.search(rules, (sub, sup));
        self.waiting.clear();
        for (goal, _) in self.path.drain(..) {
            self.met.remove(&goal);
        }
        if !rules.keeps_table() {
            if holds && self.met.len() > LONG_SEARCH {
                if self.met.len() > self.lemmas.len() {
                    std::mem::swap(&mut self.met, &mut self.lemmas);
                }
                self.lemmas.extend(self.met.drain());
            }
            self.met.clear();
            self.met.shrink_to(100);
        }
        if holds {
            self.proved.insert((sub, sup));
        }
        holds
    }

    /// Makes `sub <= sup` a premise of the rule being applied. It gives `true`, to chain.
    pub fn require(&mut self, sub: Ty<'a>, sup: Ty<'a>) -> bool {
        self.waiting.push((sub, sup));
        true
    }

    /// `true` for a goal on the path, `false` for one in the table, and `None` for any other.
    pub fn is_open(&self, goal: Goal<'a>) -> Option<bool> {
        self.met.get(&goal).copied()
    }

    /// The open goals, outermost first.
    pub fn path(&self) -> impl Iterator<Item = Goal<'a>> {
        self.path.iter().map(|(goal, _)| *goal)
    }

    /// Counts `rule` if it `applies`.
    pub(super) fn by(&self, rule: Rule, applies: bool) -> bool {
        if applies {
            self.cx.fire(rule);
        }
        applies
    }

    fn search(&mut self, rules: &dyn Subtyping, question: Goal<'a>) -> bool {
        self.waiting.push(question);
        while let Some(goal) = self.waiting.pop() {
            let others = self.waiting.len();
            match rules.recall(self, goal) {
                Some(false) => return false,
                Some(true) => {}
                None if self.lemmas.contains_key(&goal) || self.is_axiom(goal) => {}
                None if self.decompose(goal) => {
                    self.waiting[others..].reverse();
                    self.met.insert(goal, true);
                    self.path.push((goal, others));
                }
                None => return false,
            }
            let left = self.waiting.len();
            while let Some((finished, _)) = self.path.pop_if(|(_, others)| *others == left) {
                self.met.insert(finished, false);
            }
        }
        true
    }

    /// Whether a BOT or TOP rule proves the goal.
    fn is_axiom(&mut self, (a, b): Goal<'a>) -> bool {
        let rules = self.cx.rules.subtyping;
        match self.language {
            Language::ByName => self.is_axiom_by_name(a, b),
            Language::ByValue => self.is_axiom_by_value(a, b),
            _ => {
                (rules.bot_positive(self, a) && self.by(BOT_POSITIVE, true))
                    || (rules.bot_negative(self, a) && self.by(BOT_NEGATIVE, true))
                    || (rules.top(self, b) && self.by(TOP_SUB, true))
            }
        }
    }

    /// Applies the structural rule of the goal.
    fn decompose(&mut self, (a, b): Goal<'a>) -> bool {
        if !self.language.is_polarized() {
            return self.decompose_unpolarized(a, b);
        }
        let rules = self.cx.rules.subtyping;
        let (rule, applies) = match (a.head(), b.head()) {
            (One, One) => (ONE_SUB, true),
            (Times(p, q), Times(p2, q2)) => (TIMES_SUB, rules.times(self, [p, q], [p2, q2])),
            (Plus(left), Plus(right)) => (PLUS_SUB, rules.plus(self, left, right)),
            (Down(n), Down(m)) => (DOWN_SUB, rules.down(self, n, m)),
            (Arrow(p, n), Arrow(q, m)) => (ARROW_SUB, rules.arrow(self, [p, n], [q, m])),
            (With(left), With(right)) => (WITH_SUB, rules.with(self, left, right)),
            (Up(p), Up(q)) => (UP_SUB, rules.up(self, p, q)),
            _ => return false,
        };
        self.by(rule, applies)
    }
}

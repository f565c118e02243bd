//! Emptiness and fullness (Figure 2).

use smallvec::{SmallVec, smallvec};

use super::rule::*;
use super::{Decider, Fields, Language, Paper, Ty, Type::*};

/// The premises under which a type is empty.
pub enum Needs<'a> {
    /// Each of these types is empty.
    All(SmallVec<[Ty<'a>; 4]>),
    /// One of these types is empty.
    Any(SmallVec<[Ty<'a>; 4]>),
}

impl Needs<'_> {
    /// No rule applies.
    pub fn never() -> Self {
        Needs::Any(SmallVec::new())
    }
}

/// The rules for `P empty` and `N full`.
pub trait Emptiness: Sync {
    /// `*EMP1`, `*EMP2`: `P * Q` is empty if `P`, or `Q`, is.
    fn times_emp<'a>(&self, p: Ty<'a>, q: Ty<'a>) -> Needs<'a> {
        Needs::Any(smallvec![p, q])
    }

    /// `+EMP`: `+{l: P_l}` is empty if every `P_l` is.
    fn plus_emp<'a>(&self, fields: Fields<'a>) -> Needs<'a> {
        Needs::All(Plus(fields).parts())
    }

    /// No rule makes `down N` empty, since a thunk can loop.
    fn down_emp<'a>(&self, _n: Ty<'a>) -> Needs<'a> {
        Needs::never()
    }

    /// Whether a goal that recurs above itself is closed.
    fn is_circular(&self) -> bool {
        true
    }

    /// Answers one question `P empty`.
    fn decide<'a>(&self, decider: &mut Decider<'a>, p: Ty<'a>) -> bool {
        decider.known_emptiness(p).unwrap_or_else(|| decider.settle(p))
    }

    /// `->FULL`: `P -> N` is full if `P` is empty.
    fn arrow_full<'a>(&self, decider: &mut Decider<'a>, p: Ty<'a>, _n: Ty<'a>) -> bool {
        decider.is_empty(p)
    }

    /// `&FULL`: `&{}` is full.
    fn with_full<'a>(&self, _decider: &mut Decider<'a>, fields: Fields<'a>) -> bool {
        fields.is_empty()
    }
}

impl Emptiness for Paper {}

/// What a decider knows of the emptiness of a node.
#[derive(Clone, Copy, Default)]
pub(super) enum Status {
    #[default]
    Unseen,
    /// It is being settled, and has this place in the work list.
    Open(u32),
    Known(bool),
}

struct OpenNode<'a> {
    ty: Ty<'a>,
    /// How many more premises must come to the forced answer before the node does.
    missing: usize,
    /// The first of the nodes that have it as a premise, as a place in the list of uses.
    first_use: Option<usize>,
}

impl<'a> Decider<'a> {
    fn emptiness_rules(&self) -> &'static dyn Emptiness {
        if self.language.is_polarized() { self.cx.rules.emptiness } else { &Paper }
    }

    /// `P empty`
    pub fn is_empty(&mut self, p: Ty<'a>) -> bool {
        self.emptiness_rules().decide(self, p)
    }

    /// `N full`
    pub fn is_full(&mut self, n: Ty<'a>) -> bool {
        let rules = self.emptiness_rules();
        match (self.language, n.head()) {
            (Language::ByValue, _) => false,
            (Language::ByName, head) => self.by(WITH_FULL_N, matches!(head, With([]))),
            (_, Arrow(p, n)) => rules.arrow_full(self, p, n) && self.by(ARROW_FULL, true),
            (_, With(fields)) => rules.with_full(self, fields) && self.by(WITH_FULL, true),
            _ => false,
        }
    }

    /// The premises of the rules that could show `p` empty.
    pub fn needs(&self, p: Ty<'a>) -> Needs<'a> {
        let rules = self.emptiness_rules();
        match p.head() {
            Times(p, q) => rules.times_emp(p, q),
            Plus(fields) => rules.plus_emp(fields),
            Down(n) => rules.down_emp(n),
            _ => Needs::never(),
        }
    }

    fn known_emptiness(&self, p: Ty<'a>) -> Option<bool> {
        if let Some(Status::Known(answer)) = self.empty.get(p.id()) { Some(*answer) } else { None }
    }

    fn status(&mut self, p: Ty<'a>) -> &mut Status {
        if self.empty.len() <= p.id() {
            self.empty.resize(p.id() + 64, Status::Unseen);
        }
        &mut self.empty[p.id()]
    }

    /// Settles all that `root` depends on, in linear time. A type has a circular derivation unless
    /// finitely many steps force it to have none, so it is enough to spread that answer.
    fn settle(&mut self, root: Ty<'a>) -> bool {
        let forced = !self.emptiness_rules().is_circular();
        let unexplored = |ty| OpenNode { ty, missing: 0, first_use: None };
        let mut nodes: SmallVec<[OpenNode<'a>; 16]> = smallvec![unexplored(root)];
        let mut uses: SmallVec<[(usize, Option<usize>); 24]> = SmallVec::new();
        let mut ready: SmallVec<[usize; 16]> = SmallVec::new();
        *self.status(root) = Status::Open(0);
        let mut user = 0;
        while let Some(node) = nodes.get(user) {
            let (mut missing, parts) = match (self.needs(node.ty), forced) {
                (Needs::All(parts), false) | (Needs::Any(parts), true) => (1, parts),
                (Needs::All(parts) | Needs::Any(parts), _) => (parts.len(), parts),
            };
            for part in parts {
                let status = self.status(part);
                if let Status::Unseen = status {
                    *status = Status::Open(nodes.len() as u32);
                    nodes.push(unexplored(part));
                }
                if let Status::Open(place) = *status {
                    uses.push((user, nodes[place as usize].first_use.replace(uses.len())));
                } else if self.known_emptiness(part) == Some(forced) {
                    missing = missing.saturating_sub(1);
                }
            }
            nodes[user].missing = missing;
            if missing == 0 {
                ready.push(user);
            }
            user += 1;
        }
        while let Some(place) = ready.pop() {
            let mut next = nodes[place].first_use;
            while let Some((user, later)) = next.map(|at| uses[at]) {
                if nodes[user].missing == 1 {
                    ready.push(user);
                }
                nodes[user].missing = nodes[user].missing.saturating_sub(1);
                next = later;
            }
        }
        for node in &nodes {
            *self.status(node.ty) = Status::Known((node.missing == 0) == forced);
        }
        nodes.iter().for_each(|node| self.count_emptiness(node.ty));
        self.known_emptiness(root) == Some(true)
    }

    fn count_emptiness(&self, p: Ty<'a>) {
        let is_empty = |p| self.known_emptiness(p) == Some(true);
        let [first, second, plus] = match self.language {
            Language::ByValue => [TIMES_EMP1_V, TIMES_EMP2_V, PLUS_EMP_V],
            _ => [TIMES_EMP1, TIMES_EMP2, PLUS_EMP],
        };
        match p.head() {
            _ if !is_empty(p) => {}
            Times(left, _) => self.cx.fire(if is_empty(left) { first } else { second }),
            _ => self.cx.fire(plus),
        }
    }
}

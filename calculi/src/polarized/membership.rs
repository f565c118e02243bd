//! Semantic typing (Figure 1). It ranges over all values, so it cannot be computed, and two
//! procedures bracket it: `sure` says yes only to members, and `fails` only to non-members.
//! Neither uses emptiness, fullness, subtyping or typing.

use gainsay_kit::{Frame, Holes, Semantics, Stop, Tree, fill, substitute};
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::{
    Cx, Evaluator, Inhabitation, Paper, Signature, Term::*, Tm, Ty, Type::*, Types, field,
};

/// The places where the definition of `m in_k T` counts.
pub trait Indexing: Sync {
    /// `e in_0 N`, which holds always.
    fn is_member_at_zero(&self, _is_terminal: bool) -> bool {
        true
    }

    /// The index that is left of `k` after a step.
    fn after_step(&self, k: u32) -> u32 {
        k - 1
    }

    /// Whether a stuck term is a member at a positive index.
    fn is_stuck_member(&self) -> bool {
        false
    }

    /// The least index at which the argument of a call at `k` is known to be a member.
    fn of_argument(&self, k: u32) -> u32 {
        k - 1
    }

    /// Whether one unknown stands for every argument that the function clause admits.
    fn unknown_covers(&self, _domain: Ty<'_>) -> bool {
        true
    }

    /// The index at which `unfold e` is tried.
    fn of_unfolding(&self, k: u32) -> u32 {
        k
    }
}

impl Indexing for Paper {}

/// The case needs more calls, or larger terms, than its fuel allows.
#[derive(Clone, Copy, Debug)]
pub struct OutOfCalls;

impl From<OutOfCalls> for Stop {
    fn from(_: OutOfCalls) -> Stop {
        Stop::Inconclusive
    }
}

type Answer = Result<bool, OutOfCalls>;
type Terms<'a> = SmallVec<[Tm<'a>; 4]>;

const CALLS_FOR_FUEL: u64 = 25;
const COPIES_FOR_FUEL: usize = 200;

/// A term in a memo table: an unknown by its type, and any other by its address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject<'a> {
    Unknown(Ty<'a>),
    At(usize),
}

/// Judges closed terms without annotations, in `polar` or `polar-iso`.
pub struct Membership<'a> {
    cx: Cx<'a>,
    types: Types<'a>,
    evaluator: Evaluator<'a>,
    inhabitation: Inhabitation<'a>,
    arguments: &'a [Tm<'a>],
    calls_left: u64,
    most_copied: usize,
    /// Goals of `sure` that are open or have succeeded. Any failure empties it.
    assumed: FxHashSet<(Subject<'a>, Ty<'a>, u32)>,
    /// Goals for which `fails` has said no.
    passed: FxHashSet<(usize, Ty<'a>, u32)>,
}

impl<'a> Membership<'a> {
    /// `arguments` are the values with which `fails` calls functions.
    pub fn new(cx: Cx<'a>, signature: Signature<'a>, arguments: &[Tm<'a>]) -> Self {
        let arguments = cx.session.slice(arguments);
        arguments.iter_mut().for_each(|v| *v = v.erased(cx));
        let copies = (cx.fuel() as usize).saturating_mul(COPIES_FOR_FUEL);
        Membership {
            cx,
            types: signature.types,
            evaluator: Evaluator::new(cx, signature),
            inhabitation: Inhabitation::new(signature.types),
            arguments,
            calls_left: cx.fuel().saturating_mul(CALLS_FOR_FUEL),
            most_copied: cx.copied().saturating_add(copies),
            assumed: FxHashSet::default(),
            passed: FxHashSet::default(),
        }
    }

    /// The semantics by which it runs terms.
    pub fn evaluator(&self) -> Evaluator<'a> {
        self.evaluator
    }

    /// Counts one unit of work against the limits of the case.
    pub fn spend(&mut self) -> Result<(), OutOfCalls> {
        self.calls_left = self.calls_left.checked_sub(1).ok_or(OutOfCalls)?;
        let is_too_large = self.cx.copied() > self.most_copied || self.cx.is_exhausted();
        if is_too_large { Err(OutOfCalls) } else { Ok(()) }
    }

    /// Yes only if `m in_k ty` is false.
    pub fn fails(&mut self, m: Tm<'a>, ty: Ty<'a>, k: u32) -> Answer {
        self.spend()?;
        let indexing = self.cx.rules.indexing;
        if ty.is_positive() {
            let Some(parts) = self.parts(m, ty) else { return Ok(true) };
            return any(parts, |(part, ty)| self.fails(part, ty, k));
        }
        let is_terminal = self.evaluator.is_terminal(m);
        if k == 0 {
            return Ok(!indexing.is_member_at_zero(is_terminal));
        }
        if !is_terminal {
            return match self.successors(m, k)?.as_deref() {
                Some(&[next, ..]) => self.fails(next, ty, indexing.after_step(k)),
                _ => Ok(!indexing.is_stuck_member()),
            };
        }
        let (cx, goal) = (self.cx, (std::ptr::from_ref(m).addr(), ty, k));
        if self.passed.contains(&goal) {
            return Ok(false);
        }
        let fails = match (ty.head(), m) {
            (Up(p), Return(v)) => self.fails(v, p, k - 1)?,
            (Arrow(p, n), _) => any(self.arguments, |v| {
                Ok(self.sure(v, p, indexing.of_argument(k))?
                    && self.fails(cx.alloc(App(m, v)), n, k)?)
            })?,
            (With(fields), _) => any(fields, |&(l, n)| self.fails(cx.alloc(Project(m, l)), n, k))?,
            (Nu(..), _) => {
                self.fails(cx.alloc(Unfold(m)), self.types.unfolding(ty), indexing.of_unfolding(k))?
            }
            _ => true,
        };
        if !fails {
            self.passed.insert(goal);
        }
        Ok(fails)
    }

    /// Yes only if `m in_k ty` is true, whatever members its unknowns stand for.
    pub fn sure(&mut self, m: Tm<'a>, ty: Ty<'a>, k: u32) -> Answer {
        self.spend()?;
        let subject = match *m {
            Unknown(own) if own == ty => return Ok(true),
            Unknown(own) => Some(Subject::Unknown(own)),
            Lam(..) | Record(_) | FoldNu(_) => Some(Subject::At(std::ptr::from_ref(m).addr())),
            _ => None,
        };
        if subject.is_some_and(|subject| !self.assumed.insert((subject, ty, k))) {
            return Ok(true);
        }
        let answer = match ty.is_positive() {
            true => self.sure_value(m, ty, k),
            false => self.sure_computation(m, ty, k),
        };
        if !matches!(answer, Ok(true)) && !self.assumed.is_empty() {
            self.assumed.clear();
        }
        answer
    }

    fn sure_value(&mut self, v: Tm<'a>, ty: Ty<'a>, k: u32) -> Answer {
        if let Unknown(p) = *v {
            return all(self.shapes(p), |shape| self.sure(shape, ty, k));
        }
        let Some(parts) = self.parts(v, ty) else { return Ok(false) };
        all(parts, |(part, ty)| self.sure(part, ty, k))
    }

    fn sure_computation(&mut self, m: Tm<'a>, ty: Ty<'a>, k: u32) -> Answer {
        let (cx, indexing) = (self.cx, self.cx.rules.indexing);
        let is_terminal = self.evaluator.is_terminal(m);
        if k == 0 {
            return Ok(indexing.is_member_at_zero(is_terminal));
        }
        match (*m, ty.head()) {
            (Unknown(n), _) if self.is_silent(n) => Ok(true),
            (Unknown(n), Up(p)) => match n.head() {
                Up(q) => self.sure(cx.alloc(Unknown(q)), p, k - 1),
                _ => Ok(false),
            },
            _ if !is_terminal && !matches!(m, Unknown(_)) => match self.successors(m, k)? {
                Some(next) => all(next, |next| self.sure(next, ty, indexing.after_step(k))),
                None => Ok(indexing.is_stuck_member()),
            },
            (Return(v), Up(p)) => self.sure(v, p, k - 1),
            (_, Arrow(p, n)) => Ok(!self.inhabitation.is_inhabited(p)
                || (indexing.unknown_covers(p)
                    && self.sure(cx.alloc(App(m, cx.alloc(Unknown(p)))), n, k)?)),
            (_, With(fields)) => all(fields, |&(l, n)| self.sure(cx.alloc(Project(m, l)), n, k)),
            (_, Nu(..)) => {
                self.sure(cx.alloc(Unfold(m)), self.types.unfolding(ty), indexing.of_unfolding(k))
            }
            _ => Ok(false),
        }
    }

    /// The parts of the value `v` with their types, if it has the form that `ty` demands.
    fn parts(&self, v: Tm<'a>, ty: Ty<'a>) -> Option<SmallVec<[(Tm<'a>, Ty<'a>); 2]>> {
        Some(match (*v, ty.head()) {
            (Unit, One) => SmallVec::new(),
            (Pair(v, w), Times(p, q)) => smallvec![(v, p), (w, q)],
            (Inject(l, v), Plus(fields)) => smallvec![(v, field(fields, l)?)],
            (Thunk(e), Down(n)) => smallvec![(e, n)],
            (FoldMu(v), Mu(..)) => smallvec![(v, self.types.unfolding(ty))],
            _ => return None,
        })
    }

    fn shapes(&mut self, p: Ty<'a>) -> Terms<'a> {
        let cx = self.cx;
        let unknown = |ty| cx.alloc(Unknown(ty));
        smallvec![cx.alloc(match p.head() {
            Times(p, q) => Pair(unknown(p), unknown(q)),
            Down(n) => Thunk(unknown(n)),
            Mu(..) => FoldMu(unknown(self.types.unfolding(p))),
            Plus(fields) => {
                let possible = fields.iter().filter(|(_, p)| self.inhabitation.is_inhabited(*p));
                return possible.map(|&(l, p)| cx.alloc(Inject(l, unknown(p)))).collect();
            }
            _ => Unit,
        })]
    }

    /// Whether no member of `n` ever finishes.
    fn is_silent(&mut self, n: Ty<'a>) -> bool {
        matches!(n.head(), Up(p) if !self.inhabitation.is_inhabited(p))
    }

    /// What `m` can step to, or `None` if it can be stuck.
    fn successors(&mut self, m: Tm<'a>, k: u32) -> Result<Option<Terms<'a>>, OutOfCalls> {
        let session = self.cx.session;
        match *m {
            App(&Unknown(n), _) | Project(&Unknown(n), _) | Let(_, &Unknown(n), _) => {
                return self.eliminate_unknown(m, n, k);
            }
            Unfold(&Unknown(n)) => return self.eliminate_unknown(m, n, k),
            _ => {}
        }
        if let Some(&Unknown(p)) = if let Force(v) = *m { Some(v) } else { m.subject() } {
            let with = |shape| fill(session, &[Frame { node: m, hole: 0 }], shape);
            return Ok(self
                .shapes(p)
                .into_iter()
                .map(|shape| self.contract(with(shape)))
                .collect());
        }
        if let Some(next) = self.contract(m) {
            return Ok(Some(smallvec![next]));
        }
        let (holes, mut children) = (self.evaluator.holes(&[], m), Terms::new());
        if holes != Holes::NONE {
            m.each_child(|child| children.push(child));
        }
        for (hole, child) in children.into_iter().enumerate().filter(|(at, _)| holes.contains(*at))
        {
            if let Some(mut next) = self.successors(child, k)? {
                next.iter_mut().for_each(|e| *e = fill(session, &[Frame { node: m, hole }], *e));
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    fn contract(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let (rule, result) = self.evaluator.contract(redex)?;
        self.cx.fire(rule);
        self.cx.count_steps(1);
        Some(result)
    }

    /// The successors of the frame `m`, whose hole has `?n`.
    fn eliminate_unknown(
        &mut self,
        m: Tm<'a>,
        n: Ty<'a>,
        k: u32,
    ) -> Result<Option<Terms<'a>>, OutOfCalls> {
        if self.is_silent(n) {
            return Ok(Some(Terms::new()));
        }
        let cx = self.cx;
        let unknown = |ty| cx.alloc(Unknown(ty));
        let next = match (*m, n.head()) {
            (App(_, v), Arrow(p, result)) => self.sure(v, p, k - 1)?.then(|| unknown(result)),
            (Project(_, l), With(fields)) => field(fields, l).map(unknown),
            (Let(x, _, e), Up(p)) => Some(substitute(cx.session, e, &[(x, unknown(p))])),
            (Unfold(_), Nu(..)) => Some(unknown(self.types.unfolding(n))),
            _ => None,
        };
        Ok(next.map(|next| smallvec![next]))
    }
}

fn any<T>(items: impl IntoIterator<Item = T>, test: impl FnMut(T) -> Answer) -> Answer {
    items.into_iter().map(test).find(|answer| !matches!(answer, Ok(false))).unwrap_or(Ok(false))
}

fn all<T>(items: impl IntoIterator<Item = T>, test: impl FnMut(T) -> Answer) -> Answer {
    items.into_iter().map(test).find(|answer| !matches!(answer, Ok(true))).unwrap_or(Ok(true))
}

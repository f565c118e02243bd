//! Ways to the places where two types differ, and members that lead there.

use gainsay_calculi::polarized::{Goal, Term::*, Tm, Ty, Type::*, field};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::generator::Generator;
use super::term::{LEAST, Size};

/// One step from a type to a part of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    /// The first of a pair, the argument of a function, or the inside of a shift.
    Left,
    /// The second of a pair, or the result of a function.
    Right,
    Label(Name),
}

pub type Path = SmallVec<[Turn; 12]>;

/// The place of the pair from which a walk came, and the turn that it took.
type Origin = Option<(usize, Turn)>;

/// How much of a term there is past the end of a path.
pub const BEYOND: Size = 2;
const MOST_PAIRS: usize = 120;

/// Two types, walked together by their heads alone.
#[derive(Default)]
pub struct Walk<'a> {
    /// Each pair, with the type of the giver first, and how the walk came to it.
    pairs: SmallVec<[(Goal<'a>, Origin); 24]>,
    /// Places where the giver may have something that the taker does not expect.
    clashes: SmallVec<[(usize, Option<Turn>); 4]>,
    /// The other places where the two differ.
    differences: SmallVec<[(usize, Option<Turn>); 4]>,
}

impl<'a> Walk<'a> {
    pub fn pairs(&self) -> impl Iterator<Item = Goal<'a>> {
        self.pairs.iter().map(|(pair, _)| *pair)
    }

    fn go(&mut self, from: usize, turn: Turn, a: Ty<'a>, b: Ty<'a>) {
        if a != b && self.pairs.len() < MOST_PAIRS && self.pairs().all(|pair| pair != (a, b)) {
            self.pairs.push(((a, b), Some((from, turn))));
        }
    }

    fn note(&mut self, is_clash: bool, at: usize, last: Option<Turn>) {
        if is_clash { &mut self.clashes } else { &mut self.differences }.push((at, last));
    }
}

impl<'a> Generator<'a, '_> {
    pub fn walk(&mut self, sub: Ty<'a>, sup: Ty<'a>) -> Walk<'a> {
        let mut walk = Walk::default();
        walk.pairs.push(((sub, sup), None));
        let mut at = 0;
        while let Some(&(pair, _)) = walk.pairs.get(at) {
            self.visit(&mut walk, at, pair);
            at += 1;
        }
        walk
    }

    fn visit(&mut self, walk: &mut Walk<'a>, at: usize, (a, b): Goal<'a>) {
        let mut has_member = |ty| self.inhabitation.is_inhabited(ty);
        match (a.head(), b.head()) {
            _ if !has_member(a) => walk.note(false, at, None),
            (Up(p), _) if !has_member(p) => walk.note(false, at, None),
            (One, One) => {}
            (Down(a), Down(b)) | (Up(a), Up(b)) => walk.go(at, Turn::Left, a, b),
            (Times(p, q), Times(p2, q2)) => {
                walk.go(at, Turn::Left, p, p2);
                walk.go(at, Turn::Right, q, q2);
            }
            (Arrow(p, n), Arrow(q, m)) if has_member(q) => {
                walk.go(at, Turn::Left, q, p);
                walk.go(at, Turn::Right, n, m);
            }
            (Plus(left), Plus(right)) | (With(left), With(right)) => {
                let is_variant = a.is_positive();
                for &(l, part) in left {
                    match field(right, l) {
                        Some(other) => walk.go(at, Turn::Label(l), part, other),
                        None => walk.note(is_variant && has_member(part), at, Some(Turn::Label(l))),
                    }
                }
                for &(l, _) in right.iter().filter(|(l, _)| field(left, *l).is_none()) {
                    walk.note(!is_variant, at, Some(Turn::Label(l)));
                }
            }
            (_, Arrow(q, _)) => walk.note(has_member(q), at, None),
            (_, taker) => walk.note(taker != With(&[]), at, None),
        }
    }

    /// The way to a place where the two differ. It is empty if they do not.
    pub fn path_to_difference(&mut self, sub: Ty<'a>, sup: Ty<'a>) -> Path {
        let walk = self.walk(sub, sup);
        let weights = [8 * walk.clashes.len() as u32, walk.differences.len().min(1) as u32];
        let places = [&walk.clashes, &walk.differences][self.choices.weighted(&weights)];
        if places.is_empty() {
            return Path::new();
        }
        let (mut at, last) = self.choices.pick(places);
        let mut path: Path = last.into_iter().collect();
        while let Some((from, turn)) = walk.pairs[at].1 {
            path.push(turn);
            at = from;
        }
        path.reverse();
        path
    }

    /// A term of the type `ty` that leads along `path`. Left of an arrow it takes its argument
    /// apart along the rest.
    pub fn aimed(&mut self, ty: Ty<'a>, path: &[Turn]) -> Option<Tm<'a>> {
        self.follow(ty, path)
            .or_else(|| self.introduce(ty, BEYOND))
            .or_else(|| self.term(ty, LEAST))
    }

    fn follow(&mut self, ty: Ty<'a>, path: &[Turn]) -> Option<Tm<'a>> {
        let (&turn, rest) = path.split_first()?;
        let node = match (ty.head(), turn) {
            (Times(p, q), Turn::Left) => Pair(self.aimed(p, rest)?, self.term(q, LEAST)?),
            (Times(p, q), _) => Pair(self.term(p, LEAST)?, self.aimed(q, rest)?),
            (Plus(fields), Turn::Label(l)) => Inject(l, self.aimed(field(fields, l)?, rest)?),
            (Down(n), _) => Thunk(self.aimed(n, rest)?),
            (Up(p), _) => Return(self.aimed(p, rest)?),
            (With(fields), _) => self.record(fields, |g, l, n| match turn == Turn::Label(l) {
                true => g.aimed(n, rest),
                false => g.term(n, LEAST),
            })?,
            (Arrow(p, n), Turn::Left) => {
                let ([x], body) = self.binding([p], |g| g.body([p], Some((0, rest)), n, BEYOND));
                Lam(x, body)
            }
            (Arrow(p, n), _) => {
                let ([x], body) = self.binding([p], |g| g.aimed(n, rest));
                Lam(x, body?)
            }
            _ => return None,
        };
        Some(self.typed(node, ty))
    }

    /// Values with which to call a member of `ty`: one for each domain on `path`, which leads
    /// along it, and some for the other domains.
    pub fn arguments(&mut self, ty: Ty<'a>, path: &[Turn]) -> SmallVec<[Tm<'a>; 4]> {
        const MOST_UNAIMED: usize = 3;
        let (mut values, mut served) = (SmallVec::new(), SmallVec::<[Ty<'a>; 4]>::new());
        let mut here = ty;
        for (passed, &turn) in path.iter().enumerate() {
            here = match (here.head(), turn) {
                (Arrow(p, _), Turn::Left) => {
                    values.extend(self.aimed(p, &path[passed + 1..]));
                    served.push(p);
                    break;
                }
                (Arrow(p, n), _) => {
                    if !served.contains(&p) {
                        values.extend(self.term(p, 0));
                        served.push(p);
                    }
                    n
                }
                (Times(p, _), Turn::Left) | (Times(_, p) | Down(p) | Up(p), _) => p,
                (Plus(fields) | With(fields), Turn::Label(l)) => field(fields, l).unwrap_or(here),
                _ => break,
            };
        }
        let (mut nodes, mut next) = (SmallVec::<[Ty<'a>; 16]>::from_slice(&[here, ty]), 0);
        let most = values.len() + MOST_UNAIMED;
        while let Some(&node) = nodes.get(next).filter(|_| next < 16 && values.len() < most) {
            match node.head() {
                Arrow(p, n) => {
                    if !served.contains(&p) {
                        served.push(p);
                        values.extend(self.argument(p));
                    }
                    nodes.push(n);
                }
                Mu(..) | Nu(..) => nodes.push(self.types.unfolding(node)),
                head => nodes.extend(head.parts()),
            }
            next += 1;
        }
        values.iter_mut().for_each(|v: &mut Tm<'a>| *v = v.erased(self.cx));
        values
    }

    /// A member of `p`, or now and then a value that is one at low indices only.
    fn argument(&mut self, p: Ty<'a>) -> Option<Tm<'a>> {
        let size = self.choices.below(5) as Size;
        let value = self.term(p, size)?;
        Some(if self.choices.chance(1, 5) { self.with_stuck_thunks(value) } else { value })
    }
}

//! Terms and signatures.

use Term::*;
use gainsay_kit::{Alpha, Mapper, Name, Tree};

use super::{Cx, Ty, Types};

/// One of the four languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `polar`
    Polar,
    /// `polar-iso`
    Iso,
    /// `polar-cbn`
    ByName,
    /// `polar-cbv`
    ByValue,
}

impl Language {
    /// Its name on the command line.
    pub fn id(self) -> &'static str {
        ["polar", "polar-iso", "polar-cbn", "polar-cbv"][self as usize]
    }

    /// Whether it tells values from computations.
    pub fn is_polarized(self) -> bool {
        matches!(self, Language::Polar | Language::Iso)
    }
}

/// A term in the arena.
pub type Tm<'a> = &'a Term<'a>;

/// `'l x => e`: the label, then the variable and the body.
pub type Arm<'a> = (Name, (Name, Tm<'a>));

/// A value or a computation. Fields and arms are in label order.
#[derive(Clone, Copy)]
pub enum Term<'a> {
    /// `x`
    Var(Name),
    /// `f`, with its place among the definitions of the signature.
    Defined(Name, usize),
    /// `()`
    Unit,
    /// `(v, w)`
    Pair(Tm<'a>, Tm<'a>),
    /// `'l v`
    Inject(Name, Tm<'a>),
    /// `thunk e`
    Thunk(Tm<'a>),
    /// The value `fold v`.
    FoldMu(Tm<'a>),
    /// `\x. e`
    Lam(Name, Tm<'a>),
    /// `e v`
    App(Tm<'a>, Tm<'a>),
    /// `{l = e, ...}`
    Record(&'a [(Name, Tm<'a>)]),
    /// `e.l`
    Project(Tm<'a>, Name),
    /// `return v`
    Return(Tm<'a>),
    /// `let x = e in e'`
    Let(Name, Tm<'a>, Tm<'a>),
    /// `force v`
    Force(Tm<'a>),
    /// The computation `fold e`.
    FoldNu(Tm<'a>),
    /// `unfold e`
    Unfold(Tm<'a>),
    /// `match v with {() => e}`
    MatchUnit(Tm<'a>, Tm<'a>),
    /// `match v with {(x, y) => e}`
    MatchPair(Tm<'a>, Name, Name, Tm<'a>),
    /// `match v with {'l x => e | ...}`
    MatchLabel(Tm<'a>, &'a [Arm<'a>]),
    /// `match v with {fold x => e}`
    MatchFold(Tm<'a>, Name, Tm<'a>),
    /// `(m : T)`
    Anno(Tm<'a>, Ty<'a>),
    /// `?T`, an arbitrary member of `T`. Only semantic typing makes these.
    Unknown(Ty<'a>),
}

impl<'a> Term<'a> {
    /// The subject, if this is a `match`.
    pub fn subject(&self) -> Option<Tm<'a>> {
        match *self {
            MatchUnit(v, _) | MatchPair(v, ..) | MatchLabel(v, _) | MatchFold(v, ..) => Some(v),
            _ => None,
        }
    }

    /// Whether its form synthesises a type.
    pub fn synthesises(&self) -> bool {
        matches!(self, Var(_) | Defined(..) | App(..) | Project(..) | Force(_) | Anno(..))
    }

    /// The term without its annotations.
    pub fn erased(&'a self, cx: Cx<'a>) -> Tm<'a> {
        match self {
            Anno(inner, _) => inner.erased(cx),
            Var(_) | Defined(..) | Unit => self,
            _ => cx.alloc(self.map_children(cx.session, |child| child.erased(cx))),
        }
    }
}

impl<'a> Tree<'a> for Term<'a> {
    fn variable(name: Name) -> Self {
        Var(name)
    }

    fn as_variable(&self) -> Option<Name> {
        if let Var(name) = self { Some(*name) } else { None }
    }

    #[inline]
    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self {
        match *self {
            Var(_) | Defined(..) | Unit | Unknown(_) => *self,
            Pair(v, w) => Pair(m.child(v), m.child(w)),
            Inject(l, v) => Inject(l, m.child(v)),
            Thunk(e) => Thunk(m.child(e)),
            FoldMu(v) => FoldMu(m.child(v)),
            Lam(x, e) => {
                let (x, e) = m.under(x, e);
                Lam(x, e)
            }
            App(e, v) => App(m.child(e), m.child(v)),
            Record(fields) => Record(m.each(fields, |m, (l, e)| (l, m.child(e)))),
            Project(e, l) => Project(m.child(e), l),
            Return(v) => Return(m.child(v)),
            Let(x, e, body) => {
                let (e, (x, body)) = (m.child(e), m.under(x, body));
                Let(x, e, body)
            }
            Force(v) => Force(m.child(v)),
            FoldNu(e) => FoldNu(m.child(e)),
            Unfold(e) => Unfold(m.child(e)),
            MatchUnit(v, e) => MatchUnit(m.child(v), m.child(e)),
            MatchPair(v, x, y, e) => {
                let v = m.child(v);
                m.scope(|m| MatchPair(v, m.bind(x), m.bind(y), m.child(e)))
            }
            MatchLabel(v, arms) => {
                MatchLabel(m.child(v), m.each(arms, |m, (l, (x, e))| (l, m.under(x, e))))
            }
            MatchFold(v, x, e) => {
                let (v, (x, e)) = (m.child(v), m.under(x, e));
                MatchFold(v, x, e)
            }
            Anno(inner, ty) => Anno(m.child(inner), ty),
        }
    }

    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool {
        match (*self, *other) {
            (Defined(_, f), Defined(_, g)) => f == g,
            (Unit, Unit) => true,
            (Unknown(a), Unknown(b)) => a == b,
            (Thunk(m), Thunk(n))
            | (FoldMu(m), FoldMu(n))
            | (Return(m), Return(n))
            | (Force(m), Force(n))
            | (FoldNu(m), FoldNu(n))
            | (Unfold(m), Unfold(n)) => alpha.same(m, n),
            (Pair(m, m2), Pair(n, n2))
            | (App(m, m2), App(n, n2))
            | (MatchUnit(m, m2), MatchUnit(n, n2)) => alpha.same(m, n) && alpha.same(m2, n2),
            (Inject(k, m), Inject(l, n)) | (Project(m, k), Project(n, l)) => {
                k == l && alpha.same(m, n)
            }
            (Lam(x, m), Lam(y, n)) => alpha.under(x, m, y, n),
            (Let(x, m, m2), Let(y, n, n2)) | (MatchFold(m, x, m2), MatchFold(n, y, n2)) => {
                alpha.same(m, n) && alpha.under(x, m2, y, n2)
            }
            (MatchPair(v, x, x2, m), MatchPair(w, y, y2, n)) => {
                alpha.same(v, w) && alpha.binding([(x, y), (x2, y2)], |alpha| alpha.same(m, n))
            }
            (Record(ms), Record(ns)) => {
                let same = |(&(k, m), &(l, n))| k == l && alpha.same::<Term>(m, n);
                ms.len() == ns.len() && ms.iter().zip(ns).all(same)
            }
            (MatchLabel(v, ms), MatchLabel(w, ns)) => {
                let mut arms = ms.iter().zip(ns);
                ms.len() == ns.len()
                    && alpha.same(v, w)
                    && arms.all(|(&(k, (x, m)), &(l, (y, n)))| k == l && alpha.under(x, m, y, n))
            }
            (Anno(m, a), Anno(n, b)) => a == b && alpha.same(m, n),
            _ => false,
        }
    }

    fn own_size(&self) -> usize {
        if let Anno(_, ty) = self { 1 + ty.size() } else { 1 }
    }
}

/// `def f : N = e`
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub name: Name,
    pub ty: Ty<'a>,
    pub body: Tm<'a>,
}

/// Declarations. A program is a signature that defines `main`.
#[derive(Clone, Copy)]
pub struct Signature<'a> {
    pub language: Language,
    /// The nodes of all its types.
    pub types: Types<'a>,
    /// The type names that it declares.
    pub names: &'a [Ty<'a>],
    pub definitions: &'a [Definition<'a>],
}

impl<'a> Signature<'a> {
    /// The name at which a run starts.
    pub const MAIN: Name = Name::short("main");

    /// The definition of `main`.
    ///
    /// # Panics
    /// If the signature is not a program.
    pub fn main(self) -> Definition<'a> {
        *self.definitions.iter().find(|f| f.name == Self::MAIN).expect("a program defines `main`")
    }

    /// The signature with each definition passed through `change`.
    pub fn map(self, cx: Cx<'a>, mut change: impl FnMut(Definition<'a>) -> Definition<'a>) -> Self {
        let definitions = cx.session.slice(self.definitions);
        definitions.iter_mut().for_each(|f| *f = change(*f));
        Signature { definitions, ..self }
    }

    /// The signature without the annotations of its terms.
    pub fn erased(self, cx: Cx<'a>) -> Self {
        self.map(cx, |f| Definition { body: f.body.erased(cx), ..f })
    }

    /// The number of nodes in its types and terms.
    pub fn size(self) -> usize {
        let types = self.names.iter().map(|name| name.expanded().size());
        types.chain(self.definitions.iter().map(|f| f.ty.size() + f.body.size())).sum()
    }
}

//! Types as a graph. Types that are written alike are one node, and a name and its definition
//! are two.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash, Hasher};

use Type::*;
use gainsay_kit::{Name, Session};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::{SmallVec, smallvec};

/// Whether a type describes values or computations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Polarity {
    Positive,
    Negative,
}

/// Labelled types, in ASCII order of their labels.
pub type Fields<'a> = &'a [(Name, Ty<'a>)];

/// The outermost form of a type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type<'a> {
    /// `t`
    Named(Name),
    /// `1`
    One,
    /// `P * Q`
    Times(Ty<'a>, Ty<'a>),
    /// `+{l: P, ...}`
    Plus(Fields<'a>),
    /// `down N`
    Down(Ty<'a>),
    /// `P -> N`
    Arrow(Ty<'a>, Ty<'a>),
    /// `&{l: N, ...}`
    With(Fields<'a>),
    /// `up P`
    Up(Ty<'a>),
    /// `mu a. P`
    Mu(Name, Ty<'a>),
    /// `nu a. N`
    Nu(Name, Ty<'a>),
    /// `a`, with the number of binders between it and its own.
    Bound(Name, u32, Polarity),
}

/// A node. Two are `==` if they are the same node of the same [`Types`].
#[derive(Clone, Copy)]
pub struct Ty<'a>(&'a Node<'a>);

#[derive(Clone, Copy)]
struct Node<'a> {
    form: Type<'a>,
    id: u32,
    /// How many enclosing binders it needs.
    open: u32,
    /// The definition of a name, or the unfolding of a `mu` or `nu` once it is asked for.
    link: Option<&'a Cell<Option<Ty<'a>>>>,
}

impl PartialEq for Ty<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Ty<'_> {}

impl Hash for Ty<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.0.id);
    }
}

/// What `label` has in a list that is in label order.
#[inline]
pub fn field<T: Copy>(fields: &[(Name, T)], label: Name) -> Option<T> {
    if fields.len() <= 16 {
        return fields.iter().find(|(l, _)| *l == label).map(|(_, found)| *found);
    }
    let text = label.to_string();
    fields.binary_search_by(|(l, _)| l.to_string().cmp(&text)).ok().map(|at| fields[at].1)
}

impl<'a> Type<'a> {
    /// The types directly below, in the order of the text.
    #[inline]
    pub fn parts(self) -> SmallVec<[Ty<'a>; 4]> {
        match self {
            Named(_) | One | Bound(..) => SmallVec::new(),
            Times(a, b) | Arrow(a, b) => smallvec![a, b],
            Down(a) | Up(a) | Mu(_, a) | Nu(_, a) => smallvec![a],
            Plus(fields) | With(fields) => fields.iter().map(|(_, a)| *a).collect(),
        }
    }

    /// Whether the two differ at most in their parts and in the names of bound variables.
    fn is_alike_at_root(self, other: Type<'a>) -> bool {
        match (self, other) {
            (Plus(ls), Plus(rs)) | (With(ls), With(rs)) => {
                ls.iter().map(|(l, _)| l).eq(rs.iter().map(|(l, _)| l))
            }
            (Bound(_, i, _), Bound(_, j, _)) => i == j,
            (Named(t), Named(u)) => t == u,
            _ => self.is_like(other),
        }
    }

    /// Whether the two have one constructor.
    pub fn is_like(self, other: Type<'a>) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }
}

impl<'a> Ty<'a> {
    /// The form as it is written.
    #[inline]
    pub fn form(self) -> Type<'a> {
        self.0.form
    }

    /// The definition of a name, or else the type itself.
    #[inline]
    pub fn expanded(self) -> Ty<'a> {
        match (self.0.form, self.0.link) {
            (Named(_), Some(definition)) => definition.get().unwrap_or(self),
            _ => self,
        }
    }

    /// The form that rules see: a name stands for its definition.
    #[inline]
    pub fn head(self) -> Type<'a> {
        self.expanded().form()
    }

    /// Its number among the nodes of its [`Types`], from 0.
    #[inline]
    pub fn id(self) -> usize {
        self.0.id as usize
    }

    /// The polarity of its head.
    #[inline]
    pub fn polarity(self) -> Polarity {
        match self.head() {
            Arrow(..) | With(_) | Up(_) | Nu(..) => Polarity::Negative,
            Bound(_, _, polarity) => polarity,
            _ => Polarity::Positive,
        }
    }

    /// Whether its head is positive.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.polarity() == Polarity::Positive
    }

    /// Makes `definition` what this name stands for.
    pub fn define(self, definition: Ty<'a>) {
        if let (Named(_), Some(link)) = (self.0.form, self.0.link) {
            link.set(Some(definition));
        }
    }

    /// The number of constructors and names in its text.
    pub fn size(self) -> usize {
        1 + self.form().parts().iter().map(|part| part.size()).sum::<usize>()
    }

    /// The nodes that `roots` reach through heads, nearest first.
    pub fn reachable(roots: &[Ty<'a>]) -> Vec<Ty<'a>> {
        let mut seen = FxHashSet::with_capacity_and_hasher(28, FxBuildHasher);
        let mut nodes = Vec::with_capacity(28);
        nodes.extend(roots.iter().filter(|root| seen.insert(**root)));
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            nodes.extend(Ty::head(node).parts().into_iter().filter(|part| seen.insert(*part)));
            next += 1;
        }
        nodes
    }

    /// Whether the head of some node that it reaches passes `test`.
    pub fn reaches(self, test: impl Fn(Type<'a>) -> bool) -> bool {
        Ty::reachable(&[self]).iter().any(|node| test(node.head()))
    }

    /// Whether it reaches a cycle of names.
    pub fn reaches_cycle(self) -> bool {
        let (mut entered, mut left) = (FxHashSet::default(), FxHashSet::default());
        let mut stack = vec![(self, false)];
        while let Some((node, leaving)) = stack.pop() {
            if leaving {
                left.insert(node);
            } else if entered.insert(node) {
                stack.push((node, true));
                stack.extend(node.head().parts().into_iter().map(|part| (part, false)));
            } else if !left.contains(&node) {
                return true;
            }
        }
        false
    }

    /// Whether the two are one text, up to the names of bound variables.
    pub fn is_written_like(self, other: Ty<'a>) -> bool {
        let mut parts = self.form().parts().into_iter().zip(other.form().parts());
        self.form().is_alike_at_root(other.form()) && parts.all(|(a, b)| a.is_written_like(b))
    }

    /// Whether the two unfold to the same infinite tree. They may be of different [`Types`].
    pub fn equals(self, other: Ty<'a>) -> bool {
        let mut assumed = FxHashSet::default();
        let mut goals: SmallVec<[_; 16]> = smallvec![(self, other)];
        while let Some((a, b)) = goals.pop() {
            let (a, b) = (a.expanded(), b.expanded());
            if a == b {
                continue;
            }
            if !a.form().is_alike_at_root(b.form()) {
                return false;
            }
            if assumed.insert((a, b)) {
                goals.extend(a.form().parts().into_iter().zip(b.form().parts()));
            }
        }
        true
    }
}

type Slots<'a> = &'a [Cell<Option<Ty<'a>>>];

/// The nodes of one signature. It is a hash table in the arena, since a case owns nothing else.
#[derive(Clone, Copy)]
pub struct Types<'a> {
    session: &'a Session,
    table: &'a Cell<(Slots<'a>, u32)>,
}

fn cell<T: Copy>(session: &Session, value: T) -> &Cell<T> {
    Cell::from_mut(&mut session.slice(&[value])[0])
}

fn slots<'a>(session: &'a Session, empty: &[Option<Ty<'a>>]) -> Slots<'a> {
    Cell::from_mut(session.slice(empty)).as_slice_of_cells()
}

/// The slot that holds `form`, or the free one where it belongs.
fn slot_of<'a>(slots: Slots<'a>, form: Type<'a>) -> &'a Cell<Option<Ty<'a>>> {
    let mut at = FxBuildHasher.hash_one(form) as usize;
    loop {
        let slot = &slots[at & (slots.len() - 1)];
        if slot.get().is_none_or(|ty| ty.form() == form) {
            return slot;
        }
        at = at.wrapping_add(1);
    }
}

impl<'a> Types<'a> {
    /// No nodes.
    pub fn new(session: &'a Session) -> Types<'a> {
        Types { session, table: cell(session, (slots(session, &[None; 128]), 0)) }
    }

    /// The node that is written `form`.
    pub fn node(self, form: Type<'a>) -> Ty<'a> {
        let (mut table, id) = self.table.get();
        let slot = slot_of(table, form);
        if let Some(known) = slot.get() {
            return known;
        }
        let open = match form {
            Bound(_, index, _) => index + 1,
            Mu(_, body) | Nu(_, body) => body.0.open.saturating_sub(1),
            _ => form.parts().iter().map(|part| part.0.open).max().unwrap_or(0),
        };
        let link = matches!(form, Named(_) | Mu(..) | Nu(..)).then(|| cell(self.session, None));
        let ty = Ty(self.session.alloc(Node { form, id, open, link }));
        slot.set(Some(ty));
        if id as usize * 2 > table.len() {
            let larger = slots(self.session, &vec![None; table.len() * 4]);
            for old in table.iter().filter_map(Cell::get) {
                slot_of(larger, old.form()).set(Some(old));
            }
            table = larger;
        }
        self.table.set((table, id + 1));
        ty
    }

    /// The node for `form` with each part passed through `change`.
    pub fn map(self, form: Type<'a>, mut change: impl FnMut(Ty<'a>) -> Ty<'a>) -> Ty<'a> {
        let mut each = |fields: Fields<'a>| -> Fields<'a> {
            let copy = self.session.slice(fields);
            copy.iter_mut().for_each(|(_, part)| *part = change(*part));
            copy
        };
        self.node(match form {
            Plus(fields) => Plus(each(fields)),
            With(fields) => With(each(fields)),
            Named(_) | One | Bound(..) => form,
            Times(a, b) => Times(change(a), change(b)),
            Arrow(a, b) => Arrow(change(a), change(b)),
            Down(a) => Down(change(a)),
            Up(a) => Up(change(a)),
            Mu(x, a) => Mu(x, change(a)),
            Nu(x, a) => Nu(x, change(a)),
        })
    }

    /// The body of a closed `mu` or `nu` type, with that type for its variable.
    pub fn unfolding(self, ty: Ty<'a>) -> Ty<'a> {
        let ty = ty.expanded();
        let (Mu(_, body) | Nu(_, body), Some(link)) = (ty.form(), ty.0.link) else { return ty };
        let unfolded = link.get().unwrap_or_else(|| self.close(body, 0, ty));
        link.set(Some(unfolded));
        unfolded
    }

    fn close(self, ty: Ty<'a>, depth: u32, value: Ty<'a>) -> Ty<'a> {
        match ty.form() {
            _ if ty.0.open <= depth => ty,
            Bound(..) => value,
            form @ (Mu(..) | Nu(..)) => self.map(form, |body| self.close(body, depth + 1, value)),
            form => self.map(form, |part| self.close(part, depth, value)),
        }
    }
}

//! What a metavariable ranges over.

use std::sync::{Arc, OnceLock};

use super::bits::Bits;
use super::{Automaton, Phrase, ProductionId, Shared};
use crate::problem::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(u32);

/// The built-in classes come first. Only the parser knows most of them.
impl ClassId {
    /// Any phrase that is not a formula.
    pub const ANY: ClassId = ClassId(0);
    pub const ANY_NAME: ClassId = ClassId(1);
    pub const ANY_ENVIRONMENT: ClassId = ClassId(2);
    pub const FORMULA: ClassId = ClassId(3);
    pub const JUDGMENT: ClassId = ClassId(4);
    pub const CLAUSE: ClassId = ClassId(5);
    /// A judgment or a clause.
    pub const CONCLUSION: ClassId = ClassId(6);
    pub const ARITHMETIC: ClassId = ClassId(7);
    pub const REPLACEMENTS: ClassId = ClassId(8);
    pub const OUTCOME: ClassId = ClassId(9);
    pub const FIRST_DECLARED: usize = 10;

    pub fn new(index: usize) -> ClassId {
        ClassId(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Builtin,
    Names,
    Integers,
    Naturals,
    Sort,
    Environment,
    Map,
    Subset,
    Context,
}

impl Kind {
    pub fn is_number(self) -> bool {
        matches!(self, Kind::Integers | Kind::Naturals)
    }

    pub fn is_environment(self) -> bool {
        matches!(self, Kind::Environment | Kind::Map)
    }
}

/// A sort, or a part of one: a subset or a context.
#[derive(Clone, Default)]
pub struct Class {
    /// What messages call it.
    pub name: String,
    pub roots: Vec<String>,
    pub kind: Kind,
    pub place: Place,
    /// The whole sort. A sort is its own.
    pub sort: ClassId,
    /// A sort's own productions, the built-in ones and the heads of functions among them.
    pub productions: Shared<Vec<ProductionId>>,
    /// The productions of a sort that are only a metavariable, each with its class.
    pub inclusions: Vec<(String, ClassId)>,
    /// The patterns of a subset or a context, as they are written. A context may have none.
    pub patterns: Shared<Vec<Phrase>>,

    /// The sorts whose phrases are this one's, itself among them.
    pub includes: Bits,
    /// The sorts of all that its phrases can hold.
    pub reaches: Bits,
    /// The productions that its phrases can start with.
    pub heads: Bits,
    /// The patterns of a subset. None is only another subset.
    pub shapes: Shared<Vec<Shape>>,
    /// For a subset, those of which it has every phrase.
    pub sure_heads: Bits,
    /// Whether a phrase belongs to it as soon as its head does.
    pub is_shallow: bool,
    /// Whether it is a subset that lists its phrases, with no metavariable in any.
    pub is_listed: bool,
    pub automaton: Option<Arc<Automaton>>,
    /// The nodes of its smallest phrase.
    pub least_size: u32,
    /// The sorts that the text of one of its phrases can start with.
    pub(super) corners: OnceLock<Bits>,
}

/// A pattern in which each metavariable stands alone.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Any(ClassId),
    Number(ProductionId, i64),
    Node(ProductionId, Vec<Shape>),
}

impl Shape {
    pub fn is_closed(&self) -> bool {
        match self {
            Shape::Any(_) => false,
            Shape::Number(..) => true,
            Shape::Node(_, parts) => parts.iter().all(Shape::is_closed),
        }
    }

    pub fn size(&self) -> usize {
        match self {
            Shape::Node(_, parts) => 1 + parts.iter().map(Shape::size).sum::<usize>(),
            _ => 1,
        }
    }
}

impl Class {
    pub fn with_article(&self) -> String {
        let article = if self.name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        format!("{article} {}", self.name)
    }

    /// Its name with an article, and for a message.
    pub fn described(&self) -> String {
        match (self.kind, self.roots.first()) {
            (Kind::Sort | Kind::Subset, _) | (_, None) => self.with_article(),
            (_, Some(root)) => format!("{} `{root}`", self.with_article()),
        }
    }
}

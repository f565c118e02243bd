//! One form of phrase: its tokens and parts, what it binds, how tightly it holds, what it means.

use gainsay_kit::Outcome;

use super::ClassId;
use super::tokens::{TokenId, is_letter, root_of};
use crate::problem::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ProductionId(u32);

/// The first productions are the same in every grammar.
impl ProductionId {
    pub const UNKNOWN: ProductionId = ProductionId(0);
    pub const SWAP: ProductionId = ProductionId(1);
    pub const GROUP: ProductionId = ProductionId(2);
    const FIRST_ENDING: u32 = 3;

    /// The head of the value of `outcome(M)`.
    pub fn ending(outcome: Outcome) -> ProductionId {
        ProductionId(Self::FIRST_ENDING + outcome as u32)
    }

    pub fn new(index: usize) -> ProductionId {
        ProductionId(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A place in `Grammar::relations`.
pub type RelationId = usize;
/// A place in `Grammar::functions`.
pub type FunctionId = usize;

/// What the phrases of a production mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    // The heads of terms.
    Constructor,
    Name,
    Number,
    Hole,
    Empty,
    /// An environment and its newest entry. It has no notation of its own.
    Extended,
    Entry,
    Ending(Outcome),
    /// What only the solver makes: an unknown, or two names swapped in one.
    Internal,

    // Phrases that are computed.
    Group,
    Call(FunctionId),
    Substitute,
    Replacement,
    Replacements,
    Plug,
    Computed,
    Arithmetic(Operator),
    Append,
    Remove,
    /// `outcome(M)`, or with the place of the language that it names.
    Outcome(Option<usize>),

    // Formulas.
    Judgment(RelationId),
    Run(RelationId, RunKind),
    /// A place in `Grammar::definitions`.
    Definition(usize),
    Clause,
    Equal,
    Differ,
    Lookup,
    Absent,
    Fresh,
    Free,
    Compare(Comparison),
    Is(Outcome),
    Not,
    And,
    Or,
    Given,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunKind {
    /// `-->*`
    Any,
    /// `-->+`
    Some,
    /// `-->!`
    Finished,
    /// `-->...`
    Loops,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Quotient,
    Min,
    Max,
    Negate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Neither,
}

/// A level, and the side to which equal levels group.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub height: i32,
    pub side: Side,
}

/// A token or a part of a production.
#[derive(Clone, Debug)]
pub struct Item {
    /// The token as it is spelt here, or the metavariable.
    pub text: String,
    pub is_spaced: bool,
    pub is_quoted: bool,
    /// `None` for a part.
    pub token: Option<TokenId>,
}

#[derive(Clone, Debug)]
pub struct Part {
    /// A sort, or a context.
    pub class: ClassId,
    /// The parts whose names are bound in this one, the outermost first.
    pub binders: Vec<usize>,
    /// Whether it is a name that is bound in some other part.
    pub is_binder: bool,
    /// Whether it is a context, whose hole is hidden from the contexts around it.
    pub hides_hole: bool,
    pub edge: Edge,
    /// Whether it is the operand of a juxtaposition, where a `-` would not be a sign.
    pub is_juxtaposed: bool,
}

/// How levels restrict a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Free,
    First,
    /// It is in the middle, with another part right after it.
    Adjacent,
    Last,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub sort: ClassId,
    pub role: Role,
    pub items: Vec<Item>,
    pub parts: Vec<Part>,
    pub level: Option<Level>,
    /// The part whose own level replaces `level`.
    pub operator: Option<usize>,
    pub binds: bool,
    /// Where it is declared, unless it is built in.
    pub place: Option<Place>,
}

/// How loosely the two ends of a phrase hold: a neighbour that binds tighter would take the end
/// away. A level counts twice, so that a tie can be broken either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ends {
    pub left: i32,
    pub right: i32,
}

impl Ends {
    pub const CLOSED: Ends = Ends { left: i32::MAX, right: i32::MAX };
}

impl Level {
    pub const LOWEST: Level = Level { height: 0, side: Side::Right };

    /// How tight the inner end of a part at `edge` must be.
    pub fn needs(self, edge: Edge) -> i32 {
        match (edge, self.side) {
            (Edge::Free, _) => i32::MIN,
            (Edge::First, Side::Left) | (Edge::Last, Side::Right) => 2 * self.height,
            _ => 2 * self.height + 1,
        }
    }

    /// Whether a phrase with `ends` may stand at `edge` without parentheses.
    pub fn allows(self, edge: Edge, ends: Ends) -> bool {
        let inner_end = if edge == Edge::Last { ends.left } else { ends.right };
        inner_end >= self.needs(edge)
    }
}

impl Production {
    /// The ends of one of its phrases, from those of its parts.
    pub fn ends(&self, level: Level, of_part: impl Fn(usize) -> Ends) -> Ends {
        let mut ends = Ends::CLOSED;
        let is_infix = self.parts.first().is_some_and(|part| part.edge == Edge::First);
        if is_infix {
            ends.left = of_part(0).left.min(2 * level.height);
        }
        if self.parts.last().is_some_and(|part| part.edge == Edge::Last) {
            // A prefix reaches as far as it can, also over operators of its own level.
            let is_greedy = !is_infix && level.side == Side::Right;
            let own = 2 * level.height - i32::from(is_greedy);
            ends.right = of_part(self.parts.len() - 1).right.min(own);
        }
        ends
    }

    /// Its tokens and metavariables, as they are declared.
    pub fn notation(&self) -> String {
        let spelt = |item: &Item| format!("{}{}", if item.is_spaced { " " } else { "" }, item.text);
        self.items.iter().map(spelt).collect()
    }

    /// Whether `item` is a word without quotes that is no metavariable.
    pub fn is_plain_keyword(&self, item: usize) -> bool {
        let Item { text, token, is_quoted, .. } = &self.items[item];
        token.is_some() && !is_quoted && text.starts_with(is_letter)
    }

    /// Whether `item` is a keyword of one letter, and not as papers use those: for a function
    /// `K[M]`, or an operator `c o d`.
    pub fn looks_like_root(&self, item: usize) -> bool {
        let word = &self.items[item].text;
        let opens = |next: &Item| !next.is_spaced && next.text.starts_with(['(', '[']);
        let is_applied = item == 0 && self.items.get(1).is_some_and(opens);
        let is_infix = item == 1 && self.items.len() == 3 && self.parts.len() == 2;
        let is_binding = item == 0 && self.parts.first().is_some_and(|part| part.is_binder);
        let is_notation =
            is_applied || is_binding || (is_infix && word.starts_with(char::is_lowercase));
        self.is_plain_keyword(item) && root_of(word).chars().count() == 1 && !is_notation
    }

    /// Whether it can be the head of a phrase of its sort, once all is computed.
    pub fn is_head(&self) -> bool {
        use Role::{Constructor, Empty, Ending, Extended, Hole, Name, Number};
        matches!(self.role, Constructor | Name | Number | Hole | Empty | Extended | Ending(_))
    }
}

//! Patterns and goals.

use std::sync::Arc;

use gainsay_kit::Outcome;

use crate::grammar::{
    ClassId, Comparison, FunctionId, Operator, Phrase, ProductionId, RelationId, RunKind,
};

/// A set of slots. A body with more slots than this has bits is left to the unifying solver.
pub type Slots = u64;

#[inline]
pub fn bit(slot: usize) -> Slots {
    Slots::from(slot < Slots::BITS as usize) << (slot % Slots::BITS as usize)
}

/// A metavariable, or the value of a computed phrase.
pub struct Slot {
    /// The metavariable, or the text of the phrase.
    pub name: String,
    pub class: ClassId,
    pub is_computed: bool,
    /// For a name that nothing fixes, and that is therefore fresh: the head of its kind.
    pub opens: Option<ProductionId>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Slot(usize),
    Number(ProductionId, u64),
    Name(ProductionId, String),
    Node(ProductionId, Vec<Pattern>),
}

/// What a goal asks of its arguments. One that computes has its value as the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Holds(RelationId),
    /// The parts of a judgment, and then those of the axiom for its hole.
    Given {
        judgment: RelationId,
        axiom: RelationId,
    },
    /// The first state, and unless it asks for a loop, the last.
    Run(RelationId, RunKind),
    /// A function, or past them the outcome in a language.
    Call(FunctionId),
    Equal,
    Differ,
    Is(Outcome),
    /// A phrase at a place of the class `at`, then each name and its replacement.
    /// `sorts` is a place in `Body::replaced`.
    Substitute {
        sorts: usize,
        at: ClassId,
    },
    /// A context, its filler, and the whole. `after` is the transition that led here, if any did.
    Plug {
        context: ClassId,
        after: Option<usize>,
    },
    /// A place in `Body::sums`, and the head of the result.
    Compute(usize, ProductionId),
    /// The two sides are at this place in `Body::sums` and the next.
    Compare(usize, Comparison),
    Extend,
    Append,
    Remove,
    /// As `Append`, but also backward, and no key is on both sides.
    Divide,
    /// As `Extend` on a map, but also backward, and the key is new.
    Take,
    /// An entry and an environment.
    Lookup,
    /// A name and an environment.
    Absent,
    /// The first is a name that is free in none of the others.
    Apart,
    Free,
    /// A place in `Body::blocks`. The arguments are the slots that it shares with the rest.
    Not(usize),
    /// Some places in `Body::blocks`.
    Or {
        first: usize,
        count: usize,
    },

    // Only the unifying solver makes these.
    Member(ClassId),
    /// Two phrases are equal, which is decided once the third, a binder's name, is known.
    Alike,
    /// The left side of a step, the right side that its rule builds, and the one that is asked for.
    Release,
    /// The axiom for a hole has been used.
    Used,
    /// No unknown is left in the arguments.
    Known,
    /// For the generator: rules are to be put around this judgment, until they conclude another.
    Outward(RelationId),
}

pub enum Arithmetic {
    Literal(i128),
    /// A place among the goal's arguments.
    Argument(usize),
    Apply(Operator, Vec<Arithmetic>),
}

pub struct Goal {
    pub op: Op,
    pub args: Vec<Pattern>,
    /// The slots of each argument.
    pub needs: Vec<Slots>,
    /// The formula that it is part of, or the phrase of a conclusion.
    pub source: Option<Arc<Phrase>>,
    /// Whether it only builds the conclusion, and so is best left to the end.
    pub concludes: bool,
    /// Whether it holds by itself where the inputs are known.
    pub is_for_unifying: bool,
    /// Its place among the premises that are judgments, where it is one outside any `or`.
    pub ordinal: Option<usize>,
}

impl Goal {
    /// Those of all its arguments.
    pub fn slots(&self) -> Slots {
        self.needs.iter().fold(0, |all, needs| all | needs)
    }
}

/// The slots and goals of one rule, clause, theorem or question.
#[derive(Default)]
pub struct Body {
    pub slots: Vec<Slot>,
    pub goals: Vec<Goal>,
    /// The goals under each `not`, and in each branch of an `or`.
    pub blocks: Vec<Vec<usize>>,
    pub sums: Vec<Arithmetic>,
    /// The sorts of the replacements of each substitution.
    pub replaced: Vec<Vec<ClassId>>,
    /// The slots that open.
    pub opened: Slots,
}

impl Pattern {
    pub fn visit_slots(&self, visit: &mut impl FnMut(usize)) {
        match self {
            Pattern::Slot(slot) => visit(*slot),
            Pattern::Node(_, parts) => parts.iter().for_each(|part| part.visit_slots(visit)),
            Pattern::Number(..) | Pattern::Name(..) => {}
        }
    }

    pub fn slots(&self) -> Slots {
        let mut slots = 0;
        self.visit_slots(&mut |slot| slots |= bit(slot));
        slots
    }

    pub fn parts(&self) -> &[Pattern] {
        if let Pattern::Node(_, parts) = self { parts } else { &[] }
    }

    /// Its nodes that are no metavariables.
    pub fn written_nodes(&self) -> usize {
        usize::from(self.head().is_some())
            + self.parts().iter().map(Pattern::written_nodes).sum::<usize>()
    }

    pub fn has_parts(&self) -> bool {
        !self.parts().is_empty()
    }

    pub fn head(&self) -> Option<ProductionId> {
        match self {
            Pattern::Slot(_) => None,
            Pattern::Number(head, _) | Pattern::Name(head, _) | Pattern::Node(head, _) => {
                Some(*head)
            }
        }
    }
}

impl Body {
    pub fn fits_in_bits(&self) -> bool {
        self.slots.len() <= Slots::BITS as usize
    }

    /// Shows `visit` each of `goals` and all the goals in their blocks.
    pub fn visit_goals<'b>(&'b self, goals: &[usize], visit: &mut impl FnMut(&'b Goal)) {
        for goal in goals.iter().map(|&goal| &self.goals[goal]) {
            visit(goal);
            let blocks = match goal.op {
                Op::Not(block) => block..block + 1,
                Op::Or { first, count } => first..first + count,
                _ => 0..0,
            };
            for block in &self.blocks[blocks] {
                self.visit_goals(block, visit);
            }
        }
    }

    /// Each slot that `goals` mention, once, in the order of the slots.
    pub fn slots_of(&self, goals: &[usize]) -> Vec<usize> {
        let mut slots = Vec::new();
        self.visit_goals(goals, &mut |goal| {
            for arg in &goal.args {
                arg.visit_slots(&mut |slot| slots.push(slot));
            }
        });
        slots.sort_unstable();
        slots.dedup();
        slots
    }
}

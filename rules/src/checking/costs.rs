//! What steers the unifying search: which task goes next, and which steps a round pays for.

use super::agenda::Task;
use super::alternatives::Alternative;
use super::engine::Engine;
use crate::grammar::Shape;
use crate::lowering::{Op, Pattern};
use crate::terms::Term;

/// Even a derivation that always takes something apart pays for this many levels.
const FREE_DEPTH: usize = 64;

/// How little a task has to go on: first by its kind, and then by the number of its rules.
pub fn vagueness<'a>(engine: &Engine<'a>, task: &Task<'a>) -> (u8, usize) {
    let has_head = |term: &Term<'a>| engine.has_head(term);
    match task.op {
        Op::Holds(id) => {
            let candidates = engine.candidates(task, id).count();
            let subject = task.args.get(engine.calculus.relations[id].subject);
            let is_phrase = |arg: &&Term<'a>| {
                !engine.grammar[engine.terms.sort_of(engine.walk(arg))].kind.is_environment()
            };
            let has_a_phrase = task.args.iter().filter(is_phrase).any(has_head);
            let kind = match subject {
                _ if candidates == 0
                    || task.hint.is_some()
                    || (candidates == 1 && has_a_phrase) =>
                {
                    0
                }
                Some(subject) if engine.first_unknown(&[subject]).is_none() => 1,
                Some(subject) if has_head(subject) => 2,
                _ if has_a_phrase => 4,
                _ => 5,
            };
            (kind, candidates)
        }
        Op::Plug { .. } if engine.first_unknown(&task.args[2..]).is_none() => (0, 2),
        Op::Plug { .. } if has_head(&task.args[2]) || has_head(&task.args[0]) => (2, 2),
        Op::Plug { .. } => (6, 0),
        Op::Run(..) => (2, 0),
        Op::Or { .. } => (3, 0),
        _ => (1, 2),
    }
}

/// An alternative is free if it takes apart what is known, since that can go on only so long.
/// `rank` is its place among the others.
pub fn cost<'a>(
    engine: &Engine<'a>,
    task: &Task<'a>,
    alternative: Alternative<'a>,
    rank: usize,
) -> usize {
    let has_head = |term: &Term<'a>| engine.has_head(term);
    let is_costly = match alternative {
        Alternative::Rule(rule) => {
            let takes_apart = |(pattern, arg): (&Pattern, &Term<'a>)| {
                has_head(arg)
                    && match pattern {
                        Pattern::Slot(slot) => {
                            rule.body.slots[*slot].is_computed && !rule.traits.keeps_subject
                        }
                        _ => pattern.has_parts(),
                    }
            };
            let is_deep = task.origin.depth % FREE_DEPTH == FREE_DEPTH - 1;
            let is_guided = task.hint.is_some()
                || (!is_deep && rule.head.iter().zip(task.args).any(takes_apart));
            rule.traits.recursions > 0 && !is_guided
        }
        Alternative::Frame(_) => !has_head(&task.args[0]) && !has_head(&task.args[2]),
        Alternative::GuessHead(_, head) => !engine.grammar[head].parts.is_empty(),
        Alternative::GuessShape(_, shape) => {
            matches!(shape, Shape::Node(_, parts) if !parts.is_empty())
        }
        Alternative::Guess(_, value) if value.name().is_none() => {
            return rank.saturating_add(1) / 4;
        }
        _ => false,
    };
    usize::from(is_costly)
}

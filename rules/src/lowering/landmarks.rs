//! The numbers and phrases that rules spell out. A fault near one shows only where a case has it too.

use super::body::{Pattern, Slots};
use super::calculus::Relation;
use crate::grammar::RelationId;

/// A smaller phrase comes up by chance.
const LEAST_NODES: usize = 4;

#[derive(Default)]
pub struct Landmarks {
    /// Each once.
    pub numbers: Vec<u64>,
    pub phrases: Vec<Landmark>,
}

/// A part of the conclusion of a rule, whose only metavariables are its own binders.
pub struct Landmark {
    pub relation: RelationId,
    pub rule: usize,
    pub pattern: Pattern,
}

impl Landmarks {
    pub fn of(relations: &[Relation]) -> Landmarks {
        let mut found = Landmarks::default();
        for (id, relation) in relations.iter().enumerate() {
            for (place, rule) in relation.rules.iter().enumerate() {
                for pattern in &rule.head {
                    found.add_numbers(pattern);
                    found.add_phrases((id, place), rule.body.opened, pattern);
                }
            }
        }
        found.numbers.sort_unstable();
        found.numbers.dedup();
        found
    }

    fn add_numbers(&mut self, pattern: &Pattern) {
        if let Pattern::Number(_, bits) = *pattern {
            self.numbers.push(bits);
        }
        pattern.parts().iter().for_each(|part| self.add_numbers(part));
    }

    fn add_phrases(
        &mut self,
        (relation, rule): (RelationId, usize),
        binders: Slots,
        pattern: &Pattern,
    ) {
        if pattern.slots() & !binders != 0 {
            pattern
                .parts()
                .iter()
                .for_each(|part| self.add_phrases((relation, rule), binders, part));
        } else if pattern.written_nodes() >= LEAST_NODES {
            self.phrases.push(Landmark { relation, rule, pattern: pattern.clone() });
        }
    }
}

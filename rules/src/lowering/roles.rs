//! What each input of a theorem is for, as far as the hypotheses show it.

use super::body::{Body, Goal, Op, Pattern};
use super::calculus::Relation;
use crate::grammar::{ClassId, Grammar, Kind};

#[derive(Default)]
pub struct Roles {
    /// The inputs that a generated case gives. The others are where steps lead, and the case is
    /// checked for each of them.
    pub generated: Vec<usize>,
    /// The inputs that the theorem is about. They count for the size of a case.
    pub under_test: Vec<usize>,
    /// Their sorts.
    pub large_sorts: Vec<ClassId>,
    /// The inputs that the others are likely to decide, as a term does its type.
    pub derived: Vec<usize>,
    /// The generated inputs that are neither those nor translations of another.
    pub own: Vec<usize>,
    /// The sorts of the results of the hypotheses.
    pub types: Vec<ClassId>,
}

impl Roles {
    pub fn of(
        grammar: &Grammar,
        relations: &[Relation],
        body: &Body,
        inputs: &[usize],
        hypotheses: &[usize],
    ) -> Roles {
        let (mut seen, mut reached, mut subjects, mut results) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for goal in hypotheses.iter().map(|&goal| &body.goals[goal]) {
            let is_step = matches!(goal.op, Op::Run(..))
                || matches!(goal.op, Op::Holds(id) if relations[id].is_reduction);
            let is_subject = |place: usize| match goal.op {
                Op::Holds(id) => {
                    let mut parts = grammar[relations[id].head].parts.iter();
                    let first_phrase =
                        parts.position(|part| !grammar[part.class].kind.is_environment());
                    place == relations[id].subject || Some(place) == first_phrase
                }
                Op::Run(..) => place == 0,
                Op::Free => place == 1,
                _ => false,
            };
            for (place, arg) in goal.args.iter().enumerate() {
                arg.visit_slots(&mut |slot| {
                    reached
                        .extend((is_step && place == 1 && !seen.contains(&slot)).then_some(slot));
                    subjects.extend(is_subject(place).then_some(slot));
                    results.extend(
                        matches!(goal.op, Op::Holds(_) | Op::Run(..) | Op::Equal).then_some(slot),
                    );
                    seen.push(slot);
                });
            }
        }
        let class = |slot: &usize| body.slots[*slot].class;
        let is_phrase =
            |slot: &usize| matches!(grammar[class(slot)].kind, Kind::Sort | Kind::Subset);
        let those = |test: &dyn Fn(&usize) -> bool| -> Vec<usize> {
            inputs.iter().copied().filter(test).collect()
        };
        let generated = those(&|slot| !reached.contains(slot));
        let mut under_test =
            those(&|slot| is_phrase(slot) && generated.contains(slot) && subjects.contains(slot));
        if under_test.is_empty() {
            under_test = those(&|slot| is_phrase(slot) && generated.contains(slot));
        }
        let derived =
            those(&|slot| is_phrase(slot) && results.contains(slot) && !under_test.contains(slot));
        let large_sorts: Vec<ClassId> =
            under_test.iter().map(|slot| grammar.sort_of(class(slot))).collect();
        let goals = || hypotheses.iter().map(|&goal| &body.goals[goal]);
        let translations: Vec<usize> =
            goals().flat_map(|goal| translations(grammar, relations, goal)).collect();
        let own = those(&|slot| {
            generated.contains(slot) && !derived.contains(slot) && !translations.contains(slot)
        });
        let judged = goals().filter_map(|goal| judgment(relations, goal));
        let types = judged.flat_map(|relation| {
            relation.results.iter().map(|&part| grammar[relation.head].parts[part].class)
        });
        let types = types.filter(|sort| !large_sorts.contains(sort)).collect();
        Roles { generated, under_test, large_sorts, derived, own, types }
    }
}

fn judgment<'r>(relations: &'r [Relation], goal: &Goal) -> Option<&'r Relation> {
    let (Op::Holds(id) | Op::Given { judgment: id, .. }) = goal.op else { return None };
    Some(&relations[id]).filter(|relation| !relation.is_reduction)
}

/// The slots that `goal` spells out beside its first phrase, in another sort.
fn translations(grammar: &Grammar, relations: &[Relation], goal: &Goal) -> Vec<usize> {
    let Some(relation) = judgment(relations, goal) else { return Vec::new() };
    let sort = |part: usize| grammar[relation.head].parts[part].class;
    let others = relation.spelt.iter().filter(|&&part| sort(part) != sort(relation.spelt[0]));
    others
        .filter_map(
            |&part| if let Pattern::Slot(slot) = goal.args[part] { Some(slot) } else { None },
        )
        .collect()
}

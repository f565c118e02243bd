//! What each input of a theorem is for, as far as the hypotheses show it.

use super::body::{Body, Op};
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
        let large_sorts = under_test.iter().map(|slot| grammar.sort_of(class(slot))).collect();
        Roles { generated, under_test, large_sorts, derived }
    }
}

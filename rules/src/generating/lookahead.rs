//! A look at a rule's side conditions before it is tried. Most rules that fit a goal by their
//! conclusion alone fail at the first of those, and each failure costs a case some patience.

use super::grow::Generator;
use crate::checking::Task;
use crate::lowering::{Goal, Op, Pattern, Rule};
use crate::terms::Term;

impl<'a> Generator<'_, 'a> {
    /// Whether `rule` may apply where its patterns `asked` are to meet the results of `task`.
    pub(super) fn may_apply(&self, task: &Task<'a>, rule: &Rule, asked: &[Pattern]) -> bool {
        let Some(relation) = self.relation_of(task) else { return true };
        let mut known = relation
            .results
            .iter()
            .filter(|&&part| asked[part].head().is_none() && self.has_head(task.args[part]));
        known.all(|&part| {
            let mut goals = rule.goals.iter().map(|&goal| &rule.body.goals[goal]);
            goals.all(|goal| self.may_meet(task, rule, goal, (&asked[part], task.args[part])))
        })
    }

    /// Whether `goal` may hold where `slot` has `value`.
    fn may_meet(
        &self,
        task: &Task<'a>,
        rule: &Rule,
        goal: &Goal,
        (slot, value): (&Pattern, Term<'a>),
    ) -> bool {
        let (engine, calculus) = (&*self.engine, self.engine.calculus);
        let has_a_way = |ways: &[Rule]| {
            let mut places = (0..goal.args.len()).filter(|&place| goal.args[place] == *slot);
            places.all(|place| {
                ways.iter().any(|way| engine.may_match(&way.body, &way.head[place], value))
            })
        };
        match goal.op {
            Op::Holds(id) => has_a_way(&calculus.relations[id].rules),
            Op::Call(function) => has_a_way(&calculus.functions[function]),
            Op::Lookup => {
                let mut environments = rule.head.iter().zip(task.args);
                let own = environments.find(|(pattern, _)| **pattern == goal.args[1]);
                let entries =
                    own.and_then(|(_, environment)| engine.open_entries(environment).ok());
                let place = goal.args[0].parts().iter().position(|part| part == slot);
                let may_be_it = |entry: &Term<'a>| {
                    let part = place
                        .and_then(|place| entry.parts().get(place))
                        .filter(|_| !entry.is_flexible());
                    part.is_none_or(|part| engine.may_unify(part, value))
                };
                entries.is_none_or(|entries| entries.iter().any(may_be_it))
            }
            _ => true,
        }
    }
}

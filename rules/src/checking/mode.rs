//! The rules of a judgment or the clauses of a function, compiled for one set of known parts.

use super::plan::Plan;
use crate::grammar::{Grammar, ProductionId, RelationId};
use crate::lowering::{Calculus, Op, Pattern, Rule, bit};
use crate::terms::Term;

pub struct Mode {
    /// One for each rule. Where a rule with none matches, the mode gives way.
    pub plans: Vec<Option<Plan>>,
    /// Whether a call can come back to itself before it has returned.
    pub may_repeat: bool,
    /// The known part that tells the rules apart best.
    key: Option<usize>,
    /// For each head of that part, its place in `candidates`.
    places: Vec<u32>,
    /// Lists of the rules that can match. The first has all.
    candidates: Vec<Vec<usize>>,
}

impl Mode {
    pub fn of_relation(calculus: &Calculus, id: RelationId, known: u32) -> Mode {
        let relation = &calculus.relations[id];
        let may_repeat = !relation.rules.iter().all(|rule| descends(calculus, id, rule))
            || known >> relation.subject & 1 == 0;
        Mode { may_repeat, ..Mode::new(calculus, &relation.rules, known) }
    }

    pub fn new(calculus: &Calculus, rules: &[Rule], known: u32) -> Mode {
        let grammar = &*calculus.grammar;
        let forms_at = |place: usize| {
            let mut heads: Vec<ProductionId> =
                rules.iter().filter_map(|rule| rule.head[place].head()).collect();
            heads.sort_unstable();
            heads.dedup();
            heads.len()
        };
        let parts = rules.first().map_or(0, |rule| rule.head.len().min(32));
        let places = (0..parts).filter(|place| known >> place & 1 == 1);
        let mut mode = Mode {
            plans: rules.iter().map(|rule| Plan::for_rule(calculus, rule, known)).collect(),
            may_repeat: false,
            key: places.max_by_key(|&place| forms_at(place)),
            places: Vec::new(),
            candidates: vec![(0..rules.len()).collect()],
        };
        if let Some(key) = mode.key {
            mode.index(grammar, rules, key);
        }
        mode
    }

    fn index(&mut self, grammar: &Grammar, rules: &[Rule], key: usize) {
        self.places = vec![0; grammar.productions.len()];
        for (place, rule) in rules.iter().enumerate() {
            let heads: Vec<ProductionId> = match &rule.head[key] {
                Pattern::Slot(slot) => grammar.heads(rule.body.slots[*slot].class).collect(),
                pattern => pattern.head().into_iter().collect(),
            };
            for head in heads {
                if self.places[head.index()] == 0 {
                    self.places[head.index()] = self.candidates.len() as u32;
                    self.candidates.push(Vec::new());
                }
                self.candidates[self.places[head.index()] as usize].push(place);
            }
        }
    }

    /// The places of the rules that can match a call with `args`.
    #[inline]
    pub fn candidates(&self, args: &[Option<Term<'_>>]) -> &[usize] {
        let arg = self.key.and_then(|key| args[key]);
        &self.candidates[arg.map_or(0, |arg| self.places[arg.head.index()] as usize)]
    }
}

/// The fewest parts with which each rule of a judgment has a plan, once the subject is known.
pub fn scope_of(calculus: &Calculus, id: RelationId) -> Option<u32> {
    let relation = &calculus.relations[id];
    let find = || {
        let (subject, all) = (1 << relation.subject, relation.modes.len() as u32);
        let mut scopes: Vec<u32> = (0..all).filter(|scope| scope & subject == 0).collect();
        scopes.sort_by_key(|scope| scope.count_ones());
        let has_plan = |rule: &Rule, scope: u32| {
            Plan::for_rule(calculus, rule, scope | subject).is_some_and(|plan| !plan.guesses)
        };
        scopes.into_iter().find(|&scope| relation.rules.iter().all(|rule| has_plan(rule, scope)))
    };
    let is_algorithm = !relation.is_reduction && !relation.is_hard && relation.modes.len() > 1;
    *relation.scope.get_or_init(|| is_algorithm.then(find).flatten())
}

/// Whether each premise of `rule` that can lead back to the relation `id` is about a part of its subject.
fn descends(calculus: &Calculus, id: RelationId, rule: &Rule) -> bool {
    let subject = calculus.relations[id].subject;
    let parts = rule.head.get(subject).filter(|own| own.has_parts()).map_or(0, Pattern::slots);
    let mut descends = true;
    rule.body.visit_goals(&rule.goals, &mut |goal| match goal.op {
        Op::Holds(premise) if premise == id => {
            descends &= matches!(goal.args.get(subject), Some(&Pattern::Slot(slot)) if parts & bit(slot) != 0);
        }
        Op::Holds(premise) => descends &= !calculus.relations[premise].reaches[id],
        _ => {}
    });
    descends
}

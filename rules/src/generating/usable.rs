//! Finding the rules that the generator cannot use, by trying each.

use gainsay_kit::{Choices, Session};

use super::grow::Generator;
use crate::checking::{Alternative, Engine, Growth, Task};
use crate::grammar::RelationId;
use crate::lowering::{Calculus, Op, Rule};
use crate::terms::Parts;

const TRIES: u64 = 300;
const FUEL: u64 = 50;

/// Each rule that the hypotheses of a theorem can reach, but of which no instance can be generated,
/// with the reason.
pub fn unusable_rules(calculus: &Calculus) -> Vec<(String, String)> {
    let mut is_reached = vec![false; calculus.relations.len()];
    for theorem in &calculus.theorems {
        theorem.body.visit_goals(
            &theorem.hypothesis_goals().collect::<Vec<usize>>(),
            &mut |goal| {
                let (Op::Holds(relation) | Op::Given { judgment: relation, .. }) = goal.op else {
                    return;
                };
                for (own, more) in is_reached.iter_mut().zip(&calculus.relations[relation].reaches)
                {
                    *own |= more;
                }
            },
        );
    }
    let relations = calculus.relations.iter().enumerate().filter(|(id, _)| is_reached[*id]);
    let rules =
        relations.flat_map(|(id, relation)| relation.rules.iter().map(move |rule| (id, rule)));
    rules
        .filter_map(|(id, rule)| Some((rule.name.to_owned(), obstacle(calculus, id, rule)?)))
        .collect()
}

fn obstacle(calculus: &Calculus, relation: RelationId, rule: &Rule) -> Option<String> {
    if rule.weight == Some(0) {
        return Some("its weight is 0".to_owned());
    }
    let mut failures: Vec<(String, usize)> = Vec::new();
    let mut choices = Choices::new();
    for seed in 0..TRIES {
        choices.seed(seed);
        choices.draw(2 + seed as usize % 8);
        let premise = attempt(calculus, relation, rule, &mut choices).err()?;
        match failures.iter_mut().find(|(known, _)| Some(known) == premise.as_ref()) {
            Some((_, count)) => *count += 1,
            None => failures.extend(premise.map(|premise| (premise, 1))),
        }
    }
    Some(match failures.into_iter().max_by_key(|(_, count)| *count) {
        Some((premise, _)) => format!("in {TRIES} tries it found no way to meet `{premise}`"),
        None => format!("in {TRIES} tries it found no derivation that ends"),
    })
}

/// Grows one instance of `rule`. A failure gives the rule's own premise that it was under.
fn attempt(
    calculus: &Calculus,
    relation: RelationId,
    rule: &Rule,
    choices: &mut Choices,
) -> Result<(), Option<String>> {
    let session = Session::new(FUEL);
    let mut engine = Engine::new(calculus, &session);
    let (grammar, size) = (engine.grammar, choices.size());
    let parts = &grammar[calculus.relations[relation].head].parts;
    let args: Parts<'_> = parts.iter().map(|part| engine.new_unknown(part.class)).collect();
    let task = Task { growth: Growth::of(size), ..engine.bare_task(Op::Holds(relation), &args) };
    let sorts = [parts
        .get(calculus.relations[relation].subject)
        .map(|part| part.class)
        .unwrap_or_default()];
    let mut generator = Generator::new(&mut engine, choices, &sorts, size);
    generator.agenda.tasks.push(task.part(Op::Known, task.args));
    if generator.take(&task, Alternative::Rule(rule)) && generator.grow() {
        return Ok(());
    }
    let own = generator.failed[1].and_then(|goal| goal.source.as_ref());
    Err(own.map(|premise| premise.text(grammar)))
}

//! Programs that bind one result after another. Most are that of a redex about the earlier ones, so a
//! value that is shared or changed is used again.

use super::{Scope, TRIES};
use crate::generating::grow::Generator;
use crate::grammar::{ClassId, ProductionId, Role};
use crate::lowering::{Op, Pattern, Rule};
use crate::terms::Term;

/// A production like `let x = M in N`.
#[derive(Clone, Copy)]
struct Binding {
    head: ProductionId,
    name: usize,
    value: usize,
    body: usize,
}

/// The form of a phrase that `rule` contracts.
type Redex<'a> = (&'a Rule, &'a Pattern);

/// Whether `rule` looks at a part of the state beside the phrase that it splits, such as a store.
fn has_effect(rule: &Rule) -> bool {
    let goals = || rule.body.goals.iter().filter(|goal| !goal.is_for_unifying);
    let Some(split) = goals().find(|goal| matches!(goal.op, Op::Plug { .. })) else { return false };
    let beside = rule.head[0].slots() & !split.needs[2];
    goals().any(|goal| goal.needs.iter().any(|needs| needs & beside != 0))
}

impl<'a> Generator<'_, 'a> {
    /// Up to `length` bindings around one of their names, if phrases of `class` can bind.
    pub(super) fn sequence(
        &mut self,
        class: ClassId,
        length: usize,
        passes: &mut impl FnMut(&mut Self, Term<'a>) -> bool,
    ) -> Option<Term<'a>> {
        let (binding, redexes) = (self.binding(class)?, self.redexes(class));
        let weight = |(rule, _): &Redex<'a>| if has_effect(rule) { 6 } else { 1 };
        let weights: Vec<u32> = redexes.iter().map(weight).collect();
        let kind = self.engine.grammar[binding.head].parts[binding.name].class;
        let (mut names, mut values, mut program) = (Scope::new(), Vec::new(), None);
        for _ in 0..2 * length {
            let name =
                self.engine.terms.fresh(self.engine.grammar.builtin_head(kind, Role::Name), "");
            let redex = *redexes.get(self.choices.weighted(&weights))?;
            let is_any_form = self.choices.chance(1, 6);
            for _ in 0..TRIES {
                values.push(match names.last() {
                    Some(&last) if is_any_form => self.wrapped(last, class, false, &mut names),
                    _ => self.instance(redex, class, &mut names),
                });
                names.push(name);
                let result = self.result_among(&names, values[values.len() - 1]);
                let longer = self.bound_around(result, binding, &names, &values);
                if passes(self, longer) {
                    program = Some(longer);
                    break;
                }
                names.pop();
                values.pop();
            }
            if names.len() == length || self.engine.is_spent() {
                break;
            }
        }
        program
    }

    /// Mostly a name that the `last` value is about, so that what that has done to it shows.
    fn result_among(&mut self, names: &[Term<'a>], last: Term<'a>) -> Term<'a> {
        let weight = |name: &Term<'a>| if self.engine.terms.is_free(name, last) { 4 } else { 1 };
        let weights: Vec<u32> = names.iter().map(weight).collect();
        names[self.choices.weighted(&weights)]
    }

    fn binding(&self, class: ClassId) -> Option<Binding> {
        let grammar = self.engine.grammar;
        grammar.heads(class).find_map(|head| {
            let parts = &grammar[head].parts;
            let body =
                parts.iter().position(|part| part.binders.len() == 1 && part.class == class)?;
            let value =
                parts.iter().position(|part| part.binders.is_empty() && part.class == class)?;
            let name = parts[body].binders[0];
            (parts.len() == 3 && grammar.includes(class, parts[name].class)).then_some(Binding {
                head,
                name,
                value,
                body,
            })
        })
    }

    fn bound_around(
        &self,
        result: Term<'a>,
        binding: Binding,
        names: &[Term<'a>],
        values: &[Term<'a>],
    ) -> Term<'a> {
        names.iter().zip(values).rev().fold(result, |body, (name, value)| {
            let mut parts = [body; 3];
            (parts[binding.name], parts[binding.value], parts[binding.body]) = (name, value, body);
            self.engine.terms.node(binding.head, &parts)
        })
    }

    /// A rule that drops its context ends the run, and so all that would follow.
    fn redexes(&self, class: ClassId) -> Vec<Redex<'a>> {
        let reductions =
            self.engine.calculus.relations.iter().filter(|relation| relation.is_reduction);
        let redex = |rule: &'a Rule| {
            let mut fillings =
                rule.body.goals.iter().filter(|goal| matches!(goal.op, Op::Plug { .. }));
            let pattern = match (fillings.next(), fillings.next()) {
                (None, _) => &rule.head[0],
                (Some(split), Some(_)) => &split.args[1],
                (Some(_), None) => return None,
            };
            let is_of_class = self.engine.grammar[class].heads.contains(pattern.head()?.index());
            is_of_class.then_some((rule, pattern))
        };
        reductions.flat_map(|relation| &relation.rules).filter_map(redex).collect()
    }

    /// A phrase for a place of the class `at`. A name may stand for what the rule wants a value of.
    fn instance(
        &mut self,
        (rule, pattern): Redex<'a>,
        at: ClassId,
        scope: &mut Scope<'a>,
    ) -> Term<'a> {
        let (grammar, terms) = (self.engine.grammar, &self.engine.terms);
        let (head, patterns) = match pattern {
            Pattern::Node(head, patterns) => (*head, patterns),
            Pattern::Number(head, bits) => return terms.number(*head, *bits),
            Pattern::Name(head, spelling) => return terms.name(*head, spelling),
            Pattern::Slot(slot) => {
                let class = rule.body.slots[*slot].class;
                let names = self.names_of(at, scope);
                // A name of another kind, such as a location, can only be the result of a step.
                let is_made_by_steps = grammar.own(class, Role::Name).is_some();
                if !names.is_empty() && (is_made_by_steps || self.choices.chance(1, 3)) {
                    return self.choices.pick(&names);
                }
                let size = self.choices.choose([(2, 1), (2, 3), (1, 5)]);
                return self.invent(class, size, scope);
            }
        };
        self.with_parts(head, None, scope, |generator, place, scope| {
            generator.instance((rule, &patterns[place]), grammar[head].parts[place].class, scope)
        })
    }
}

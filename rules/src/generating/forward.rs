//! Cases of a theorem about one phrase, from which the other inputs can be computed.

use super::assembling::{Assembler, Recipes};
use super::grow::Generator;
use crate::checking::{Frame, Query, scope_of};
use crate::grammar::{Kind, RelationId};
use crate::lowering::{Calculus, Op, Pattern, Theorem};
use crate::terms::Term;

const TRIES: usize = 5;
/// A trivial case can fail too, so one in so many is kept.
const TRIVIAL_KEPT: u32 = 20;
/// What a case grows by after a try that missed, since it may have been too small.
const MORE_ROOM: usize = 3;

/// The hypothesis that makes the phrase.
pub struct Lead {
    goal: usize,
    relation: RelationId,
    /// The slot of the phrase.
    subject: usize,
    method: Method,
    /// In how many of eight cases it is used. The others are left to unification.
    eighths: usize,
    /// The hypotheses that the method does not meet by itself.
    rest: Query,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Assembling,
    Accreting,
}

type Values<'a> = Vec<Option<Term<'a>>>;

impl Lead {
    pub fn of<'t>(calculus: &Calculus, theorem: &'t Theorem) -> Option<&'t Lead> {
        let find = || theorem.hypothesis_goals().find_map(|goal| Lead::at(calculus, theorem, goal));
        theorem.lead.get_or_init(find).as_ref()
    }

    fn at(calculus: &Calculus, theorem: &Theorem, goal: usize) -> Option<Lead> {
        let (grammar, body) = (&calculus.grammar, &theorem.body);
        let (Op::Holds(id), args) = (body.goals[goal].op, &body.goals[goal].args) else {
            return None;
        };
        let (relation, scope) = (&calculus.relations[id], scope_of(calculus, id)?);
        let Pattern::Slot(subject) = args[relation.subject] else { return None };
        let is_closed =
            |(place, arg): (usize, &Pattern)| scope >> place & 1 == 0 || arg.slots() == 0;
        if grammar[body.slots[subject].class].kind != Kind::Sort
            || !args.iter().enumerate().all(is_closed)
        {
            return None;
        }
        let reached =
            calculus.relations.iter().zip(&relation.reaches).filter(|(_, is_reached)| **is_reached);
        let mut goals =
            reached.flat_map(|(other, _)| &other.rules).flat_map(|rule| &rule.body.goals);
        let has_calls = goals.any(|goal| matches!(goal.op, Op::Call(_)));
        let (method, eighths) = match scope != 0 && Recipes::is_compositional(calculus, id) {
            true if has_calls || relation.environments.is_empty() => (Method::Assembling, 7),
            true => (Method::Assembling, 7),
            false if has_calls && scope == 0 && relation.environments.is_empty() => {
                (Method::Accreting, 6)
            }
            false => return None,
        };
        let (mut goals, mut known): (Vec<usize>, _) =
            (theorem.hypothesis_goals().collect(), vec![subject]);
        if method == Method::Assembling {
            goals.retain(|&other| other != goal);
            known = body.slots_of(&[goal]);
        }
        let rest = Query::new(goals, &known, &theorem.roles.generated);
        rest.is_algorithm(calculus, body).then_some(Lead {
            goal,
            relation: id,
            subject,
            method,
            eighths,
            rest,
        })
    }
}

impl<'a> Generator<'_, 'a> {
    /// The values of the generated inputs of `theorem`, if this case is to be made so and can be.
    pub(super) fn forward_case(&mut self, theorem: &'a Theorem) -> Option<&'a [Option<Term<'a>>]> {
        let lead = Lead::of(self.engine.calculus, theorem).filter(|_| !self.style.is_plain)?;
        if self.choices.below(8) >= lead.eighths {
            return None;
        }
        let mut found = None;
        for _ in 0..TRIES {
            let values = match lead.method {
                Method::Assembling => self.assembled(theorem, lead),
                Method::Accreting => self.accreted_case(theorem, lead),
            };
            if let Some(case) = values.and_then(|values| self.with_the_rest(theorem, lead, &values))
            {
                found = Some(case);
                if !self.is_plainly_trivial(theorem, case) || self.choices.chance(1, TRIVIAL_KEPT) {
                    break;
                }
            }
            self.size += MORE_ROOM;
        }
        found
    }

    fn with_the_rest(
        &mut self,
        theorem: &'a Theorem,
        lead: &'a Lead,
        values: &[Option<Term<'a>>],
    ) -> Option<&'a [Option<Term<'a>>]> {
        let solutions = self
            .engine
            .within_half(|engine| engine.solutions(&theorem.body, &lead.rest, values, 1));
        solutions.ok()?.pop()
    }

    fn is_plainly_trivial(&mut self, theorem: &'a Theorem, values: &[Option<Term<'a>>]) -> bool {
        let Theorem { body, interesting, .. } = theorem;
        theorem.nontrivial.is_some()
            && self.engine.within_half(|engine| engine.matches_query(body, interesting, values))
                == Ok(false)
    }

    fn assembled(&mut self, theorem: &'a Theorem, lead: &Lead) -> Option<Values<'a>> {
        let (args, mut frame) =
            (&theorem.body.goals[lead.goal].args, Frame::new(&theorem.body, &[]));
        let closed =
            |arg: &'a Pattern| (arg.slots() == 0).then(|| self.engine.build(&mut frame, arg));
        let given: Values<'a> = args.iter().map(closed).collect();
        let parts = Assembler::new(self).judgment(lead.relation, &given)?;
        let mut pairs = args.iter().zip(parts);
        let is_met =
            pairs.all(|(arg, part)| self.engine.matches(&mut frame, arg, part) == Ok(true));
        is_met.then(|| (0..theorem.body.slots.len()).map(|slot| frame.get(slot)).collect())
    }

    fn accreted_case(&mut self, theorem: &'a Theorem, lead: &'a Lead) -> Option<Values<'a>> {
        let mut values = vec![None; theorem.body.slots.len()];
        let phrase =
            self.accreted(theorem.body.slots[lead.subject].class, |generator, phrase| {
                values[lead.subject] = Some(phrase);
                generator.with_the_rest(theorem, lead, &values).is_some()
            })?;
        values[lead.subject] = Some(phrase);
        Some(values)
    }
}

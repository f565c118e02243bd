//! Two derivations of one term, grown together.

use gainsay_calculi::coherence::{Base, Build, Constant, Language, NAT, Op, Term, Tm, Ty, Type};
use gainsay_kit::Name;

use super::call::Operator;
use super::generator::Mix;
use super::scope::{Binding, Candidate};
use super::types::{
    admits_pure, is_subtype, is_top, share_shift, share_term, share_value, unless_much_larger,
    value_type,
};
use super::{Generator, Goals, Pair, both, when};

#[derive(Clone, Copy)]
enum Form {
    Value,
    Shift,
    Variable,
    Loop,
    Application,
    Let,
    Arithmetic,
    Reset,
    Conditional,
    Predecessor,
    Countdown,
}

impl<'a> Generator<'a, '_> {
    /// One term of about `size` nodes, at both `goals`.
    pub(super) fn term(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        self.part("term", |g| {
            let goals = g.perhaps_slipped(goals, size);
            let mut inner = goals;
            let subsumed = both(|side| {
                let below = g.goal_below(goals[side], size);
                inner[side] = below.unwrap_or(goals[side]);
                if !share_term(inner) {
                    inner[side] = goals[side];
                }
                below.is_some()
            });
            let terms = g.some_form(inner, subsumed != [false; 2], size);
            both(|side| match subsumed[side] {
                true => g.subsumed(terms[side], inner[side], goals[side]),
                false => terms[side],
            })
        })
    }

    /// The type to which a subsumption is to be applied, if there is to be one.
    fn goal_below(&mut self, goal: Ty<'a>, size: usize) -> Option<Ty<'a>> {
        // Lifting ends the effects below it, so it comes mostly near the leaves.
        let lift = if self.abandoned {
            10
        } else if size > 4 {
            1
        } else {
            3
        };
        let lift = when(!goal.is_pure() && admits_pure(goal), lift);
        let telling = if goal == NAT { 1 } else { 2 };
        match self.choices.weighted(&[
            16 - self.mix.subsumptions,
            telling * self.mix.subsumptions,
            lift,
        ]) {
            0 => None,
            1 => Some(unless_much_larger(self.subtype(goal), goal)),
            _ => Some(value_type(goal)),
        }
    }

    /// `goals`, or once in a near miss a type beside them, which only loose typing rules accept.
    fn perhaps_slipped(&mut self, goals: Goals<'a>, size: usize) -> Goals<'a> {
        if !(self.slip && self.choices.chance(1, 2 + size as u32)) {
            return goals;
        }
        self.slip = false;
        self.choices.gamble();
        [match self.choices.below(3) {
            0 => self.any_type(1),
            1 => self.subtype(goals[0]),
            _ => self.supertype(goals[0]),
        }; 2]
    }

    fn some_form(&mut self, goals: Goals<'a>, subsumed: bool, size: usize) -> Pair<'a> {
        let candidates = self.scope.candidates(goals, size > 1);
        let form = self.choices.choose(self.form_weights(goals, &candidates, subsumed, size));
        if size <= 3 && matches!(form, Form::Arithmetic | Form::Conditional) {
            self.spare = self.spare.saturating_sub(1);
        }
        let size = size.saturating_sub(1);
        match form {
            Form::Value => self.value(goals, size),
            Form::Shift => self.shift(goals, size),
            Form::Variable => self.variable(&candidates, goals, size),
            Form::Loop => self.endless(goals),
            Form::Application => self.application(Operator::Any, goals, size),
            Form::Let => self.application(Operator::Lambda, goals, size),
            Form::Arithmetic => self.arithmetic(goals, size),
            Form::Reset => self.reset(goals, size),
            Form::Conditional => self.conditional(goals, size),
            Form::Predecessor => self.predecessor(goals, size),
            Form::Countdown => self.application(Operator::Countdown, goals, size),
        }
    }

    fn form_weights(
        &self,
        goals: Goals<'a>,
        candidates: &[Candidate],
        subsumed: bool,
        size: usize,
    ) -> [(u32, Form); 11] {
        let Mix { control, calls, looping, .. } = self.mix;
        let (values, room) = (goals.map(value_type), size > 2);
        let numeric = values.iter().all(|a| is_subtype(NAT, a));
        let functional = values.iter().any(|a| matches!(a, Type::Arrow(..)));
        let value = if functional {
            24
        } else if room {
            1
        } else {
            8
        };

        let mut unused = candidates.iter().filter(|found| !found.used);
        let variable = match unused.next() {
            Some(found) if found.arity > 0 || !room => 60,
            _ if !room => 10,
            _ if candidates.iter().any(|found| found.arity > 0) => 8,
            _ => 1,
        };
        // Several unused variables need a form that joins them, however little room is left.
        let join = when(self.spare > 0 && unused.next().is_some(), 50);
        let testable = || {
            self.scope.unused_result().is_some_and(|types| types.iter().all(|a| is_subtype(a, NAT)))
        };
        let test =
            when(self.spare > 0 && !numeric && !functional && variable < 60 && testable(), 30);
        let joinable =
            numeric && (self.language == Language::Shift0 || goals.into_iter().all(admits_pure));

        let nested = self.scope.ends_in_continuation();
        let shift = control
            * if nested {
                8
            } else if functional || !room {
                3
            } else {
                1
            }
            / 2;
        let reset = if goals.iter().any(|goal| goal.is_pure()) { control } else { control / 2 };

        // A loop shows most where the sides may differ on when to run it, or on whether to.
        let telling = 1
            + 2 * u32::from(subsumed)
            + 2 * u32::from(functional)
            + u32::from(goals[0] != goals[1]);
        let looping = when(self.abandoned, 20) + (telling * looping).div_ceil(2 + size as u32 / 2);
        [
            (when(share_value(goals), value), Form::Value),
            (when(share_shift(goals), shift.max(1)), Form::Shift),
            (when(!candidates.is_empty(), variable), Form::Variable),
            (when(self.loops > 0, looping), Form::Loop),
            (when(room, calls), Form::Application),
            (when(room, 4), Form::Let),
            (when(joinable, when(room, 12) + join), Form::Arithmetic),
            (when(room && self.language.has_effects(), reset), Form::Reset),
            (when(size > 3, 2) + when(!numeric, join / 2) + test, Form::Conditional),
            (when(size > 1 && numeric && goals.into_iter().all(admits_pure), 1), Form::Predecessor),
            (when(size > 8, 2), Form::Countdown),
        ]
    }

    pub(super) fn both_raised(
        &mut self,
        terms: Pair<'a>,
        types: Goals<'a>,
        goals: Goals<'a>,
    ) -> Pair<'a> {
        both(|side| self.raised(terms[side], types[side], goals[side]))
    }

    /// A constant or a function.
    pub(super) fn value(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let types = match goals.map(value_type) {
            [a, b] if is_top(a) && is_top(b) => self.related_types(1),
            [top, a] | [a, top] if is_top(top) => [a, a],
            other => other,
        };
        let (terms, types) = match types {
            [&Type::Base(b), &Type::Base(c)] => {
                let constant = self.constant(b.min(c));
                ([self.cx.alloc(Term::Const(constant)); 2], [constant.ty(); 2])
            }
            [&Type::Arrow(a, t), &Type::Arrow(b, u)] => {
                (self.function([a, b], [t, u], size), types)
            }
            [Type::Unit, Type::Unit] => ([&Term::Const(Constant::Unit); 2], types),
            [a, b] if is_top(a) || is_top(b) => (self.value(types, size), types),
            [a, b] => unreachable!("no value has the types `{a}` and `{b}`"),
        };
        self.both_raised(terms, types, goals)
    }

    pub(super) fn constant(&mut self, base: Base) -> Constant {
        let number = match base {
            Base::Bool => 2 * self.choices.below(2) as u64,
            Base::Ord => self.choices.below(3) as u64,
            Base::Nat => self.number(),
        };
        Constant::Base(base, number)
    }

    /// Mostly a small number, and seldom one that makes arithmetic wrap.
    pub(super) fn number(&mut self) -> u64 {
        match self.choices.weighted(&[48, 12, 3, 1]) {
            0 => self.choices.below(5) as u64,
            1 => self.choices.below(16) as u64,
            2 => self.choices.below(256) as u64,
            _ => u64::MAX >> self.choices.below(2),
        }
    }

    /// A `\` or a `fix`, of exactly the types `parameters -> results`.
    fn function(&mut self, parameters: Goals<'a>, results: Goals<'a>, size: usize) -> Pair<'a> {
        let cx = self.cx;
        let looping = when(self.loops > 0, self.mix.looping);
        let form = self.choices.weighted(&[24, when(size > 0, self.mix.expansions), 1, looping]);
        let x = self.name();
        let parameter = Binding::new(x, parameters);
        let bodies = match form {
            0 => self.under(parameter, |g| g.term(results, size)),
            1 => self.under(Binding::hidden(x), |g| g.passed_on(x, parameters, results, size)),
            2 => {
                let f = self.under(parameter, |g| g.name());
                let body = |g: &mut Self| g.under(parameter, |g| g.term(results, size));
                let bodies = self.under(Binding::hidden(f), body);
                return both(|i| cx.alloc(Term::Fix(f, x, parameters[i], results[i], bodies[i])));
            }
            _ => return self.endless_function(parameters, results),
        };
        both(|side| cx.lam(x, parameters[side], bodies[side]))
    }

    /// `shift0 k. e`, or in a target `\!k. e`.
    fn shift(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let cx = self.cx;
        let parts = goals.map(|goal| goal.computation().expect("both goals are computations"));
        let continuations = parts.map(|(a, t, _)| cx.arrow(a, t));
        let k = self.name();
        let dropped = self.choices.chance(1, 3);
        let binding = if dropped { Binding::hidden(k) } else { Binding::new(k, continuations) };
        let binding = Binding { is_continuation: true, ..binding };
        let bodies = self.under(binding, |g| g.term(parts.map(|(_, _, u)| u), size));
        self.abandoned |= dropped;
        let form = if self.language.is_source() { Term::Shift } else { Term::LamK };
        both(|side| cx.alloc(form(k, continuations[side], bodies[side])))
    }

    /// `<e>`, or in a target `e v` by T-KApp.
    fn reset(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let cx = self.cx;
        let values = match self.choices.weighted(&[6, 2, 1]) {
            0 => [NAT; 2],
            1 if share_term(goals.map(value_type)) => goals.map(value_type),
            _ => self.argument_types(),
        };
        if self.language.is_source() {
            let delimited = both(|side| self.computation(values[side], values[side], goals[side]));
            let outside = self.abandoned;
            let bodies = self.term(delimited, size);
            self.abandoned = outside;
            return bodies.map(|e| cx.alloc(Term::Reset(e)));
        }
        let (answer, (first, second)) = (self.answer_type(), self.choices.split(size));
        let computations =
            self.term(both(|i| self.computation(values[i], answer, goals[i])), first);
        let wanted = values.map(|a| cx.arrow(a, answer));
        let continuations = self.continuation(wanted, second);
        both(|side| cx.app(computations[side], continuations[side]))
    }

    /// A value of the function types `goals`; in a near miss, any term.
    fn continuation(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let terms = self.term(goals, size);
        if terms[0].is_value() {
            return terms;
        }
        if std::mem::take(&mut self.slip) {
            self.choices.gamble();
            return terms;
        }
        let y = self.cx.fresh(Name::short("y"));
        both(|side| match goals[side] {
            Type::Arrow(a, _) => self.cx.lam(y, a, self.cx.app(terms[side], self.cx.var(y))),
            _ => terms[side],
        })
    }

    /// `e + e` or `e * e`. Each side takes T-Op or T-EOp.
    fn arithmetic(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let cx = self.cx;
        let op = self.choices.choose([(3, Op::Add), (1, Op::Multiply)]);
        let pure = goals.into_iter().all(admits_pure);
        let in_cps = if pure { self.sides_in_cps(goals) } else { [true; 2] };
        let operand_types = |g: &Self, middles: [Option<Ty<'a>>; 2]| {
            let sides = both(|side| match goals[side].computation().filter(|_| in_cps[side]) {
                Some((_, u3, u1)) => {
                    let u2 = middles[side].unwrap_or(u1);
                    [g.computation(NAT, u2, u1), g.computation(NAT, u3, u2)]
                }
                None => [NAT; 2],
            });
            both(|operand| sides.map(|side| side[operand]))
        };
        let middles = self.middle_answers(goals);
        let [left, right] = Some(operand_types(self, middles))
            .filter(|types| types.iter().all(|types| share_term(*types)))
            .unwrap_or_else(|| operand_types(self, [None; 2]));
        let (first, second) = self.choices.split(size);
        let (left, right) = (self.term(left, first), self.term(right, second));
        both(|i| match in_cps[i] {
            true => cx.alloc(Term::EffectBinary(op, left[i], right[i])),
            false => self.raised(cx.alloc(Term::Binary(op, left[i], right[i])), NAT, goals[i]),
        })
    }

    fn predecessor(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let terms: [Tm<'a>; 2] = self.term([NAT; 2], size).map(|e| self.cx.alloc(Term::Pred(e)));
        self.both_raised(terms, [NAT; 2], goals)
    }

    fn conditional(&mut self, goals: Goals<'a>, size: usize) -> Pair<'a> {
        let tests = self.term([NAT; 2], size / 4);
        let (first, second) = self.choices.split(size - size / 4);
        let (zero, other) = (self.term(goals, first), self.term(goals, second));
        both(|side| self.cx.alloc(Term::If0(tests[side], zero[side], other[side])))
    }
}

#[cfg(test)]
mod tests {
    use gainsay_calculi::coherence::{Cx, Gamma, Rules, parse_type, type_of};
    use gainsay_kit::Session;

    use super::*;
    use gainsay_kit::Choices;

    #[test]
    fn the_simplest_choices_meet_goals_that_only_a_shift_can() {
        let (rules, session, mut choices) = (Rules::default(), Session::new(0), Choices::new());
        let cx = Cx { rules: &rules, session: &session };
        let goals =
            ["Nat[Nat]Nat", "(Nat -> Nat)[Nat[Nat]Nat]Nat"].map(|t| parse_type(cx, t).unwrap());
        let terms = Generator::without_mix(cx, &mut choices, Language::Shift0).term(goals, 0);
        assert_eq!(terms.map(|e| type_of(cx, Gamma::closed(Language::Shift0), e).unwrap()), goals);
    }
}

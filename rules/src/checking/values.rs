//! The value of a phrase of a program or a case, in which calls may stand but no metavariable.

use super::engine::{Engine, Halt};
use crate::grammar::{Form, Phrase, Role};
use crate::lowering::{Arithmetic, Op};
use crate::problem::Problem;
use crate::reading::binding;
use crate::terms::{Parts, Replacement, Term};

impl<'a> Engine<'a> {
    pub fn evaluate(&mut self, phrase: &Phrase) -> Result<Term<'a>, Problem> {
        match self.value_of(phrase.bare())? {
            Ok(Some(term)) if !term.is_too_large() => Ok(term),
            Ok(None) => Err(phrase.place.error("this is undefined")),
            _ => Err(phrase.place.error("this is too large, or computing it does not end")),
        }
    }

    fn value_of(&mut self, phrase: &Phrase) -> Result<Result<Option<Term<'a>>, Halt>, Problem> {
        let grammar = self.grammar;
        let own = |role| {
            grammar.own(phrase.sort, role).ok_or_else(|| phrase.place.error("expected a phrase"))
        };
        let id = match &phrase.form {
            Form::Node(id, _) => *id,
            Form::Number(number) => {
                return Ok(Ok(Some(self.terms.number(own(Role::Number)?, *number as u64))));
            }
            Form::Name(name) | Form::Metavariable(name, _) => {
                return Ok(Ok(Some(self.terms.name(own(Role::Name)?, self.terms.text(name)))));
            }
        };
        match grammar[id].role {
            Role::Substitute => return self.substituted(phrase).map(|term| Ok(Some(term))),
            Role::Computed => {
                let mut args = Vec::new();
                let sum = self.sum(&phrase.parts()[0], &mut args)?;
                return Ok(self.compute(&sum, &args, own(Role::Number)?));
            }
            _ => {}
        }
        let parts = phrase
            .parts()
            .iter()
            .map(|part| self.evaluate(part))
            .collect::<Result<Parts<'a>, _>>()?;
        let op = match grammar[id].role {
            Role::Call(function) => Op::Call(function),
            Role::Outcome(_) => Op::Call(grammar.function_of_outcome(id)),
            Role::Plug => Op::Plug { context: grammar.context_of(&phrase.parts()[0]), after: None },
            Role::Append => Op::Append,
            Role::Remove => Op::Remove,
            Role::Entry => {
                let empty = self.terms.node(own(Role::Empty)?, &[]);
                return Ok(Ok(Some(self.terms.extend(empty, self.terms.node(id, &parts)))));
            }
            _ => return Ok(Ok(Some(self.terms.node(id, &parts)))),
        };
        Ok(self.value(&Default::default(), op, &parts))
    }

    fn substituted(&mut self, phrase: &Phrase) -> Result<Term<'a>, Problem> {
        let mut list = Vec::new();
        for [name, new] in binding::replacements(self.grammar, &phrase.parts()[1]) {
            list.push(Replacement {
                name: self.evaluate(name)?,
                new: self.evaluate(new)?,
                sort: new.sort,
            });
        }
        let term = self.evaluate(&phrase.parts()[0])?;
        Ok(self.terms.substitute(term, phrase.sort, &list))
    }

    fn sum(&mut self, phrase: &Phrase, args: &mut Vec<Term<'a>>) -> Result<Arithmetic, Problem> {
        Ok(match (&phrase.bare().form, phrase.role(self.grammar)) {
            (Form::Number(number), _) => Arithmetic::Literal(*number),
            (_, Some(Role::Arithmetic(operator))) => {
                let operands: Result<_, _> =
                    phrase.parts().iter().map(|part| self.sum(part, args)).collect();
                Arithmetic::Apply(operator, operands?)
            }
            _ => {
                args.push(self.evaluate(phrase)?);
                Arithmetic::Argument(args.len() - 1)
            }
        })
    }
}

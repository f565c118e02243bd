//! A phrase or a formula as it is written.

use super::{ClassId, Grammar, ProductionId, Role};
use crate::problem::Place;

#[derive(Clone, Debug)]
pub struct Phrase {
    pub form: Form,
    /// The least sort that it has.
    pub sort: ClassId,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum Form {
    Metavariable(String, ClassId),
    /// A name that stands for itself.
    Name(String),
    Number(i128),
    /// A production with its parts. Parentheses are a production too.
    Node(ProductionId, Vec<Phrase>),
}

impl Phrase {
    /// The phrase without the parentheses around it.
    pub fn bare(&self) -> &Phrase {
        match &self.form {
            Form::Node(ProductionId::GROUP, parts) => parts[0].bare(),
            _ => self,
        }
    }

    pub fn role(&self, grammar: &Grammar) -> Option<Role> {
        match self.bare().form {
            Form::Node(production, _) => Some(grammar[production].role),
            _ => None,
        }
    }

    pub fn parts(&self) -> &[Phrase] {
        match &self.bare().form {
            Form::Node(_, parts) => parts,
            _ => &[],
        }
    }

    pub fn metavariable(&self) -> Option<(&str, ClassId)> {
        match &self.bare().form {
            Form::Metavariable(name, class) => Some((name, *class)),
            _ => None,
        }
    }

    /// Shows `visit` the phrase and all within it, outer ones first.
    pub fn walk<'p>(&'p self, visit: &mut impl FnMut(&'p Phrase)) {
        visit(self);
        if let Form::Node(_, parts) = &self.form {
            for part in parts {
                part.walk(visit);
            }
        }
    }

    /// Each occurrence of a metavariable, from left to right.
    pub fn metavariables(&self) -> Vec<(&str, ClassId)> {
        let mut found = Vec::new();
        self.walk(&mut |phrase| {
            if let Form::Metavariable(name, class) = &phrase.form {
                found.push((name.as_str(), *class));
            }
        });
        found
    }

    /// The operands of a chain of the connective `role`, or the formula itself.
    pub fn operands(&self, grammar: &Grammar, role: Role) -> Vec<&Phrase> {
        match self.role(grammar) == Some(role) {
            true => self.parts().iter().flat_map(|part| part.operands(grammar, role)).collect(),
            false => vec![self.bare()],
        }
    }

    /// Its text, with the spacing of its productions and its own parentheses.
    pub fn text(&self, grammar: &Grammar) -> String {
        self.text_with(grammar, &mut |_| None)
    }

    /// As [`Phrase::text`], but `instead` may give another text for any phrase within it.
    pub fn text_with(
        &self,
        grammar: &Grammar,
        instead: &mut dyn FnMut(&Phrase) -> Option<String>,
    ) -> String {
        if let Some(text) = instead(self) {
            return text;
        }
        let (production, mut parts) = match &self.form {
            Form::Metavariable(text, _) | Form::Name(text) => return text.clone(),
            Form::Number(number) => return number.to_string(),
            Form::Node(production, parts) => (&grammar[*production], parts.iter()),
        };
        let mut text = String::new();
        for item in &production.items {
            if item.is_spaced {
                text.push(' ');
            }
            match item.token {
                Some(_) => text.push_str(&item.text),
                None => text.extend(parts.next().map(|part| part.text_with(grammar, instead))),
            }
        }
        text
    }
}

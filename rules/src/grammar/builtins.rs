//! The phrases and formulas that every file has, as productions like any other.

use gainsay_kit::Outcome;

use super::notation::{Notation, Piece};
use super::production::{Level, Side};
use super::{
    Class, ClassId, Comparison, Grammar, Kind, Operator, ProductionId, RelationId, Role, RunKind,
};

/// What messages call the built-in classes, in the order of their ids.
const CLASS_NAMES: [&str; ClassId::FIRST_DECLARED] = [
    "phrase",
    "name",
    "environment",
    "formula",
    "judgment",
    "clause",
    "conclusion",
    "number",
    "replacement `x := N`",
    "outcome",
];

const fn level(side: Side, height: i32) -> Option<Level> {
    Some(Level { height, side })
}

impl Grammar {
    pub fn new() -> Grammar {
        let class = |(index, name): (usize, &str)| Class {
            name: name.to_owned(),
            sort: ClassId::new(index),
            ..Class::default()
        };
        Grammar {
            classes: CLASS_NAMES.into_iter().enumerate().map(class).collect(),
            ..Grammar::default()
        }
    }

    /// Makes the built-in classes include what they should of the declared ones.
    pub(super) fn include_in_builtins(&mut self) {
        let mut pairs = vec![
            (ClassId::ANY, ClassId::OUTCOME),
            (ClassId::FORMULA, ClassId::JUDGMENT),
            (ClassId::CONCLUSION, ClassId::JUDGMENT),
            (ClassId::CONCLUSION, ClassId::CLAUSE),
        ];
        for class in self.declared_classes() {
            pairs.push((ClassId::ANY, class));
            match self[class].kind {
                Kind::Names => pairs.push((ClassId::ANY_NAME, class)),
                Kind::Environment | Kind::Map => pairs.push((ClassId::ANY_ENVIRONMENT, class)),
                Kind::Integers | Kind::Naturals => pairs.push((ClassId::ARITHMETIC, class)),
                _ => {}
            }
        }
        for (outer, inner) in pairs {
            self[outer].inclusions.push((String::new(), inner));
        }
    }

    /// Adds a production from `template`, in which `_` is the next of `parts`, a space is a space,
    /// and `·` parts two pieces that have no space between them.
    fn builtin(
        &mut self,
        sort: ClassId,
        role: Role,
        template: &str,
        parts: &[ClassId],
        level: Option<Level>,
    ) -> ProductionId {
        let (mut pieces, mut parts) = (Vec::new(), parts.iter().copied());
        for (place, spaced) in template.split_whitespace().enumerate() {
            for (inner_place, text) in spaced.split('·').enumerate() {
                let class = if text == "_" { parts.next() } else { None };
                let is_spaced = place > 0 && inner_place == 0;
                pieces.push(Piece { text: text.to_owned(), is_spaced, is_quoted: false, class });
            }
        }
        self.add(sort, role, &Notation::new(pieces, level))
    }

    /// The productions whose ids are fixed.
    pub(super) fn add_first_productions(&mut self) {
        let any = ClassId::ANY;
        self.builtin(any, Role::Internal, "", &[], None);
        self.builtin(any, Role::Internal, "", &[], None);
        self.builtin(any, Role::Group, "(·_·)", &[any], None);
        for outcome in Outcome::ALL {
            self.builtin(ClassId::OUTCOME, Role::Ending(outcome), "", &[], None);
        }
    }

    pub(super) fn add_builtins(&mut self) {
        for class in self.declared_classes() {
            self.add_phrases_of(class);
        }
        let (any, replacements) = (ClassId::ANY, ClassId::REPLACEMENTS);
        self.builtin(any, Role::Substitute, "_·[·_·]", &[any, replacements], None);
        self.builtin(replacements, Role::Replacement, "_ := _", &[ClassId::ANY_NAME, any], None);
        let both = [replacements; 2];
        self.builtin(replacements, Role::Replacements, "_·, _", &both, level(Side::Left, 1));
        self.add_outcomes();
        self.add_arithmetic();
        self.add_formulas();
    }

    fn add_phrases_of(&mut self, class: ClassId) {
        let kind = self[class].kind;
        if kind == Kind::Names {
            self.builtin(class, Role::Name, "", &[], None);
        }
        if kind.is_number() {
            self.builtin(class, Role::Number, "", &[], None);
            self.builtin(class, Role::Computed, "$·(·_·)", &[ClassId::ARITHMETIC], None);
        }
        if kind.is_environment() {
            self.builtin(class, Role::Empty, "empty", &[], None);
            self.builtin(class, Role::Extended, "_ _", &[class, ClassId::ANY], None);
            self.builtin(class, Role::Append, "_·, _", &[class, class], level(Side::Left, 0));
            let parts = [class, ClassId::ANY_NAME];
            self.builtin(class, Role::Remove, "_ - _", &parts, level(Side::Left, 0));
        }
    }

    fn add_outcomes(&mut self) {
        let outcome = ClassId::OUTCOME;
        for (place, (id, class)) in self.languages.clone().into_iter().enumerate() {
            let sort = self.sort_of(class);
            let is_first_of_its_sort = self.languages_of(sort)[0] == place;
            if is_first_of_its_sort {
                self.builtin(outcome, Role::Outcome(None), "outcome·(·_·)", &[sort], None);
            }
            let template = format!("outcome·(·_·, {id}·)");
            self.builtin(outcome, Role::Outcome(Some(place)), &template, &[sort], None);
        }
        for ending in Outcome::ALL.into_iter().filter(|&ending| ending != Outcome::OutOfFuel) {
            let template = format!("_ is {}", ending.word());
            self.builtin(ClassId::FORMULA, Role::Is(ending), &template, &[outcome], None);
        }
    }

    fn add_arithmetic(&mut self) {
        let number = ClassId::ARITHMETIC;
        for (operator, template, level) in [
            (Operator::Add, "_ + _", level(Side::Left, 1)),
            (Operator::Subtract, "_ - _", level(Side::Left, 1)),
            (Operator::Multiply, "_ * _", level(Side::Left, 2)),
            (Operator::Divide, "_ / _", level(Side::Left, 2)),
            (Operator::Modulo, "_ mod _", level(Side::Left, 2)),
            (Operator::Quotient, "_ quot _", level(Side::Left, 2)),
            (Operator::Negate, "-·_", level(Side::Right, 3)),
            (Operator::Min, "min·(·_·, _·)", None),
            (Operator::Max, "max·(·_·, _·)", None),
        ] {
            self.builtin(number, Role::Arithmetic(operator), template, &[number; 2], level);
        }
        for (comparison, template) in [
            (Comparison::Less, "$·(·_ < _·)"),
            (Comparison::AtMost, "$·(·_ <= _·)"),
            (Comparison::Greater, "$·(·_ > _·)"),
            (Comparison::AtLeast, "$·(·_ >= _·)"),
        ] {
            self.builtin(ClassId::FORMULA, Role::Compare(comparison), template, &[number; 2], None);
        }
    }

    fn add_formulas(&mut self) {
        let (any, name, formula) = (ClassId::ANY, ClassId::ANY_NAME, ClassId::FORMULA);
        let environment = ClassId::ANY_ENVIRONMENT;
        self.builtin(ClassId::CLAUSE, Role::Clause, "_ = _", &[any, any], None);
        for (role, template, parts, level) in [
            (Role::Equal, "_ = _", [any, any], None),
            (Role::Differ, "_ != _", [any, any], None),
            (Role::Lookup, "_ in _", [environment, environment], None),
            (Role::Absent, "_ notin _", [name, environment], None),
            (Role::Fresh, "_ fresh", [name, name], None),
            (Role::Free, "_ free in _", [name, any], None),
            (Role::Or, "_ or _", [formula, formula], level(Side::Left, 1)),
            (Role::And, "_ and _", [formula, formula], level(Side::Left, 2)),
            (Role::Not, "not _", [formula, formula], level(Side::Right, 3)),
            (Role::Given, "_ given _", [ClassId::JUDGMENT; 2], level(Side::Neither, 4)),
        ] {
            self.builtin(formula, role, template, &parts, level);
        }
    }

    /// The formulas about the runs of a reduction, whose head is `step`.
    pub(super) fn add_runs(&mut self, relation: RelationId, step: &Notation) {
        let kinds = [
            (RunKind::Any, "*"),
            (RunKind::Some, "+"),
            (RunKind::Finished, "!"),
            (RunKind::Loops, "..."),
        ];
        let arrow = &step.pieces[1].text;
        let arrow_id = self.tokens.id(arrow);
        let spellings = self.tokens.spellings(arrow_id).to_vec();
        for (kind, mark) in kinds {
            let mut pieces = step.pieces.clone();
            pieces[1].text = format!("{arrow}{mark}");
            for spelling in &spellings {
                let spelling: String = spelling.iter().collect();
                self.tokens.alias(&format!("{spelling}{mark}"), &pieces[1].text);
            }
            pieces.truncate(if kind == RunKind::Loops { 2 } else { 3 });
            self.add(ClassId::FORMULA, Role::Run(relation, kind), &Notation::new(pieces, None));
        }
    }

    /// Gives `sort` a hole, and a way to fill one, unless it has them.
    pub(super) fn add_hole(&mut self, sort: ClassId) {
        if self.own(sort, Role::Hole).is_none() {
            self.builtin(sort, Role::Hole, "[]", &[], None);
            self.builtin(sort, Role::Plug, "_·[·_·]", &[sort, sort], None);
        }
    }
}

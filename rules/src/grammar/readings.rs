//! Which readings of a text make sense, and which of several is meant.

use super::chart::{Chart, DEEPEST_NESTING, Entry, EntryId, Parts, ReadAs, Reading};
use super::{ClassId, Form, Kind, Phrase, Production, ProductionId, Role};

/// Penalties for a name or a number of the wrong kind are far below this.
const PENALTY: u32 = 10_000;

pub enum Unclear {
    /// Two readings of one stretch, neither of which is to be preferred.
    Ambiguous(Box<[Phrase; 2]>),
    TooDeep,
}

impl<'c> Chart<'c> {
    fn first_reading(&self, entry: u32) -> &ReadAs {
        match &self.entries[entry as usize].readings[0].form {
            ReadAs::Node(ProductionId::GROUP, parts) => self.first_reading(parts[0]),
            form => form,
        }
    }

    pub fn production_of(&self, entry: u32) -> Option<&'c Production> {
        match self.first_reading(entry) {
            ReadAs::Node(id, _) => Some(&self.reader.grammar[*id]),
            _ => None,
        }
    }

    /// Whether `entry` is a metavariable for a context, or a call that gives one.
    pub fn is_context(&self, entry: u32) -> bool {
        let grammar = self.reader.grammar;
        let class = match (self.first_reading(entry), self.production_of(entry).map(|p| p.role)) {
            (ReadAs::Metavariable(class), _) => *class,
            (_, Some(Role::Call(function))) => grammar.functions[function].result.1,
            _ => return false,
        };
        grammar[class].kind == Kind::Context
    }

    /// The sort of the phrase of `production` with `parts`, and its penalty, if it makes sense.
    pub fn judge(&self, production: &Production, parts: &Parts) -> Option<(ClassId, u32)> {
        let grammar = self.reader.grammar;
        let sort = |part: usize| self.entries[parts[part] as usize].sort;
        let role = |part: usize| self.production_of(parts[part]).map(|inner| inner.role);
        let is_foreign = |role: Role| self.reader.owner.is_some_and(|owner| owner != role);
        let penalty = match production.role {
            Role::Substitute => return Some(self.judge_substitution(parts)),
            Role::Equal | Role::Differ => self.comparison_penalty(sort(0), sort(1))?,
            Role::Clause => {
                let call = role(0).filter(|role| matches!(role, Role::Call(_)))?;
                grammar
                    .includes(sort(0), sort(1))
                    .then_some(u32::from(is_foreign(call)) * PENALTY)?
            }
            Role::Judgment(_) => u32::from(is_foreign(production.role)) * PENALTY,
            Role::Lookup if role(0) != Some(Role::Entry) || sort(0) != sort(1) => return None,
            Role::Lookup | Role::Absent | Role::Free => sort(1).index() as u32,
            // `-7` is a number, and not the negation of one.
            Role::Arithmetic(super::Operator::Negate) => PENALTY,
            Role::Computed => production.sort.index() as u32,
            Role::Replacement => {
                let fits = grammar.includes(sort(1), sort(0))
                    || grammar.classes.iter().any(|both| {
                        both.kind == Kind::Sort
                            && [0, 1].iter().all(|&p| both.includes.contains(sort(p).index()))
                    });
                fits.then_some(0)?
            }
            _ => 0,
        };
        Some((production.sort, penalty))
    }

    /// Phrases are compared at the least sort that has both, and then at the first declared.
    fn comparison_penalty(&self, left: ClassId, right: ClassId) -> Option<u32> {
        let grammar = self.reader.grammar;
        let sorts = [ClassId::OUTCOME].into_iter().chain(grammar.declared_classes());
        let common: Vec<ClassId> = sorts
            .filter(|&sort| grammar.sort_of(sort) == sort)
            .filter(|&sort| grammar.includes(sort, left) && grammar.includes(sort, right))
            .collect();
        let is_least = |sort: &&ClassId| {
            common
                .iter()
                .all(|&other| !grammar.includes(**sort, other) || grammar.includes(other, **sort))
        };
        common.iter().find(is_least).map(|sort| sort.index() as u32)
    }

    /// A substitution takes the shortest phrase before it, and prefers replacements of its sort.
    fn judge_substitution(&self, parts: &Parts) -> (ClassId, u32) {
        let grammar = self.reader.grammar;
        let subject = &self.entries[parts[0] as usize];
        let mut sort = subject.sort;
        if let (Kind::Names, ReadAs::Node(id, replacement)) =
            (grammar[sort].kind, self.first_reading(parts[1]))
            && grammar[*id].role == Role::Replacement
        {
            let new = self.entries[replacement[1] as usize].sort;
            let has_both =
                |&both: &ClassId| grammar.includes(both, sort) && grammar.includes(both, new);
            sort =
                [new].into_iter().chain(grammar.declared_classes()).find(has_both).unwrap_or(sort);
        }
        (grammar.sort_of(sort), (subject.end - subject.start) as u32)
    }

    /// The one reading of the whole text, which each of `entries` covers.
    pub fn choose(&self, entries: &[EntryId]) -> Result<Phrase, Unclear> {
        let mut chooser = Chooser { chart: self, costs: vec![None; self.entries.len()], depth: 0 };
        let mut readings = Vec::new();
        for entry in entries.iter().map(|&entry| &self.entries[entry]) {
            readings.extend(entry.readings.iter().map(|reading| (entry, reading)));
        }
        chooser.best_of(&readings, ClassId::ANY)
    }
}

struct Chooser<'c> {
    chart: &'c Chart<'c>,
    /// The least sum of penalties of each entry.
    costs: Vec<Option<u64>>,
    depth: usize,
}

impl<'c> Chooser<'c> {
    fn cost(&mut self, reading: &Reading) -> Result<u64, Unclear> {
        let mut sum = u64::from(reading.penalty);
        let ReadAs::Node(_, parts) = &reading.form else { return Ok(sum) };
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return Err(Unclear::TooDeep);
        }
        for &part in parts {
            if self.costs[part as usize].is_none() {
                let mut least = u64::MAX;
                for reading in &self.chart.entries[part as usize].readings {
                    least = least.min(self.cost(reading)?);
                }
                self.costs[part as usize] = Some(least);
            }
            sum += self.costs[part as usize].unwrap_or(0);
        }
        self.depth -= 1;
        Ok(sum)
    }

    /// The cheapest of `readings`. `subject` is the sort that a substitution around them works on.
    fn best_of(
        &mut self,
        readings: &[(&'c Entry, &'c Reading)],
        subject: ClassId,
    ) -> Result<Phrase, Unclear> {
        let mut ranked = Vec::new();
        for &(entry, reading) in readings {
            let cost = if readings.len() > 1 { self.cost(reading)? } else { 0 };
            ranked.push(((cost, self.misfit(reading, subject)), entry, reading));
        }
        ranked.sort_by_key(|(rank, ..)| *rank);
        let best = self.phrase(ranked[0].1, ranked[0].2, subject)?;
        match ranked.get(1).filter(|second| second.0 == ranked[0].0) {
            None => Ok(best),
            Some(&(_, entry, reading)) => {
                Err(Unclear::Ambiguous(Box::new([best, self.phrase(entry, reading, subject)?])))
            }
        }
    }

    /// How badly a replacement fits the phrase of the sort `subject` that it is made in.
    fn misfit(&self, reading: &Reading, subject: ClassId) -> u8 {
        let grammar = self.chart.reader.grammar;
        match &reading.form {
            ReadAs::Node(id, parts) if grammar[*id].role == Role::Replacement => {
                let sort = self.chart.entries[parts[1] as usize].sort;
                u8::from(!grammar.includes(subject, sort))
                    + u8::from(!grammar.can_hold(subject, sort))
            }
            _ => 0,
        }
    }

    fn phrase(
        &mut self,
        entry: &'c Entry,
        reading: &'c Reading,
        subject: ClassId,
    ) -> Result<Phrase, Unclear> {
        let chart = self.chart;
        let text = chart.text.slice(entry.start, entry.end);
        let form = match &reading.form {
            ReadAs::Metavariable(class) => Form::Metavariable(text.to_string(), *class),
            ReadAs::Name => Form::Name(text.to_string()),
            ReadAs::Number(number) => Form::Number(*number),
            ReadAs::Node(id, parts) => {
                let is_substitution = chart.reader.grammar[*id].role == Role::Substitute;
                let subject = if is_substitution { entry.sort } else { subject };
                self.depth += 1;
                if self.depth > DEEPEST_NESTING {
                    return Err(Unclear::TooDeep);
                }
                let mut phrases = Vec::with_capacity(parts.len());
                for part in parts.iter().map(|&part| &chart.entries[part as usize]) {
                    phrases.push(match &part.readings[..] {
                        [only] => self.phrase(part, only, subject)?,
                        all => {
                            let all: Vec<_> = all.iter().map(|reading| (part, reading)).collect();
                            self.best_of(&all, subject)?
                        }
                    });
                }
                self.depth -= 1;
                Form::Node(*id, phrases)
            }
        };
        Ok(Phrase { form, sort: entry.sort, place: text.place() })
    }
}

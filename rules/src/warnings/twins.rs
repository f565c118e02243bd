//! A metavariable that stands once, beside another that differs only in its digits or primes.

use rustc_hash::FxHashMap;

use crate::grammar::{Form, Grammar, Phrase, Role, root_of};
use crate::problem::{Place, Problem};
use crate::reading::{Rule, Theory};

struct Occurrence<'p> {
    name: &'p str,
    /// Which premise, hypothesis or conclusion it is in.
    line: usize,
    place: Place,
}

impl Occurrence<'_> {
    fn root(&self) -> &str {
        root_of(self.name)
    }

    fn is_primed(&self) -> bool {
        self.name.ends_with('\'')
    }
}

pub fn lonely_metavariables(theory: &Theory) -> Vec<Problem> {
    let mut warnings = Vec::new();
    for rule in &theory.rules {
        warnings.extend(lonely(&occurrences(rule.phrases()), result(&theory.grammar, rule)));
    }
    for theorem in &theory.theorems {
        warnings.extend(lonely(&occurrences(theorem.statement.phrases()), None));
    }
    warnings
}

/// The right side of a step or a clause, where a metavariable that stands once comes from nowhere.
fn result(grammar: &Grammar, rule: &Rule) -> Option<Place> {
    match rule.owner {
        Role::Judgment(relation) if !grammar.relations[relation].is_reduction => None,
        _ => rule.conclusion.parts().last().map(|side| side.place),
    }
}

fn occurrences<'p>(lines: impl Iterator<Item = &'p Phrase>) -> Vec<Occurrence<'p>> {
    let mut found = Vec::new();
    for (line, formula) in lines.enumerate() {
        formula.walk(&mut |phrase| {
            if let Form::Metavariable(name, _) = &phrase.form {
                found.push(Occurrence { name, line, place: phrase.place });
            }
        });
    }
    found
}

/// One warning for each root, since two lonely twins are one slip.
fn lonely(all: &[Occurrence<'_>], result: Option<Place>) -> Vec<Problem> {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for one in all {
        *uses.entry(one.name).or_default() += 1;
    }
    let is_lonely = |one: &Occurrence<'_>| uses[one.name] == 1;
    let is_in_result = |one: &Occurrence<'_>| {
        result.is_some_and(|side| (side.start..side.end).contains(&one.place.start))
    };
    let mut lonely: Vec<&Occurrence<'_>> = all.iter().filter(|one| is_lonely(one)).collect();
    // The one with more digits and primes is the likelier slip.
    lonely.sort_by_key(|one| (one.root(), is_in_result(one), one.name.len(), one.place));
    let mut warnings = Vec::new();
    for family in lonely.chunk_by(|a, b| a.root() == b.root()) {
        let one = family[family.len() - 1];
        let twins = all.iter().filter(|other| other.root() == one.root() && other.name != one.name);
        let Some(twin) = twins.min_by_key(|twin| !is_lonely(twin)) else { continue };
        if is_in_result(one) || !looks_meant(one, all) {
            let problem = one.place.error(format!("`{}` is used only once here", one.name));
            warnings.push(problem.help(format!("did you mean `{}`?", twin.name)));
        }
    }
    warnings
}

/// Whether its own line tells it from a twin, as `N --> N'` does, or primes other roots too.
fn looks_meant(one: &Occurrence<'_>, all: &[Occurrence<'_>]) -> bool {
    let mut neighbours =
        all.iter().filter(|other| other.line == one.line && other.name != one.name);
    neighbours.any(|other| other.root() == one.root() || (one.is_primed() && other.is_primed()))
}

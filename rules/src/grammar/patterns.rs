//! The patterns of subsets and contexts.

use std::sync::Arc;

use super::automaton::{Automaton, Link, Ways};
use super::bits::Bits;
use super::declare::Body;
use super::facts::INFINITE;
use super::notation::split_annotations;
use super::{ClassId, Form, Frame, Grammar, Kind, Phrase, Reader, Role, Shape, Shared, Words};
use crate::problem::{MOST_PROBLEMS, Problem};
use crate::reading::Text;

const MOST_SUBSET_NODES: usize = 200_000;

/// Reads the patterns of `bodies`, and completes the grammar. Says whether it is fit for use.
pub(super) fn read(
    grammar: &mut Grammar,
    bodies: &[Body<'_>],
    problems: &mut Vec<Problem>,
) -> bool {
    let before = problems.len();
    for body in bodies {
        for &text in &body.alternatives {
            if problems.len() >= MOST_PROBLEMS {
                break;
            }
            match pattern(grammar, body.class, text) {
                Ok(pattern) => grammar[body.class].patterns.push(pattern),
                Err(problem) => problems.push(problem),
            }
        }
    }
    let has_all_patterns = problems.len() == before;
    let of_kind = |kind| grammar.declared_classes().filter(|&c| grammar[c].kind == kind).collect();
    let [subsets, contexts]: [Vec<ClassId>; 2] = [Kind::Subset, Kind::Context].map(of_kind);
    let has_subsets = bodies.iter().any(|body| grammar[body.class].kind == Kind::Subset);
    if has_subsets && let Err(problem) = complete_subsets(grammar, &subsets) {
        problems.push(problem);
        return false;
    }
    let ways = Ways::of(grammar);
    for context in contexts {
        let is_changed = bodies.iter().any(|body| ways.mentions(context, body.class));
        if !is_changed && grammar[context].automaton.is_some() {
            continue;
        }
        match Automaton::of(grammar, &ways, context) {
            Ok(automaton) => grammar[context].automaton = Some(Arc::new(automaton)),
            Err(problem) => problems.push(problem),
        }
        grammar[context].heads = grammar[grammar.sort_of(context)].heads.clone();
    }
    grammar.find_least_sizes();
    if has_all_patterns {
        report_endless(grammar, problems);
    }
    true
}

impl Grammar {
    /// Gives the subset or context `class` other patterns, which are read already.
    pub fn set_patterns(&mut self, class: ClassId, patterns: Vec<Phrase>) -> Result<(), Problem> {
        self[class].patterns = Shared::new(patterns);
        let mut problems = Vec::new();
        read(self, &[Body { class, alternatives: Vec::new() }], &mut problems);
        problems.into_iter().next().map_or(Ok(()), Err)
    }
}

/// A subset of an endless sort is no further error.
fn report_endless(grammar: &Grammar, problems: &mut Vec<Problem>) {
    let endless = grammar.declared_classes().filter(|&class| grammar[class].least_size == INFINITE);
    let mut endless: Vec<ClassId> = endless.collect();
    if endless.iter().any(|&class| grammar[class].kind == Kind::Sort) {
        endless.retain(|&class| grammar[class].kind == Kind::Sort);
    }
    for class in endless.iter().map(|&class| &grammar[class]) {
        let problem = class.place.error(format!("no {} is finite", class.name));
        problems.push(problem.help("give it a production that does not need another such phrase"));
    }
}

fn pattern(grammar: &Grammar, class: ClassId, text: Text<'_>) -> Result<Phrase, Problem> {
    if let Some(annotation) = split_annotations(text).1.first() {
        let problem = annotation.error("a pattern takes no annotation");
        return Err(problem.help("levels and binders are those of the sort's production"));
    }
    let is_context = grammar[class].kind == Kind::Context;
    let mut reader = Reader::new(grammar, Words::Grammar);
    if is_context && grammar.owns_brackets {
        // `[]` is the hole only if the pattern has no other.
        if let Ok(phrase) = reader.read(text, class)
            && links(grammar, &phrase).is_ok()
        {
            return Ok(phrase);
        }
        reader.brackets_are_hole = true;
    }
    let phrase = reader.read(text, class)?;
    if is_context {
        links(grammar, &phrase)?;
    } else {
        shape(grammar, &phrase)?;
    }
    Ok(phrase)
}

fn shape(grammar: &Grammar, phrase: &Phrase) -> Result<Shape, Problem> {
    let phrase = phrase.bare();
    let unfit = || phrase.place.error("a pattern here has only productions and metavariables");
    match &phrase.form {
        Form::Metavariable(_, class) => Ok(Shape::Any(*class)),
        Form::Number(number) => {
            let head = grammar.own(phrase.sort, Role::Number).ok_or_else(unfit)?;
            Ok(Shape::Number(head, *number as i64))
        }
        Form::Node(id, parts) if grammar[*id].is_head() => {
            let parts: Result<_, _> = parts.iter().map(|part| shape(grammar, part)).collect();
            Ok(Shape::Node(*id, parts?))
        }
        _ => Err(unfit()),
    }
}

/// Whether `phrase` has a hole that the contexts around it see.
fn has_hole(grammar: &Grammar, phrase: &Phrase) -> bool {
    match &phrase.bare().form {
        Form::Metavariable(_, class) => grammar[*class].kind == Kind::Context,
        Form::Node(id, parts) => match grammar[*id].role {
            Role::Hole => true,
            Role::Plug => has_hole(grammar, &parts[1]),
            _ => {
                let mut parts = parts.iter().zip(&grammar[*id].parts);
                parts.any(|(part, declared)| !declared.hides_hole && has_hole(grammar, part))
            }
        },
        _ => false,
    }
}

/// The way from the top of a context's pattern to its hole.
pub(super) fn links(grammar: &Grammar, pattern: &Phrase) -> Result<Vec<Link>, Problem> {
    if !has_hole(grammar, pattern) {
        let problem = pattern.place.error("this pattern of a context has no hole");
        return Err(problem.help("it needs one `[]`, or one metavariable of a context"));
    }
    let (mut links, mut phrase) = (Vec::new(), pattern.bare());
    while let Form::Node(id, parts) = &phrase.form {
        let production = &grammar[*id];
        if production.role == Role::Hole {
            return Ok(links);
        }
        if production.role == Role::Plug {
            links.extend(parts[0].metavariable().map(|(_, class)| Link::Context(class)));
            phrase = parts[1].bare();
            continue;
        }
        let leads_on = |&place: &usize| {
            !production.parts[place].hides_hole && has_hole(grammar, &parts[place])
        };
        let [part] = (0..parts.len()).filter(leads_on).collect::<Vec<usize>>()[..] else {
            return Err(phrase.place.error("this pattern of a context has more than one hole"));
        };
        if production.role != Role::Constructor {
            return Err(phrase.place.error("the way to a hole leads only through productions"));
        }
        let sibling = |(place, sibling): (usize, &Phrase)| match place == part {
            true => Ok(Shape::Any(ClassId::ANY)),
            false => shape(grammar, sibling),
        };
        let siblings: Result<_, _> = parts.iter().enumerate().map(sibling).collect();
        links.push(Link::Frame(Frame { production: *id, part, siblings: siblings? }));
        phrase = parts[part].bare();
    }
    links.extend(phrase.metavariable().map(|(_, class)| Link::Context(class)));
    Ok(links)
}

fn complete_subsets(grammar: &mut Grammar, subsets: &[ClassId]) -> Result<(), Problem> {
    let mut nodes = 0;
    for &subset in subsets {
        complete_subset(grammar, subset);
        nodes += grammar[subset].shapes.iter().map(Shape::size).sum::<usize>();
        if nodes > MOST_SUBSET_NODES {
            let message =
                format!("the subsets have more than {MOST_SUBSET_NODES} nodes in their patterns");
            let help = "a subset that names another counts the patterns of that one again";
            return Err(grammar[subset].place.error(message).help(help));
        }
    }
    Ok(())
}

fn complete_subset(grammar: &mut Grammar, subset: ClassId) {
    let mut shapes = Vec::new();
    Bits::closure(subset.index(), |class, next| {
        for pattern in &grammar.classes[class].patterns {
            match shape(grammar, pattern) {
                Ok(Shape::Any(other)) if grammar[other].kind == Kind::Subset => {
                    next.push(other.index());
                }
                shape => shapes.extend(shape),
            }
        }
    });
    let (mut heads, mut sure_heads) = (Bits::default(), Bits::default());
    for shape in &shapes {
        match shape {
            Shape::Any(class) => {
                let own = &grammar[grammar.sort_of(*class)].heads;
                heads.add_all(own);
                if grammar[*class].kind != Kind::Context {
                    sure_heads.add_all(own);
                }
            }
            Shape::Number(head, _) => {
                heads.insert(head.index());
            }
            Shape::Node(head, parts) => {
                heads.insert(head.index());
                let mut parts = parts.iter().zip(&grammar[*head].parts);
                if parts.all(|(part, declared)| *part == Shape::Any(declared.class)) {
                    sure_heads.insert(head.index());
                }
            }
        }
    }
    let is_shallow = sure_heads.count() == heads.count();
    let class = &mut grammar[subset];
    class.is_listed = shapes.iter().all(Shape::is_closed);
    class.sure_heads = sure_heads;
    (class.shapes, class.heads, class.is_shallow) = (Shared::new(shapes), heads, is_shallow);
}

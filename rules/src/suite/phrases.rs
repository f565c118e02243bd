//! The texts of cases and programs: reading them, printing them, and showing the shrinker their parts.

use gainsay_kit::catalogue::{Recorder, intern, intern_all};
use gainsay_kit::{Diagnostic, MAX_TEXT_BYTES, Session, Sort};

use crate::checking::Engine;
use crate::grammar::{
    Class, ClassId, Form, Grammar, Kind, Phrase, ProductionId, Reader, Role, Words,
};
use crate::problem::{Place, Problem};
use crate::reading::{Text, glyphs};
use crate::terms::{Style, Term, Terms};

const MOST_LEAVES: usize = 8;
const LARGEST_LEAF: u32 = 4;

/// For each class of a grammar that the shrinker may replace phrases of, how it knows the class.
pub struct Sorts(Vec<Option<&'static Sort>>);

impl Sorts {
    pub fn of(grammar: &Grammar) -> Sorts {
        let session = Session::new(0);
        let terms = Terms::new(grammar, &session);
        let sort = |(place, class): (usize, &Class)| -> Option<&'static Sort> {
            if !matches!(class.kind, Kind::Sort | Kind::Integers | Kind::Naturals) {
                return None;
            }
            let leaves = intern_all(&leaves(&terms, ClassId::new(place)));
            Some(Box::leak(Box::new(Sort { name: intern(&class.name), leaves })))
        };
        Sorts(grammar.classes.iter().enumerate().map(sort).collect())
    }
}

/// The constants of `class`, and the smallest phrase of each production that binds or is no larger.
fn leaves(terms: &Terms<'_>, class: ClassId) -> Vec<String> {
    let grammar = terms.grammar;
    let is_leaf = |&head: &ProductionId| {
        let least = grammar.least_of_production(head);
        !matches!(grammar[head].role, Role::Hole | Role::Name)
            && (least == grammar[class].least_size
                || (grammar[head].binds && least <= LARGEST_LEAF))
    };
    let mut heads: Vec<ProductionId> = grammar.heads(class).filter(is_leaf).collect();
    heads.sort_by_key(|&head| grammar.least_of_production(head));
    let mut texts = Vec::new();
    for head in
        heads.into_iter().filter(|&head| grammar.least_of_production(head) <= 4 * LARGEST_LEAF)
    {
        texts.push(terms.show(smallest(terms, head)));
        if grammar[head].role == Role::Number {
            texts.push("1".to_owned());
        }
    }
    texts.truncate(MOST_LEAVES);
    texts
}

fn smallest<'a>(terms: &Terms<'a>, head: ProductionId) -> Term<'a> {
    let grammar = terms.grammar;
    let least_head = |class: ClassId| {
        let is_context = grammar[class].kind == Kind::Context;
        let heads =
            grammar.heads(class).filter(|&id| (grammar[id].role == Role::Hole) == is_context);
        heads.min_by_key(|&id| (grammar.least_of_production(id), grammar[id].role == Role::Name))
    };
    match grammar[head].role {
        Role::Name => terms.fresh(head, ""),
        Role::Number => terms.number(head, 0),
        _ => {
            let parts = grammar[head]
                .parts
                .iter()
                .filter_map(|part| Some(smallest(terms, least_head(part.class)?)));
            terms.node(head, &parts.collect::<Vec<Term<'a>>>())
        }
    }
}

pub fn syntax_error(recorder: Recorder<'_>, problem: Problem) -> Diagnostic {
    let help = problem.help.map(|help| format!("; {help}")).unwrap_or_default();
    recorder.syntax_error(
        format!("{}{help}", problem.message),
        recorder.span(problem.bytes.start, problem.bytes.end),
    )
}

/// `text` with spaces for its comments, unless `%` is a token.
fn without_comments(grammar: &Grammar, text: &str) -> String {
    let blank = |line: &str| match line.split_once('%') {
        Some((code, comment)) => format!("{code}{}", " ".repeat(1 + comment.len())),
        None => line.to_owned(),
    };
    match text.contains('%')
        && !grammar.productions.iter().any(|production| production.notation().contains('%'))
    {
        true => text.split_inclusive(['\n', '\r']).map(blank).collect(),
        false => text.to_owned(),
    }
}

pub fn parse(grammar: &Grammar, text: &str, class: ClassId) -> Result<Phrase, Problem> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(
            Place::default().error(format!("this text has more than {MAX_TEXT_BYTES} bytes"))
        );
    }
    Reader::new(grammar, Words::Program)
        .read(Text::new(0, &glyphs(&without_comments(grammar, text), 0)), class)
}

/// Reads an input or a program, which is a phrase of the sort of `class`.
pub fn read<'a>(
    engine: &mut Engine<'a>,
    sorts: &Sorts,
    text: &str,
    class: ClassId,
) -> Result<Term<'a>, Diagnostic> {
    let (grammar, recorder) = (engine.grammar, Recorder(engine.terms.session));
    let phrase = parse(grammar, text, class).map_err(|problem| syntax_error(recorder, problem))?;
    if recorder.explains() {
        record(grammar, sorts, recorder, &phrase, class);
    }
    let term = engine.terms.session.uncounted(|| engine.evaluate(&phrase));
    let term = term.map_err(|problem| syntax_error(recorder, problem))?;
    if term.has_hole && grammar[class].kind != Kind::Context {
        return Err(syntax_error(recorder, phrase.place.error("only a context may have a hole")));
    }
    Ok(engine.terms.tidy(&[term])[0])
}

fn record(
    grammar: &Grammar,
    sorts: &Sorts,
    recorder: Recorder<'_>,
    phrase: &Phrase,
    class: ClassId,
) {
    if let Form::Node(id, parts) = &phrase.bare().form {
        for (part, declared) in parts.iter().zip(&grammar[*id].parts) {
            record(grammar, sorts, recorder, part, declared.class);
        }
    }
    if let Some(sort) = sorts.0[grammar.sort_of(class).index()] {
        recorder.phrase(sort, recorder.span(phrase.place.start, phrase.place.end));
    }
}

/// The text of `term`, with as few parentheses as let it be read back.
pub fn print<'a>(engine: &mut Engine<'a>, term: Term<'a>, class: ClassId) -> String {
    let plain = engine.terms.print(term, Style::Plain);
    let is_read_back = term.size == 1 || {
        let read = parse(engine.grammar, &plain, class).and_then(|phrase| engine.evaluate(&phrase));
        read.is_ok_and(|read| engine.terms.same(read, term))
    };
    if is_read_back { plain } else { engine.terms.print(term, Style::Explicit) }
}

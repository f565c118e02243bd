//! The first line of a sort, a subset, a context or an environment, and the productions after it.

use super::Kind;
use crate::problem::Problem;
use crate::reading::{Declaration, Keyword, Text};

/// The parts of `sort NAME ROOTS of SORT ::= …`, of which each kind of class has some.
pub struct Header<'t> {
    pub kind: Kind,
    pub name: Option<Text<'t>>,
    pub roots: Vec<Text<'t>>,
    pub of: Option<Text<'t>>,
    pub alternatives: Vec<Text<'t>>,
    /// Whether it starts with `...`, and so adds to a class.
    pub extends: bool,
    pub whole: Text<'t>,
}

/// The kind of class that `keyword` declares, and an example.
fn kind_of(keyword: Keyword) -> Option<(Kind, &'static str)> {
    Some(match keyword {
        Keyword::Names => (Kind::Names, "names x, y"),
        Keyword::Integers => (Kind::Integers, "integers n, m"),
        Keyword::Naturals => (Kind::Naturals, "naturals n, m"),
        Keyword::Sort => (Kind::Sort, "sort term M, N ::= …"),
        Keyword::Environment => (Kind::Environment, "environment G ::= x:A"),
        Keyword::Map => (Kind::Map, "map S ::= l = V"),
        Keyword::Subset => (Kind::Subset, "subset value V of term ::= …"),
        Keyword::Context => (Kind::Context, "context E of term ::= …"),
        _ => return None,
    })
}

impl<'t> Header<'t> {
    /// The header of `declaration`, if that declares a class.
    pub fn read(
        declaration: &Declaration<'t>,
        problems: &mut Vec<Problem>,
    ) -> Result<Option<Header<'t>>, Problem> {
        let Some((kind, form)) = kind_of(declaration.keyword) else { return Ok(None) };
        let whole = declaration.head;
        let lacks = |what| declaration.place.error(format!("expected {what}, as in `{form}`"));
        let is_bare = matches!(kind, Kind::Names | Kind::Integers | Kind::Naturals);
        let is_every_context = kind == Kind::Context && declaration.body.is_empty();
        let (mut rest, mut alternatives) = match whole.split_at("::=") {
            Some(_) if is_bare => return Err(lacks("only roots")),
            Some((before, first)) => (before, alternatives(first, declaration, problems)?),
            None if is_bare || is_every_context => (whole, Vec::new()),
            None => return Err(lacks("`::=` on this line, and then some productions")),
        };
        if alternatives.is_empty() && rest.len() < whole.len() {
            return Err(lacks("some productions"));
        }
        let extends = alternatives.first().is_some_and(|first| first.is("..."));
        alternatives.drain(..usize::from(extends));
        let mut of = None;
        if matches!(kind, Kind::Subset | Kind::Context) {
            match rest.split_at("of") {
                Some((before, sort)) => (rest, of) = (before, Some(sort)),
                None if extends => {}
                None => return Err(lacks("`of` and a sort")),
            }
        }
        let mut name = None;
        if matches!(kind, Kind::Sort | Kind::Subset) {
            (name, rest) = (Some(rest.split_id().0), rest.split_id().1);
        }
        let roots = if rest.is_empty() { Vec::new() } else { rest.split_commas() };
        let is_word = |root: &Text<'_>| root.word_end(0) == Some(root.len());
        if !roots.iter().all(is_word) || (roots.is_empty() && !extends) {
            let with_name = name.map(|_| "a name, and then roots with commas between them");
            return Err(lacks(with_name.unwrap_or("only roots with commas between them")));
        }
        Ok(Some(Header { kind, name, roots, of, alternatives, extends, whole }))
    }
}

/// The productions of `declaration`, of which `first` is the part on its first line.
fn alternatives<'t>(
    first: Text<'t>,
    declaration: &Declaration<'t>,
    problems: &mut Vec<Problem>,
) -> Result<Vec<Text<'t>>, Problem> {
    let mut found = Vec::new();
    let mut awaits_production = true;
    let body = declaration.body.iter().map(|line| (line.text(), line.follows_blank));
    for (line, follows_blank) in [(first, false)].into_iter().chain(body) {
        let starts_declaration = follows_blank || Keyword::of(line.split_id().0).is_some();
        if starts_declaration && !awaits_production && line.at(0) != Some('|') {
            let keyword = declaration.keyword.word();
            let problem = line
                .error(format!("this line is indented, so it belongs to the `{keyword}` above"));
            let help = "a production starts with `|`, a declaration starts in the first column, \
                        and rules stand under a `judgment`";
            return Err(problem.help(help));
        }
        let is_space =
            |place: Option<usize>| place.and_then(|p| line.at(p)).is_none_or(|c| c == ' ');
        let is_bar = |&place: &usize| {
            line.at(place) == Some('|')
                && is_space(place.checked_sub(1))
                && is_space(Some(place + 1))
        };
        let mut start = 0;
        for end in line.unquoted().filter(is_bar).chain([line.len()]) {
            let piece = line.slice(start, end).trim();
            if !piece.is_empty() {
                if !awaits_production {
                    let problem = piece.error("a production after the first needs a `|` before it");
                    problems.push(problem.help("end a line in `\\` to continue a production"));
                }
                found.push(piece);
                awaits_production = false;
            }
            awaits_production |= end < line.len();
            start = end + 1;
        }
    }
    Ok(found)
}

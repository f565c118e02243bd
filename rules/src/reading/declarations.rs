//! Lines as declarations: a keyword, the rest of its line, and a body.

use super::lines::Line;
use super::text::Text;
use crate::problem::{Place, Problem, nearest};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Suite,
    Include,
    Alias,
    Names,
    Integers,
    Naturals,
    Sort,
    Subset,
    Context,
    Environment,
    Map,
    Judgment,
    Reduction,
    Function,
    Definition,
    Language,
    Example,
    Theorem,
    Lemma,
    Erratum,
    Mutant,
    Alternative,
}

const KEYWORDS: [(&str, Keyword); 22] = [
    ("suite", Keyword::Suite),
    ("include", Keyword::Include),
    ("alias", Keyword::Alias),
    ("names", Keyword::Names),
    ("integers", Keyword::Integers),
    ("naturals", Keyword::Naturals),
    ("sort", Keyword::Sort),
    ("subset", Keyword::Subset),
    ("context", Keyword::Context),
    ("environment", Keyword::Environment),
    ("map", Keyword::Map),
    ("judgment", Keyword::Judgment),
    ("reduction", Keyword::Reduction),
    ("function", Keyword::Function),
    ("definition", Keyword::Definition),
    ("language", Keyword::Language),
    ("example", Keyword::Example),
    ("theorem", Keyword::Theorem),
    ("lemma", Keyword::Lemma),
    ("erratum", Keyword::Erratum),
    ("mutant", Keyword::Mutant),
    ("alternative", Keyword::Alternative),
];

impl Keyword {
    pub fn of(word: Text<'_>) -> Option<Keyword> {
        KEYWORDS.iter().find(|(text, _)| word.is(text)).map(|(_, keyword)| *keyword)
    }

    pub fn word(self) -> &'static str {
        KEYWORDS[self as usize].0
    }

    pub fn is_theorem(self) -> bool {
        matches!(self, Keyword::Theorem | Keyword::Lemma | Keyword::Erratum)
    }

    /// Whether it is left behind when its file is included.
    pub fn stays_home(self) -> bool {
        use Keyword::{Alternative, Example, Mutant, Suite};
        self.is_theorem() || matches!(self, Suite | Example | Mutant | Alternative)
    }

    fn has_body(self) -> bool {
        use Keyword::{Alias, Example, Include, Integers, Names, Naturals, Suite};
        !matches!(self, Suite | Include | Alias | Names | Integers | Naturals | Example)
    }
}

#[derive(Clone, Copy)]
pub struct Declaration<'t> {
    pub keyword: Keyword,
    /// The first line, whole.
    pub place: Place,
    /// The first line after the keyword.
    pub head: Text<'t>,
    pub body: &'t [Line],
}

/// The first of `lines`, with all after it that are indented further.
pub fn block(lines: &[Line]) -> &[Line] {
    let is_deeper = |line: &&Line| line.indent > lines[0].indent;
    &lines[..1 + lines[1..].iter().take_while(is_deeper).count()]
}

impl<'t> Declaration<'t> {
    pub fn new(keyword: Keyword, block: &'t [Line]) -> Declaration<'t> {
        let text = block[0].text();
        Declaration { keyword, place: text.place(), head: text.split_id().1, body: &block[1..] }
    }
}

pub fn declarations<'t>(
    mut lines: &'t [Line],
    problems: &mut Vec<Problem>,
) -> Vec<Declaration<'t>> {
    let mut declarations = Vec::new();
    if let Some(first) = lines.first().filter(|first| first.indent > 0) {
        problems.push(first.text().error("a declaration must start in the first column"));
        lines = &lines[lines.iter().take_while(|line| line.indent > 0).count()..];
    }
    while !lines.is_empty() {
        let block = block(lines);
        lines = &lines[block.len()..];
        let Some(keyword) = keyword_of(block[0].text(), problems) else { continue };
        if let (false, Some(line)) = (keyword.has_body(), block.get(1)) {
            let message = format!("this line is indented, but `{}` has no body", keyword.word());
            problems.push(line.text().error(message).help("end a line in `\\` to continue it"));
        }
        declarations.push(Declaration::new(keyword, block));
    }
    declarations
}

/// A misspelt keyword is an error, but is taken as meant, so that no other error follows from it.
fn keyword_of(line: Text<'_>, problems: &mut Vec<Problem>) -> Option<Keyword> {
    let (word, _) = line.split_id();
    if let Some(keyword) = Keyword::of(word) {
        return Some(keyword);
    }
    let Some(near) = nearest(&word.to_string(), KEYWORDS.iter().map(|(text, _)| *text)) else {
        let all: Vec<&str> = KEYWORDS.iter().map(|(text, _)| *text).collect();
        let help = format!(
            "indent the line if it belongs to the declaration above; the keywords are {}",
            all.join(", ")
        );
        problems
            .push(line.error("a line in the first column must start with a keyword").help(help));
        return None;
    };
    let problem = word.error(format!("there is no declaration `{word}`"));
    problems.push(problem.help(format!("did you mean `{near}`?")));
    KEYWORDS.iter().find(|(text, _)| *text == near).map(|(_, keyword)| *keyword)
}

//! Lines as declarations: a keyword, the rest of its line, and a body.

use super::lines::Line;
use super::text::Text;
use crate::problem::{MOST_PROBLEMS, Place, Problem, nearest};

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

    /// Whether its body adds nothing to the grammar.
    fn holds_formulas(self) -> bool {
        use Keyword::{Definition, Function, Judgment, Language, Reduction};
        let has_head = matches!(self, Judgment | Reduction | Function | Definition | Language);
        has_head || (self.stays_home() && self.has_body())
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

pub struct Declarations<'t> {
    pub list: Vec<Declaration<'t>>,
    /// Whether a line that could not be placed may have been a part of the grammar.
    pub lacks_grammar: bool,
}

pub fn declarations<'t>(mut lines: &'t [Line], problems: &mut Vec<Problem>) -> Declarations<'t> {
    let mut found = Declarations { list: Vec::new(), lacks_grammar: false };
    if let Some(first) = lines.first().filter(|first| first.indent > 0) {
        problems.push(first.text().error("a declaration must start in the first column"));
        lines = &lines[lines.iter().take_while(|line| line.indent > 0).count()..];
        found.lacks_grammar = true;
    }
    let mut follows_stray = false;
    while !lines.is_empty() && problems.len() < MOST_PROBLEMS {
        let block = block(lines);
        lines = &lines[block.len()..];
        let keyword = keyword_of(block[0].text(), problems);
        match keyword {
            Some(keyword) => found.add(Declaration::new(keyword, block), problems),
            None if follows_stray && !block[0].follows_blank => found.lose(block),
            None => {
                problems.push(stray(block[0].text()));
                found.lose(block);
            }
        }
        follows_stray = keyword.is_none();
    }
    found.lacks_grammar |= !lines.is_empty();
    found
}

impl<'t> Declarations<'t> {
    fn add(&mut self, declaration: Declaration<'t>, problems: &mut Vec<Problem>) {
        let keyword = declaration.keyword;
        if let (false, Some(line)) = (keyword.has_body(), declaration.body.first()) {
            let message = format!("this line is indented, but `{}` has no body", keyword.word());
            problems.push(line.text().error(message).help("end a line in `\\` to continue it"));
            if keyword == Keyword::Example {
                return;
            }
            self.lacks_grammar = true;
        }
        self.list.push(declaration);
    }

    /// Notes what is lost with a block that starts with no keyword.
    fn lose(&mut self, block: &[Line]) {
        let text = block[0].text();
        if is_foreign_comment(text) && block.len() == 1 {
            return;
        }
        let last = self.list.last().map(|last| last.keyword);
        self.lacks_grammar |=
            !last.is_some_and(Keyword::holds_formulas) || text.split_at("::=").is_some();
        if last.is_some_and(Keyword::is_theorem) && !block[0].follows_blank {
            self.list.pop();
        }
    }
}

fn is_foreign_comment(line: Text<'_>) -> bool {
    ["#", "//", "-- ", "(*", "/*", ";"].iter().any(|start| line.has_at(0, start))
}

fn stray(line: Text<'_>) -> Problem {
    let problem = line.error("a line in the first column must start with a keyword");
    let word = line.split_id().0.to_string().to_lowercase();
    if is_foreign_comment(line) {
        problem.help("a comment starts with `%`")
    } else if line.split_at("::=").is_some() {
        problem.help("a sort is declared as in `sort term M, N ::= …`")
    } else if ["proposition", "corollary", "conjecture", "claim", "property"].contains(&&*word) {
        problem.help("write `theorem` or `lemma`; the paper's word goes in quotes after the id")
    } else if line.at(0) == Some('|') || line.split_at("---").is_some() {
        problem.help("indent it, since it belongs to the declaration above")
    } else {
        let all = KEYWORDS.map(|(text, _)| text).join(", ");
        problem.help(format!(
            "indent it if it belongs to the declaration above; the keywords are {all}"
        ))
    }
}

/// A misspelt keyword is an error, but is taken as meant, so that no other error follows from it.
fn keyword_of(line: Text<'_>, problems: &mut Vec<Problem>) -> Option<Keyword> {
    let (word, _) = line.split_id();
    if let Some(keyword) = Keyword::of(word) {
        return Some(keyword);
    }
    let near = nearest(&word.to_string(), KEYWORDS.iter().map(|(text, _)| *text))?;
    let problem = word.error(format!("there is no declaration `{word}`"));
    problems.push(problem.help(format!("did you mean `{near}`?")));
    KEYWORDS.iter().find(|(text, _)| *text == near).map(|(_, keyword)| *keyword)
}

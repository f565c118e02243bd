//! The text of a production or a head: its tokens, its metavariables and its annotations.

use super::production::{Edge, Level, Part, Side};
use super::{ClassId, Grammar, Item, Kind, Production, ProductionId, Role, is_in_word, is_letter};
use crate::problem::{Place, Problem, nearest};
use crate::reading::Text;

const ANNOTATIONS: [&str; 4] = ["bind", "left", "right", "none"];
const HIGHEST_LEVEL: i32 = 1_000_000;
/// A mode says with one bit of each part whether it is known.
const MOST_PARTS: usize = 30;

/// A production that is read, but not yet in the grammar.
#[derive(Clone)]
pub struct Notation {
    pub pieces: Vec<Piece>,
    pub level: Option<Level>,
    /// Each binder with a part that it is bound in, as places among the parts.
    scopes: Vec<(usize, usize)>,
    pub place: Option<Place>,
}

#[derive(Clone)]
pub struct Piece {
    pub text: String,
    pub is_spaced: bool,
    pub is_quoted: bool,
    /// `None` for a token.
    pub class: Option<ClassId>,
}

/// The text before its annotations, and each of them without its `@`.
pub fn split_annotations(text: Text<'_>) -> (Text<'_>, Vec<Text<'_>>) {
    let starts_one = |&place: &usize| {
        text.at(place) == Some('@')
            && place.checked_sub(1).and_then(|before| text.at(before)) == Some(' ')
            && text.at(place + 1).is_some_and(is_letter)
    };
    let starts: Vec<usize> = text.unquoted().filter(starts_one).chain([text.len()]).collect();
    let annotations = starts.windows(2).map(|pair| text.slice(pair[0] + 1, pair[1]).trim());
    (text.slice(0, starts[0]).trim(), annotations.collect())
}

/// The end of the token or metavariable that starts at `start`.
fn piece_end(text: Text<'_>, start: usize) -> usize {
    let stands_alone = |c: char| "()[]{},;".contains(c);
    match text.at(start) {
        Some('"') => text.skip(start + 1, |c| c != '"') + 1,
        Some(c) if is_letter(c) => text.skip(start, is_in_word),
        Some(c) if c.is_ascii_digit() => text.skip(start, |c| c.is_ascii_digit()),
        Some(c) if stands_alone(c) => start + 1,
        _ => text.skip(start, |c| {
            !(c == ' ' || c == '"' || stands_alone(c) || is_letter(c) || c.is_ascii_digit())
        }),
    }
}

impl Notation {
    pub fn new(pieces: Vec<Piece>, level: Option<Level>) -> Notation {
        Notation { pieces, level, scopes: Vec::new(), place: None }
    }

    /// Reads `text`. A faulty annotation is a problem, but leaves the production usable.
    pub fn read(
        grammar: &Grammar,
        text: Text<'_>,
        annotations: &[Text<'_>],
        problems: &mut Vec<Problem>,
    ) -> Result<Notation, Problem> {
        let mut notation =
            Notation { place: Some(text.place()), ..Notation::new(Vec::new(), None) };
        let mut start = 0;
        while start < text.len() {
            let end = piece_end(text, start);
            let written = text.slice(start, end);
            let is_spaced = start > 0 && text.at(start - 1) == Some(' ');
            let quoted = written.split_quoted().map(|(inner, _)| inner.trim());
            let spelling = quoted.unwrap_or(written).to_string();
            if spelling.is_empty() || spelling == "when" {
                return Err(written.error(format!("`{written}` cannot be a token")));
            }
            let is_quoted = quoted.is_some();
            let class = grammar.metavariable(&spelling).filter(|_| !is_quoted);
            notation.pieces.push(Piece { text: spelling, is_spaced, is_quoted, class });
            start = text.skip_spaces(end);
        }
        if notation.pieces.is_empty() || notation.parts().count() > MOST_PARTS {
            return Err(text.error(format!("expected some tokens, and up to {MOST_PARTS} parts")));
        }
        for &annotation in annotations {
            if let Err(problem) = notation.annotate(grammar, annotation, problems) {
                problems.push(problem);
            }
        }
        Ok(notation)
    }

    pub fn parts(&self) -> impl Iterator<Item = (&str, ClassId)> {
        self.pieces.iter().filter_map(|piece| Some((piece.text.as_str(), piece.class?)))
    }

    /// Whether its last tokens are such as `left 5`.
    pub fn ends_in_level(&self) -> bool {
        let [.., word, number] = &self.pieces[..] else { return false };
        ANNOTATIONS.contains(&word.text.as_str()) && number.text.parse::<i32>().is_ok()
    }

    /// The metavariable that is all of it, if one is.
    pub fn inclusion(&self) -> Option<(String, ClassId)> {
        match &self.pieces[..] {
            [only] => Some((only.text.clone(), only.class?)),
            _ => None,
        }
    }

    fn annotate(
        &mut self,
        grammar: &Grammar,
        annotation: Text<'_>,
        problems: &mut Vec<Problem>,
    ) -> Result<(), Problem> {
        let end = annotation.skip(0, is_letter);
        let (word, rest) = (annotation.slice(0, end), annotation.after(end).trim());
        let meant = nearest(&word.to_string(), ANNOTATIONS.into_iter());
        if !meant.is_some_and(|meant| word.is(meant)) {
            let help = match meant {
                Some(meant) => format!("did you mean `@{meant}`?"),
                None => "a production may have `@bind`, `@left`, `@right` and `@none`".to_owned(),
            };
            problems.push(word.error(format!("there is no annotation `@{word}`")).help(help));
        }
        let side = match meant {
            None => return Ok(()),
            Some("bind") => return self.bind(grammar, annotation, rest),
            Some("left") => Side::Left,
            Some("right") => Side::Right,
            Some(_) => Side::Neither,
        };
        let height = rest.to_string().parse().ok().filter(|n| (0..=HIGHEST_LEVEL).contains(n));
        if self.level.replace(Level { height: height.unwrap_or(0), side }).is_some() {
            return Err(annotation.error("this production has a level already"));
        }
        let message = format!("expected a level from 0 to {HIGHEST_LEVEL}, as in `@left 5`");
        height.map(|_| ()).ok_or_else(|| annotation.error(message))
    }

    fn bind(&mut self, grammar: &Grammar, whole: Text<'_>, rest: Text<'_>) -> Result<(), Problem> {
        let Some((names, scopes)) = rest.split_at("in") else {
            return Err(whole.error("expected `@bind NAMES in PARTS`, as in `@bind x in M`"));
        };
        for name in names.split_commas() {
            let (binder, class) = self.part_called(name)?;
            if grammar[class].kind != Kind::Names {
                let found = grammar[class].described();
                return Err(
                    name.error(format!("only a name can be bound, and `{name}` is {found}"))
                );
            }
            for scope in scopes.split_commas() {
                let (part, _) = self.part_called(scope)?;
                let binds = |&(other, inside): &(usize, usize)| other == part || inside == binder;
                if part == binder || self.scopes.iter().any(binds) {
                    return Err(scope.error("a binder cannot be in the scope of a binder"));
                }
                self.scopes.push((binder, part));
            }
        }
        Ok(())
    }

    fn part_called(&self, name: Text<'_>) -> Result<(usize, ClassId), Problem> {
        let mut found = self.parts().enumerate().filter(|(_, (text, _))| name.is(text));
        match (found.next(), found.next()) {
            (Some((place, (_, class))), None) => Ok((place, class)),
            (Some(_), Some(_)) => Err(name
                .error(format!("this production has two parts `{name}`"))
                .help(format!("number them, as `{name}1` and `{name}2`"))),
            (None, _) if self.pieces.iter().any(|piece| name.is(&piece.text)) => Err(name
                .error(format!("`{name}` is a keyword here, since no such root is declared"))
                .help(format!("a kind of names is declared as in `names {name}`"))
                .caused_by(name.to_string())),
            (None, _) => {
                let problem = name.error(format!("this production has no part `{name}`"));
                let mut words = self.pieces.iter().map(|piece| piece.text.as_str());
                if let Some(start) = words.find_map(|word| word.strip_suffix(&name.to_string())) {
                    return Err(problem
                        .help(format!("`{start}{name}` is one word: write `{start} {name}`")));
                }
                let parts: Vec<String> =
                    self.parts().map(|(text, _)| format!("`{text}`")).collect();
                let bar = "a `|` between spaces ends a production, unless it is quoted";
                Err(problem.help(format!("its parts are {}; {bar}", parts.join(", "))))
            }
        }
    }
}

impl Grammar {
    /// Adds a production of `sort`. The inclusions of the sorts must be known.
    pub(super) fn add(&mut self, sort: ClassId, role: Role, notation: &Notation) -> ProductionId {
        let mut item = |piece: &Piece| Item {
            text: piece.text.clone(),
            is_spaced: piece.is_spaced,
            is_quoted: piece.is_quoted,
            token: piece.class.is_none().then(|| self.tokens.id(&piece.text)),
        };
        let items = notation.pieces.iter().map(&mut item).collect();
        let mut parts = Vec::new();
        for (place, piece) in notation.pieces.iter().enumerate() {
            let Some(class) = piece.class else { continue };
            let hides_hole = self[class].kind == Kind::Context;
            let scopes = notation.scopes.iter();
            parts.push(Part {
                class: if hides_hole { class } else { self.sort_of(class) },
                binders: scopes.clone().filter(|s| s.1 == parts.len()).map(|s| s.0).collect(),
                is_binder: scopes.clone().any(|scope| scope.0 == parts.len()),
                hides_hole,
                edge: self.edge(sort, notation, place, class),
                is_juxtaposed: place == 1 && notation.pieces[0].class.is_some(),
            });
        }
        let id = ProductionId::new(self.productions.len());
        self.productions.push(Production {
            sort,
            role,
            items,
            parts,
            level: notation.level,
            operator: None,
            binds: !notation.scopes.is_empty(),
            place: notation.place,
        });
        self[sort].productions.push(id);
        id
    }

    fn edge(&self, sort: ClassId, notation: &Notation, place: usize, class: ClassId) -> Edge {
        match notation.pieces.get(place + 1) {
            _ if !self.are_related(sort, class) => Edge::Free,
            _ if place == 0 && notation.level.is_some() => Edge::First,
            _ if place == 0 => Edge::Free,
            None => Edge::Last,
            Some(next) if next.class.is_some() => Edge::Adjacent,
            Some(_) => Edge::Free,
        }
    }
}

//! What declarations other than classes add to a grammar: heads, aliases and languages.

use rustc_hash::FxHashMap;

use super::declare::Declarer;
use super::notation::{Notation, Piece, split_annotations};
use super::tokens::TokenId;
use super::{ClassId, Function, Grammar, Production, ProductionId, Relation, Role};
use crate::problem::Problem;
use crate::reading::{Declaration, Keyword, Text};

impl Declarer<'_> {
    /// Reads the head of a declaration that has one, or else what it adds to the grammar.
    pub(super) fn head(&mut self, declaration: &Declaration<'_>) -> Result<Option<Head>, Problem> {
        let (keyword, whole) = (declaration.keyword, declaration.head);
        let (mut text, annotations) = split_annotations(whole);
        let mut result = None;
        match keyword {
            Keyword::Alias => return self.alias(whole).map(|()| None),
            Keyword::Language => return self.language(whole).map(|()| None),
            Keyword::Judgment | Keyword::Reduction | Keyword::Definition => {}
            Keyword::Function => {
                let sign = text.unquoted().filter(|&place| text.at(place) == Some('=')).last();
                let root = text.after(sign.map_or(text.len(), |sign| sign + 1)).trim().to_string();
                let Some(class) = self.grammar.metavariable(&root) else {
                    let form = "function size(M) = n";
                    return Err(whole.error(format!("expected `=` and a root, as in `{form}`")));
                };
                (text, result) = (text.slice(0, sign.unwrap_or(0)).trim(), Some((root, class)));
            }
            _ => return Ok(None),
        }
        if text.is_empty() {
            let message = format!("expected the notation of this {}", keyword.word());
            return Err(declaration.place.error(message).help("a head reads like `G |- M : A`"));
        }
        let notation = self.notation(text, &annotations)?;
        if notation.inclusion().is_some() {
            return Err(text.error("a head needs a token, or a second part"));
        }
        if let (false, Some(annotation)) = (keyword == Keyword::Function, annotations.first()) {
            return Err(annotation.error(format!("a {} takes no annotation", keyword.word())));
        }
        let sorts: Vec<Option<ClassId>> =
            notation.pieces.iter().map(|piece| Some(self.grammar.sort_of(piece.class?))).collect();
        let is_step = matches!(sorts[..], [Some(left), None, Some(right)] if left == right);
        if keyword == Keyword::Reduction && !is_step {
            let problem = text.error("a reduction has one token between two phrases of one sort");
            if let [Some(_), None, None] | [None, None, Some(_)] | [None, None, None] = sorts[..] {
                let side = &notation.pieces[if sorts[0].is_none() { 0 } else { 2 }].text;
                return Err(problem.help(format!("`{side}` is no metavariable: declare its root")));
            }
            let help = "quote an arrow that has a letter in it, as in `M \"-e->\" N`, or declare a \
                        sort of states, or a `judgment`";
            return Err(problem.help(help));
        }
        Ok(Some(Head { keyword, notation, result }))
    }

    fn alias(&mut self, head: Text<'_>) -> Result<(), Problem> {
        let text = head.to_string();
        match text.split_whitespace().map(|word| word.trim_matches('"')).collect::<Vec<_>>()[..] {
            [one, "=", other] if !one.is_empty() && !other.is_empty() => {
                self.grammar.tokens.alias(one, other);
                Ok(())
            }
            _ => {
                Err(head.error("expected two tokens with ` = ` between them, as in `alias × = *`"))
            }
        }
    }

    fn language(&mut self, head: Text<'_>) -> Result<(), Problem> {
        let (id, root) = head.split_id();
        let class = self.grammar.metavariable(&root.to_string());
        let Some(class) = class.filter(|_| id.chars().any(char::is_alphanumeric)) else {
            return Err(head.error("expected an id and a root, as in `language pcf M`"));
        };
        if self.grammar.languages.iter().any(|(known, _)| id.is(known)) {
            return Err(id.error(format!("the language `{id}` is declared twice")));
        }
        self.grammar.languages.push((id.to_string(), class));
        Ok(())
    }

    pub(super) fn add_head(&mut self, head: Head, known: &mut KnownHeads) -> ProductionId {
        let Head { keyword, notation, result } = head;
        let grammar = &mut *self.grammar;
        let sort = match (&result, keyword) {
            (Some((_, class)), _) => grammar.sort_of(*class),
            (None, Keyword::Definition) => ClassId::FORMULA,
            (None, _) => ClassId::JUDGMENT,
        };
        let head = ProductionId::new(grammar.productions.len());
        let first = *known.entry(Signature::of_notation(grammar, sort, &notation)).or_insert(head);
        if first != head {
            return first;
        }
        let role = match (result, keyword) {
            (Some(result), _) => {
                grammar.functions.push(Function { head, result });
                Role::Call(grammar.functions.len() - 1)
            }
            (None, Keyword::Definition) => {
                grammar.definitions.push(head);
                Role::Definition(grammar.definitions.len() - 1)
            }
            (None, _) => {
                grammar
                    .relations
                    .push(Relation { head, is_reduction: keyword == Keyword::Reduction });
                Role::Judgment(grammar.relations.len() - 1)
            }
        };
        self.add(sort, role, notation.clone());
        if let (Keyword::Reduction, Role::Judgment(relation)) = (keyword, role) {
            self.grammar.add_runs(relation, &notation);
        }
        head
    }
}

/// The head of a judgment, a reduction, a function or a definition.
pub(super) struct Head {
    keyword: Keyword,
    notation: Notation,
    result: Option<(String, ClassId)>,
}

/// What two declarations of one head have in common.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Signature {
    sort: ClassId,
    /// `None` for a part.
    tokens: Vec<Option<TokenId>>,
    parts: Vec<ClassId>,
}

impl Signature {
    fn of_notation(grammar: &mut Grammar, sort: ClassId, notation: &Notation) -> Signature {
        let token = |piece: &Piece| piece.class.is_none().then(|| grammar.tokens.id(&piece.text));
        let tokens = notation.pieces.iter().map(token).collect();
        let parts = notation.parts().map(|(_, class)| grammar.sort_of(class)).collect();
        Signature { sort, tokens, parts }
    }

    fn of_production(grammar: &Grammar, head: &Production) -> Signature {
        let tokens = head.items.iter().map(|item| item.token).collect();
        let parts = head.parts.iter().map(|part| grammar.sort_of(part.class)).collect();
        Signature { sort: head.sort, tokens, parts }
    }
}

pub(super) type KnownHeads = FxHashMap<Signature, ProductionId>;

/// The heads that a variant can declare again.
pub(super) fn function_heads(grammar: &Grammar) -> KnownHeads {
    let heads = grammar.functions.iter().map(|function| function.head);
    heads.map(|head| (Signature::of_production(grammar, &grammar[head]), head)).collect()
}

//! From declarations, in any order, to a grammar.

use super::heads::{Head, KnownHeads, function_heads};
use super::notation::{Notation, split_annotations};
use super::production::{Level, Side};
use super::{ClassId, Grammar, Kind, ProductionId, Role, patterns};
use crate::problem::Problem;
use crate::reading::{Declaration, Text};

/// What the declarations have added to a grammar.
pub struct GrammarOutcome {
    /// For each declaration that is a judgment, a reduction, a function or a definition, its head.
    pub heads: Vec<Option<ProductionId>>,
    /// Whether an error has left the grammar unfit to read rules with.
    pub is_broken: bool,
}

/// The productions or patterns that one declaration gives to a class.
pub(super) struct Body<'t> {
    pub class: ClassId,
    pub alternatives: Vec<Text<'t>>,
}

pub(super) struct Declarer<'d> {
    pub grammar: &'d mut Grammar,
    pub problems: &'d mut Vec<Problem>,
    pub is_broken: bool,
    /// Whether the declarations are a variant's, which may replace others.
    pub is_variant: bool,
}

/// Adds `declarations` to `grammar`, which is new, or for a variant a copy of the paper's.
pub fn declare(
    grammar: &mut Grammar,
    declarations: &[Declaration<'_>],
    problems: &mut Vec<Problem>,
) -> GrammarOutcome {
    let known_productions = grammar.productions.len();
    let is_variant = known_productions > 0;
    let mut declarer = Declarer { grammar, problems, is_broken: false, is_variant };
    let bodies = declarer.classes(declarations);
    if declarer.is_broken {
        return GrammarOutcome { heads: Vec::new(), is_broken: true };
    }
    let is_pattern = |body: &Body<'_>| declarer.grammar[body.class].sort != body.class;
    let (patterns, sorts): (Vec<Body<'_>>, Vec<Body<'_>>) =
        bodies.into_iter().partition(is_pattern);
    let heads = declarer.productions(&sorts, declarations);
    let Declarer { grammar, problems, is_broken, .. } = declarer;
    if !is_broken && grammar.productions.len() > known_productions {
        grammar.index();
    }
    let is_broken = is_broken || !patterns::read(grammar, &patterns, problems);
    GrammarOutcome { heads, is_broken }
}

impl Declarer<'_> {
    pub(super) fn attempt<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Option<T> {
        let result = work(self);
        self.is_broken |= result.is_err();
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    /// Adds the productions of the sorts, the heads, and the built-in ones. Gives the heads.
    fn productions(
        &mut self,
        sorts: &[Body<'_>],
        declarations: &[Declaration<'_>],
    ) -> Vec<Option<ProductionId>> {
        let mut constructors = Vec::new();
        for body in sorts {
            for &text in &body.alternatives {
                constructors.extend(self.attempt(|me| me.constructor(body.class, text)).flatten());
            }
        }
        let heads: Vec<Option<Head>> =
            declarations.iter().map(|d| self.attempt(|me| me.head(d)).flatten()).collect();
        if !self.is_variant {
            self.grammar.tokens.add_usual_aliases();
            self.grammar.include_in_builtins();
            self.grammar.find_inclusions();
            self.grammar.add_first_productions();
            self.grammar.add_builtins();
        }
        for (sort, notation) in constructors {
            let is_entry = self.grammar[sort].kind.is_environment();
            self.add(sort, if is_entry { Role::Entry } else { Role::Constructor }, notation);
        }
        let has_heads = heads.iter().any(Option::is_some);
        let mut known =
            if has_heads { function_heads(self.grammar) } else { KnownHeads::default() };
        let heads = heads.into_iter().map(|head| Some(self.add_head(head?, &mut known))).collect();
        for class in self.grammar.declared_classes() {
            if self.grammar[class].kind == Kind::Context {
                self.grammar.add_hole(self.grammar.sort_of(class));
            }
        }
        heads
    }

    pub(super) fn notation(
        &mut self,
        text: Text<'_>,
        annotations: &[Text<'_>],
    ) -> Result<Notation, Problem> {
        let notation = Notation::read(self.grammar, text, annotations, self.problems)?;
        for piece in notation.pieces.iter().filter(|piece| piece.class.is_none()) {
            self.grammar.tokens.declare(&piece.text);
        }
        Ok(notation)
    }

    /// Reads a production of `sort`. One that is only a metavariable is an inclusion at once.
    fn constructor(
        &mut self,
        sort: ClassId,
        text: Text<'_>,
    ) -> Result<Option<(ClassId, Notation)>, Problem> {
        let (text, annotations) = split_annotations(text);
        let notation = self.notation(text, &annotations)?;
        if self.grammar[sort].kind.is_environment() {
            let key = notation.parts().next().map(|(_, class)| self.grammar[class].kind);
            if key != Some(Kind::Names) {
                let problem = text.error("an entry must start with a name, its key, as in `x:A`");
                let help = "list only the entries, since `empty` and `G, x:A` are built in, and \
                            declare the key's root by `names`";
                return Err(problem.help(help).caused_by(format!("the entries of {sort:?}")));
            }
        } else if let Some(inclusion) = notation.inclusion() {
            let kind = self.grammar[inclusion.1].kind;
            if kind == Kind::Context || kind.is_environment() {
                let problem =
                    text.error("a context or an environment cannot be a production alone");
                return Err(problem.help(format!("put tokens around it, as in `<{text}>`")));
            }
            self.grammar[sort].inclusions.push(inclusion);
            return Ok(None);
        }
        Ok(Some((sort, notation)))
    }

    pub(super) fn add(
        &mut self,
        sort: ClassId,
        role: Role,
        mut notation: Notation,
    ) -> ProductionId {
        let first = notation.pieces[0].class;
        let starts_with_itself = first.is_some_and(|first| self.grammar.includes(first, sort));
        if starts_with_itself && notation.level.is_none() {
            let problem = notation.place.unwrap_or_default();
            let problem = problem.error("a production that starts with its own sort needs a level");
            let help = "add `@left 5`, `@right 5` or `@none 5` after a space; a higher level binds \
                        tighter";
            self.problems.push(problem.help(help));
            // Its level may have been read as tokens, and then no rule about it would read.
            self.is_broken |= notation.ends_in_level();
            notation.level = Some(Level { height: 9, side: Side::Left });
        }
        self.grammar.add(sort, role, &notation)
    }
}

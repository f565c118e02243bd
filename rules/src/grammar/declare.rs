//! From declarations, in any order, to a grammar.

use super::notation::{Notation, alternatives, split_annotations};
use super::production::{Level, Side};
use super::{Class, ClassId, Function, Grammar, Kind, ProductionId, Relation, Role, patterns};
use crate::problem::Problem;
use crate::reading::{Declaration, Keyword, Text};

/// What the declarations have added to a grammar.
pub struct GrammarOutcome {
    /// For each declaration that is a judgment, a reduction, a function or a definition, its head.
    pub heads: Vec<Option<ProductionId>>,
    /// Whether an error has left the grammar unfit to read rules with.
    pub is_broken: bool,
}

const MOST_CLASSES: usize = 1000;

/// The productions or patterns that one declaration gives to a class.
pub(super) struct Body<'t> {
    pub class: ClassId,
    pub alternatives: Vec<Text<'t>>,
}

struct Declarer<'d> {
    grammar: &'d mut Grammar,
    problems: &'d mut Vec<Problem>,
    is_broken: bool,
    /// Whether the declarations are a variant's, which may replace others.
    is_variant: bool,
}

/// The parts of `sort NAME ROOTS of SORT ::= …`, of which each kind of class has some.
struct Header<'t> {
    kind: Kind,
    name: Option<Text<'t>>,
    roots: Vec<Text<'t>>,
    of: Option<Text<'t>>,
    alternatives: Vec<Text<'t>>,
    /// Whether it starts with `...`, and so adds to a class.
    extends: bool,
    whole: Text<'t>,
}

/// Adds `declarations` to `grammar`, which is new, or for a variant a copy of the paper's.
pub fn declare(
    grammar: &mut Grammar,
    declarations: &[Declaration<'_>],
    problems: &mut Vec<Problem>,
) -> GrammarOutcome {
    let is_variant = !grammar.productions.is_empty();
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
    let is_broken = is_broken || !patterns::read(grammar, &patterns, problems);
    GrammarOutcome { heads, is_broken }
}

impl Declarer<'_> {
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Problem>) -> Option<T> {
        let result = work(self);
        self.is_broken |= result.is_err();
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    /// Declares the classes and their roots: sorts first, then their parts, then additions.
    fn classes<'t>(&mut self, declarations: &[Declaration<'t>]) -> Vec<Body<'t>> {
        let headers = declarations.iter().filter_map(|d| self.attempt(|me| me.header(d)).flatten());
        let mut headers: Vec<Header<'t>> = headers.collect();
        headers.sort_by_key(|header| (header.extends, header.of.is_some()));
        let mut bodies = Vec::new();
        for header in headers {
            let find = if header.extends { Self::extended_class } else { Self::new_class };
            if let Some(class) = self.attempt(|me| find(me, &header)) {
                bodies.push(Body { class, alternatives: header.alternatives });
            }
        }
        bodies
    }

    fn header<'t>(&mut self, declaration: &Declaration<'t>) -> Result<Option<Header<'t>>, Problem> {
        let (kind, form) = match declaration.keyword {
            Keyword::Names => (Kind::Names, "names x, y"),
            Keyword::Integers => (Kind::Integers, "integers n, m"),
            Keyword::Naturals => (Kind::Naturals, "naturals n, m"),
            Keyword::Sort => (Kind::Sort, "sort term M, N ::= …"),
            Keyword::Environment => (Kind::Environment, "environment G ::= x:A"),
            Keyword::Map => (Kind::Map, "map S ::= l = V"),
            Keyword::Subset => (Kind::Subset, "subset value V of term ::= …"),
            Keyword::Context => (Kind::Context, "context E of term ::= …"),
            _ => return Ok(None),
        };
        let whole = declaration.head;
        let lacks = |what| declaration.place.error(format!("expected {what}, as in `{form}`"));
        let split = whole.split_at("::=");
        let mut rest = split.map_or(whole, |(before, _)| before);
        let mut alternatives = split
            .map(|(_, first)| alternatives(first, declaration, self.problems))
            .unwrap_or_default();
        let extends = alternatives.first().is_some_and(|first| first.is("..."));
        let is_bare = matches!(kind, Kind::Names | Kind::Integers | Kind::Naturals);
        let is_every_context =
            kind == Kind::Context && split.is_none() && declaration.body.is_empty();
        if is_bare != alternatives.is_empty() && !is_every_context {
            return Err(lacks(if is_bare { "only roots" } else { "`::=` and some productions" }));
        }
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
            return Err(lacks(with_name.unwrap_or("roots with commas between them")));
        }
        Ok(Some(Header { kind, name, roots, of, alternatives, extends, whole }))
    }

    /// The class that `header` names again, by its name or by its first root.
    fn known_class(&self, header: &Header<'_>) -> Option<ClassId> {
        let grammar = &*self.grammar;
        let root = header.roots.first().and_then(|root| grammar.roots.get(&root.to_string()));
        let named = header.name.and_then(|name| self.class_called(name));
        named.or(root.copied()).filter(|&class| grammar[class].kind == header.kind)
    }

    fn class_called(&self, name: Text<'_>) -> Option<ClassId> {
        let has_it =
            |class: &Class| matches!(class.kind, Kind::Sort | Kind::Subset) && name.is(&class.name);
        self.grammar.declared_classes().find(|&class| has_it(&self.grammar[class]))
    }

    fn extended_class(&mut self, header: &Header<'_>) -> Result<ClassId, Problem> {
        let unknown =
            || header.whole.error("`...` adds to a declaration, but there is none of this name");
        let class = self.known_class(header).ok_or_else(unknown)?;
        self.add_roots(class, header);
        Ok(class)
    }

    fn new_class(&mut self, header: &Header<'_>) -> Result<ClassId, Problem> {
        let sort = header.of.map(|name| self.sort_called(name)).transpose()?;
        if let Some(class) = self.known_class(header).filter(|_| self.is_variant) {
            if sort != Some(self.grammar.sort_of(class)) {
                return Err(header.whole.error("what this replaces is of another sort"));
            }
            self.grammar[class].patterns.clear();
            self.add_roots(class, header);
            return Ok(class);
        }
        if let Some(name) = header.name.filter(|&name| self.class_called(name).is_some()) {
            let problem = name.error(format!("`{name}` is declared twice"));
            return Err(problem.help("to add to it, start its productions with `... |`"));
        }
        if self.grammar.classes.len() >= MOST_CLASSES {
            return Err(header
                .whole
                .error(format!("a file may have {MOST_CLASSES} sorts at most")));
        }
        let name = header.name.map(|name| name.to_string()).unwrap_or_else(|| {
            let word = match header.kind {
                Kind::Names => "name",
                Kind::Integers => "integer",
                Kind::Naturals => "natural number",
                Kind::Map => "map",
                Kind::Context => "context",
                _ => "environment",
            };
            word.to_owned()
        });
        let class = ClassId::new(self.grammar.classes.len());
        let (kind, place, sort) = (header.kind, header.whole.place(), sort.unwrap_or(class));
        self.grammar.classes.push(Class { name, kind, place, sort, ..Class::default() });
        self.add_roots(class, header);
        Ok(class)
    }

    fn sort_called(&self, name: Text<'_>) -> Result<ClassId, Problem> {
        let grammar = &*self.grammar;
        self.class_called(name).map(|class| grammar.sort_of(class)).ok_or_else(|| {
            let problem = name.error(format!("no sort is called `{name}`"));
            let sorts = grammar.classes.iter().filter(|class| class.kind == Kind::Sort);
            match grammar.roots.get(&name.to_string()) {
                Some(&class) => problem.help(format!("did you mean `{}`?", grammar[class].name)),
                None => problem.suggest(&name.to_string(), sorts.map(|sort| sort.name.as_str())),
            }
        })
    }

    fn add_roots(&mut self, class: ClassId, header: &Header<'_>) {
        for root in &header.roots {
            match self.grammar.roots.get(&root.to_string()) {
                Some(&other) if other == class => {}
                Some(&other) => {
                    let order = |place: crate::problem::Place| (place.source == 0, place);
                    let places = [self.grammar[other].place, root.place()];
                    let later = places.into_iter().max_by_key(|&place| order(place));
                    let [one, other] = [other, class].map(|class| &self.grammar[class].name);
                    let message =
                        format!("the root `{root}` is declared for both {one} and {other}");
                    self.problems.push(later.unwrap_or_default().error(message));
                }
                None => {
                    self.grammar.roots.insert(root.to_string(), class);
                    self.grammar[class].roots.push(root.to_string());
                }
            }
        }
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
        let heads = heads.into_iter().map(|head| Some(self.add_head(head?))).collect();
        for class in self.grammar.declared_classes() {
            if self.grammar[class].kind == Kind::Context {
                self.grammar.add_hole(self.grammar.sort_of(class));
            }
        }
        heads
    }

    fn notation(&mut self, text: Text<'_>, annotations: &[Text<'_>]) -> Result<Notation, Problem> {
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
                return Err(text.error("an entry must start with a name, its key, as in `x:A`"));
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

    fn add(&mut self, sort: ClassId, role: Role, mut notation: Notation) -> ProductionId {
        let first = notation.pieces[0].class;
        let starts_with_itself = first.is_some_and(|first| self.grammar.includes(first, sort));
        if starts_with_itself && notation.level.is_none() {
            let problem = notation.place.unwrap_or_default();
            let problem = problem.error("a production that starts with its own sort needs a level");
            let help = "add `@left 5`, `@right 5` or `@none 5`; a higher level binds tighter";
            self.problems.push(problem.help(help));
            notation.level = Some(Level { height: 9, side: Side::Left });
        }
        self.grammar.add(sort, role, &notation)
    }

    /// Reads the head of a declaration that has one, or else what it adds to the grammar.
    fn head(&mut self, declaration: &Declaration<'_>) -> Result<Option<Head>, Problem> {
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

    fn add_head(&mut self, Head { keyword, notation, result }: Head) -> ProductionId {
        let grammar = &mut *self.grammar;
        let sort = match (&result, keyword) {
            (Some((_, class)), _) => grammar.sort_of(*class),
            (None, Keyword::Definition) => ClassId::FORMULA,
            (None, _) => ClassId::JUDGMENT,
        };
        if let Some(known) = same_head(grammar, sort, &notation) {
            return known;
        }
        let head = ProductionId::new(grammar.productions.len());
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
struct Head {
    keyword: Keyword,
    notation: Notation,
    result: Option<(String, ClassId)>,
}

/// The head of `sort` that has the tokens of `notation`, and parts of the same sorts.
fn same_head(grammar: &mut Grammar, sort: ClassId, notation: &Notation) -> Option<ProductionId> {
    let pieces = notation.pieces.iter();
    let tokens: Vec<_> =
        pieces.map(|p| p.class.is_none().then(|| grammar.tokens.id(&p.text))).collect();
    let grammar = &*grammar;
    grammar[sort].productions.iter().copied().find(|&id| {
        let known = &grammar[id];
        let known_sorts = known.parts.iter().map(|part| grammar.sort_of(part.class));
        matches!(known.role, Role::Call(_) | Role::Judgment(_) | Role::Definition(_))
            && known.items.iter().map(|item| item.token).eq(tokens.iter().copied())
            && known_sorts.eq(notation.parts().map(|(_, class)| grammar.sort_of(class)))
    })
}

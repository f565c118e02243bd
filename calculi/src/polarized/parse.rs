//! The parser of signatures and types, for all four languages.

use std::ops::Range;

use gainsay_kit::{Diagnostic, Lexicon, Name, Parser, Sort, parse};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Polarity::{self, Negative, Positive};
use super::{Cx, Definition, Language, Signature, Tm, Ty, Type, Types};

const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "\\", ".", ",", ":", ";", "(", ")", "{", "}", "->", "=>", "=", "*", "+", "&", "|", "'",
        "<=", "[]",
    ],
    reserved: &[
        "type", "def", "down", "up", "mu", "nu", "thunk", "force", "return", "fold", "unfold",
        "let", "in", "match", "with",
    ],
    aliases: &[
        ('λ', "\\"),
        ('→', "->"),
        ('⇒', "=>"),
        ('⊗', "*"),
        ('⊕', "+"),
        ('↓', "down"),
        ('↑', "up"),
        ('μ', "mu"),
        ('ν', "nu"),
        ('≤', "<="),
        ('⟨', "("),
        ('⟩', ")"),
        ('□', "[]"),
    ],
};

static TYPE: Sort = Sort { name: "type", leaves: &["1", "+{}", "&{}", "up 1", "up +{}"] };

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// Reads a signature. The result reads further texts in which its names are in scope.
pub fn parse_signature<'a>(cx: Cx<'a>, language: Language, text: &str) -> Parsed<Scope<'a>> {
    let mut scope = Scope::empty(cx, language);
    scope.read(text, |scope, p| scope.declarations(p))?;
    Ok(scope)
}

/// Reads a signature that defines `main`.
pub fn parse_program<'a>(cx: Cx<'a>, language: Language, text: &str) -> Parsed<Scope<'a>> {
    Scope::empty(cx, language).program(text)
}

/// Reads a program of `polar` in which `[]` may stand for a computation.
pub fn parse_context<'a>(cx: Cx<'a>, text: &str) -> Parsed<Signature<'a>> {
    let scope = Scope { allows_hole: true, ..Scope::empty(cx, Language::Polar) };
    Ok(scope.program(text)?.signature)
}

/// A signature, and the names that are in scope while a text is read.
pub struct Scope<'a> {
    pub signature: Signature<'a>,
    pub(super) cx: Cx<'a>,
    pub(super) allows_hole: bool,
    pub(super) definitions: FxHashMap<Name, usize>,
    /// How many enclosing binders each variable has.
    pub(super) variables: FxHashMap<Name, usize>,
    type_names: FxHashSet<Name>,
    /// For each type variable, how many binders enclose its own.
    type_variables: FxHashMap<Name, (u32, Polarity)>,
    type_binders: u32,
    /// Whether only the type names that are defined so far may be used.
    in_abbreviation: bool,
    /// Polarities to check when all names are defined, each with the tokens of its type.
    demands: Vec<(Ty<'a>, Polarity, Range<usize>)>,
}

impl<'a> Scope<'a> {
    fn empty(cx: Cx<'a>, language: Language) -> Self {
        let types = Types::new(cx.session);
        Scope {
            signature: Signature { language, types, names: &[], definitions: &[] },
            cx,
            allows_hole: false,
            definitions: FxHashMap::default(),
            variables: FxHashMap::default(),
            type_names: FxHashSet::default(),
            type_variables: FxHashMap::default(),
            type_binders: 0,
            in_abbreviation: false,
            demands: Vec::new(),
        }
    }

    /// The scope of the type names of `signature`.
    pub fn of_types(cx: Cx<'a>, signature: Signature<'a>) -> Self {
        let name = |ty: &Ty<'a>| if let Type::Named(name) = ty.form() { Some(name) } else { None };
        let type_names = signature.names.iter().filter_map(name).collect();
        Scope { signature, type_names, ..Scope::empty(cx, signature.language) }
    }

    /// Reads a type, which must have the `polarity` if one is given and the language has any.
    pub fn parse_type(&mut self, text: &str, polarity: Option<Polarity>) -> Parsed<Ty<'a>> {
        self.read(text, |scope, p| scope.demanded(p, polarity, Self::ty))
    }

    /// Reads a closed term: a value if `sort` is positive, else a computation.
    pub fn parse_term(&mut self, text: &str, sort: Polarity) -> Parsed<Tm<'a>> {
        self.read(text, |scope, p| scope.term(p, sort))
    }

    /// Reads closed values, separated by `;`.
    pub fn parse_values(&mut self, text: &str) -> Parsed<Vec<Tm<'a>>> {
        self.read(text, |scope, p| match p.at_end() {
            true => Ok(Vec::new()),
            false => p.list(";", |p| scope.term(p, Positive)),
        })
    }

    /// Reads questions `A <= B`, separated by `;`.
    pub fn parse_questions(&mut self, text: &str) -> Parsed<Vec<(Ty<'a>, Ty<'a>)>> {
        self.read(text, |scope, p| match p.at_end() {
            true => Ok(Vec::new()),
            false => p.list(";", |p| {
                let sub = scope.ty(p)?;
                p.expect("<=")?;
                Ok((sub, scope.demanded(p, Some(sub.polarity()), Self::ty)?))
            }),
        })
    }

    /// Reads a number from 0 to `most`.
    pub fn parse_index(&mut self, text: &str, most: u32) -> Parsed<u32> {
        self.read(text, |_, p| match u32::try_from(p.natural()?) {
            Ok(index) if index <= most => Ok(index),
            _ => Err(p.error_from(0, &format!("an index is at most {most}"))),
        })
    }

    fn read<T>(
        &mut self,
        text: &str,
        inside: impl FnOnce(&mut Self, &mut Parser<'a, '_>) -> Parsed<T>,
    ) -> Parsed<T> {
        parse(self.cx.session, &LEXICON, text, |p| {
            self.demands.clear();
            let result = inside(self, p)?;
            let unmet = self.demands.iter().find(|(ty, polarity, _)| ty.polarity() != *polarity);
            let Some((_, polarity, tokens)) = unmet else { return Ok(result) };
            p.rewind(tokens.end);
            Err(p.error_from(
                tokens.start,
                match polarity {
                    Positive => "expected a positive type, found a negative one",
                    Negative => "expected a negative type, found a positive one",
                },
            ))
        })
    }

    fn program(mut self, text: &str) -> Parsed<Self> {
        self.read(text, |scope, p| {
            scope.declarations(p)?;
            let has_main = scope.definitions.contains_key(&Signature::MAIN);
            if has_main { Ok(()) } else { Err(p.expected("a definition of `main`")) }
        })?;
        Ok(self)
    }

    /// Brings every declared name into scope, so that declarations can come in any order.
    fn look_ahead(&mut self, p: &mut Parser<'a, '_>) -> Parsed<()> {
        while !p.at_end() {
            let keyword = p.advance();
            if matches!(keyword, "type" | "def") && p.at_name() {
                let (start, name, place) = (p.position(), p.name()?, self.definitions.len());
                let is_new = match keyword {
                    "type" => self.type_names.insert(name),
                    _ => self.definitions.insert(name, place).is_none(),
                };
                if !is_new {
                    return Err(p.error_from(start, &format!("`{name}` is declared twice")));
                }
            }
        }
        p.rewind(0);
        Ok(())
    }

    fn declarations(&mut self, p: &mut Parser<'a, '_>) -> Parsed<()> {
        self.look_ahead(p)?;
        let (mut names, mut definitions) = (Vec::new(), Vec::new());
        while !p.at_end() {
            let start = p.position();
            if p.eat("type") {
                names.push(self.type_declaration(p)?);
            } else if p.eat("def") {
                let name = p.name()?;
                p.expect(":")?;
                let ty = self.demanded(p, Some(Negative), Self::ty)?;
                p.expect("=")?;
                definitions.push(Definition { name, ty, body: self.term(p, Negative)? });
            } else {
                return Err(p.expected("`type` or `def`"));
            }
            p.phrase(&Sort::OPTIONAL, start);
        }
        self.signature.names = self.cx.slice(&names);
        self.signature.definitions = self.cx.slice(&definitions);
        Ok(())
    }

    fn type_declaration(&mut self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        let name = self.signature.types.node(Type::Named(p.name()?));
        p.expect("=")?;
        self.in_abbreviation = self.signature.language == Language::Iso;
        let (start, definition) = (p.position(), self.ty(p)?);
        self.in_abbreviation = false;
        if let Type::Named(_) = definition.form() {
            return Err(p.error_from(start, "a type cannot be defined as a bare name"));
        }
        name.define(definition);
        Ok(name)
    }

    pub(super) fn demanded(
        &mut self,
        p: &mut Parser<'a, '_>,
        polarity: Option<Polarity>,
        read: fn(&mut Self, &mut Parser<'a, '_>) -> Parsed<Ty<'a>>,
    ) -> Parsed<Ty<'a>> {
        let (start, ty) = (p.position(), read(self, p)?);
        polarity.inspect(|polarity| self.demand(ty, *polarity, start..p.position()));
        Ok(ty)
    }

    fn demand(&mut self, ty: Ty<'a>, polarity: Polarity, tokens: Range<usize>) {
        if self.signature.language.is_polarized() {
            self.demands.push((ty, polarity, tokens));
        }
    }

    /// Refuses the next token if it is a keyword of another language.
    pub(super) fn admit(&self, p: &Parser<'a, '_>) -> Parsed<()> {
        let language = self.signature.language;
        let is_admitted = match p.peek() {
            "mu" | "nu" | "fold" | "unfold" => language == Language::Iso,
            "down" | "up" | "thunk" | "force" | "return" | "let" => language.is_polarized(),
            _ => true,
        };
        let refusal = || format!("`{}` has no `{}`", language.id(), p.peek());
        if is_admitted { Ok(()) } else { Err(p.error_from(p.position(), &refusal())) }
    }

    fn node(&self, p: &mut Parser<'a, '_>, start: usize, form: Type<'a>) -> Parsed<Ty<'a>> {
        p.node(&TYPE, start, self.signature.types.node(form)).copied()
    }

    pub(super) fn ty(&mut self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        self.admit(p)?;
        let start = p.position();
        if matches!(p.peek(), "mu" | "nu") {
            return self.recursive_type(p);
        }
        let left = self.product(p)?;
        let end = p.position();
        if !p.eat("->") {
            return Ok(left);
        }
        self.demand(left, Positive, start..end);
        let right = p.nested(|p| self.demanded(p, Some(Negative), Self::ty))?;
        self.node(p, start, Type::Arrow(left, right))
    }

    fn recursive_type(&mut self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        let start = p.position();
        let polarity = if p.advance() == "mu" { Positive } else { Negative };
        let name = p.name()?;
        p.expect(".")?;
        let hidden = self.type_variables.insert(name, (self.type_binders, polarity));
        self.type_binders += 1;
        let body = p.nested(|p| self.demanded(p, Some(polarity), Self::ty));
        self.type_binders -= 1;
        self.type_variables.remove(&name);
        self.type_variables.extend(hidden.map(|outer| (name, outer)));
        self.node(p, start, if polarity == Positive { Type::Mu } else { Type::Nu }(name, body?))
    }

    fn product(&mut self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        let (start, left) = (p.position(), self.simple_type(p)?);
        let end = p.position();
        if !p.eat("*") {
            return Ok(left);
        }
        self.demand(left, Positive, start..end);
        let right = p.nested(|p| self.demanded(p, Some(Positive), Self::product))?;
        self.node(p, start, Type::Times(left, right))
    }

    fn simple_type(&mut self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        self.admit(p)?;
        let start = p.position();
        let form = if p.peek() == "(" {
            return p.between("(", ")", |p| self.ty(p));
        } else if p.eat("1") {
            Type::One
        } else if p.eat("down") {
            Type::Down(p.nested(|p| self.demanded(p, Some(Negative), Self::simple_type))?)
        } else if p.eat("up") {
            Type::Up(p.nested(|p| self.demanded(p, Some(Positive), Self::simple_type))?)
        } else if p.eat("+") {
            Type::Plus(self.fields(p, Positive)?)
        } else if p.eat("&") {
            Type::With(self.fields(p, Negative)?)
        } else if p.at_name() {
            self.type_name(p)?
        } else {
            return Err(p.expected("a type"));
        };
        self.node(p, start, form)
    }

    fn type_name(&mut self, p: &mut Parser<'a, '_>) -> Parsed<Type<'a>> {
        let (start, name) = (p.position(), p.name()?);
        if let Some(&(outside, polarity)) = self.type_variables.get(&name) {
            return Ok(Type::Bound(name, self.type_binders - outside - 1, polarity));
        }
        if !self.type_names.contains(&name) {
            return Err(p.error_from(start, &format!("the type `{name}` is not declared")));
        }
        let ty = self.signature.types.node(Type::Named(name));
        if self.in_abbreviation && ty.expanded() == ty {
            let message =
                "in `polar-iso` a type may use earlier names only; recurse by `mu` or `nu`";
            return Err(p.error_from(start, message));
        }
        Ok(ty.form())
    }

    fn fields(&mut self, p: &mut Parser<'a, '_>, of: Polarity) -> Parsed<super::Fields<'a>> {
        self.labelled(p, ",", |scope, p| {
            let label = scope.label(p)?;
            p.expect(":")?;
            Ok((label, scope.demanded(p, Some(of), Self::ty)?))
        })
    }

    pub(super) fn label(&self, p: &mut Parser<'a, '_>) -> Parsed<Name> {
        if self.signature.language == Language::Iso && matches!(p.peek(), "fold_mu" | "fold_nu") {
            return Err(p.error_from(p.position(), "this label is kept for the translation"));
        }
        p.name()
    }

    /// Reads a list in braces, and puts it in label order.
    pub(super) fn labelled<T: Copy>(
        &mut self,
        p: &mut Parser<'a, '_>,
        separator: &str,
        item: impl Fn(&mut Self, &mut Parser<'a, '_>) -> Parsed<(Name, T)>,
    ) -> Parsed<&'a [(Name, T)]> {
        let start = p.position();
        let mut items = p.between("{", "}", |p| match p.peek() {
            "}" => Ok(Vec::new()),
            _ => p.list(separator, |p| item(self, p)),
        })?;
        items.sort_by_cached_key(|(label, _)| label.to_string());
        match items.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(p.error_from(start, &format!("the label `{}` repeats", pair[0].0))),
            None => Ok(self.cx.slice(&items)),
        }
    }
}

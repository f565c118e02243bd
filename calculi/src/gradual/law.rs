//! Laws as schemas: reading them, and filling in their capital letters.

use gainsay_kit::{Diagnostic, Env, Name, Parser, Rule, Session, Tree, parse, substitute_open};
use smallvec::SmallVec;

use super::law_table::LAWS;
use super::law_text::{Entry, Tags};
use super::parse::{Grammar, LEXICON, Parsed, capital, ty};
use super::type_of;
use super::{
    Cx, Form::*, Gamma, Interpretation, Kind, Language, STACK_HOLE, Tm, Ty, Type, TypeEnv,
};

const X: Name = Name::short("x");
const Y: Name = Name::short("y");

/// A law. One that is about a tag `G`, or about two, stands here once for each choice of them.
pub struct Law {
    /// Counts the law's cases. Its name is `claim/law`.
    pub rule: Rule,
    /// The claim that it belongs to, without the suite.
    pub claim: &'static str,
    /// Its name within the claim.
    pub name: &'static str,
    /// The chosen tags, under their letters.
    pub tags: Vec<(Name, Ty<'static>)>,
    /// The letters that stand for types, in the order of the statement.
    pub type_letters: Vec<Name>,
    /// The letters that stand for terms, likewise.
    pub term_letters: Vec<Name>,
    /// A way to choose the letters so that both sides have one type.
    pub given: Vec<Given>,
    /// Whether it says `<=` rather than `==`.
    pub is_inequality: bool,
    sides: [Tm<'static>; 2],
}

/// One step in choosing the letters of a law. Its types may have letters in them.
pub enum Given {
    /// `T <= T' <= ...`
    Chain(Vec<Ty<'static>>),
    /// `E : T with x : A ...`, where a binder `@` makes `E` a stack.
    Term(Name, Ty<'static>, Vec<(Name, Ty<'static>)>),
}

/// What the letters of a law stand for.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    /// `A`, `B`, `G`, `H` and `T`.
    pub types: Env<'a, Ty<'a>>,
    /// `V`, `W`, `M`, `N`, `E` and `S`.
    pub terms: Env<'a, Tm<'a>>,
}

/// The two sides of a law, as computations of one type.
#[derive(Clone, Copy)]
pub struct Sides<'a> {
    /// The left side.
    pub left: Tm<'a>,
    /// The right side.
    pub right: Tm<'a>,
    /// Their type.
    pub ty: Ty<'a>,
}

impl Interpretation {
    /// The laws that can be stated with these types, in the order of the table.
    pub fn laws(&self) -> &[Law] {
        self.laws.get_or_init(|| {
            let arena: &'static Session = Box::leak(Box::new(Session::explaining(0)));
            let read = |entry: &'static Entry| {
                Tags::choices(self, entry.about).into_iter().map(move |tags| {
                    Law::read(arena, entry, &tags).expect("the table of laws parses")
                })
            };
            LAWS.iter()
                .filter(|entry| self.has_bool() || !entry.needs_bool())
                .flat_map(read)
                .collect()
        })
    }
}

impl Law {
    fn read(arena: &'static Session, entry: &Entry, tags: &Tags) -> Parsed<Law> {
        let [statement, given] = [entry.statement, entry.given].map(|text| tags.expand(text));
        let (left, is_inequality, right) = parse(arena, &LEXICON, &statement, |p| {
            Ok((Grammar::Schema.term(p)?, p.advance() == "<=", Grammar::Schema.term(p)?))
        })?;
        let given = parse(arena, &LEXICON, &given, |p| p.list(",", read_given))?;
        let letters = |initials: &str| {
            let words = statement.split(|c: char| !c.is_ascii_alphanumeric() && c != '\'');
            let mut letters = Vec::new();
            for word in words.filter(|word| word.starts_with(|c| initials.contains(c))) {
                if !LEXICON.reserved.contains(&word) && !letters.contains(&Name::new(word)) {
                    letters.push(Name::new(word));
                }
            }
            letters
        };
        let (claim, name) = entry.rule.name().split_once('/').unwrap_or_default();
        Ok(Law {
            rule: entry.rule,
            claim,
            name,
            tags: tags.letters(),
            type_letters: letters("ABGHT"),
            term_letters: letters("VWMNES"),
            given,
            is_inequality,
            sides: [left, right],
        })
    }

    /// Builds both sides, with `ret` before values, and checks the law's hypotheses under `env`.
    pub fn sides<'a>(
        &self,
        cx: Cx<'a>,
        env: TypeEnv<'a>,
        inputs: Inputs<'a>,
    ) -> Result<Sides<'a>, Diagnostic> {
        let g = Gamma::new(Language::Gtt, env);
        let filling = Filling { cx, g, inputs, renamed: Env::EMPTY };
        let (left, right) = (filling.fill(self.sides[0])?, filling.fill(self.sides[1])?);
        let (ty, other) = (type_of(cx, g, left)?, type_of(cx, g, right)?);
        cx.require(ty == other, &(), || format!("the sides have the types `{ty}` and `{other}`"))?;
        Ok(match ty.kind() {
            Kind::Value => Sides { left: cx.ret(left), right: cx.ret(right), ty: cx.f(ty) },
            Kind::Computation => Sides { left, right, ty },
        })
    }
}

fn read_given(p: &mut Parser<'static, '_>) -> Parsed<Given> {
    if p.peek_ahead(1) != ":" {
        return p.list("<=", ty).map(Given::Chain);
    }
    let typed = |p: &mut Parser<'static, '_>| p.expect(":").and_then(|()| ty(p));
    let (letter, whole, mut binders) = (capital(p, "a letter")?, typed(p)?, Vec::new());
    while p.eat("with") {
        binders.push((if p.eat("@") { STACK_HOLE } else { p.name()? }, typed(p)?));
    }
    Ok(Given::Term(letter, whole, binders))
}

impl<'a> Inputs<'a> {
    /// No letters yet.
    pub const NONE: Inputs<'a> = Inputs { types: Env::EMPTY, terms: Env::EMPTY };

    /// `schema` with the known letters filled in.
    pub fn fill_type(self, session: &'a Session, schema: Ty<'a>) -> Ty<'a> {
        match schema {
            Type::Named(letter) => self.types.get(*letter).unwrap_or(schema),
            _ => schema.map(session, |part| self.fill_type(session, part)),
        }
    }
}

#[derive(Clone, Copy)]
struct Filling<'a> {
    cx: Cx<'a>,
    g: Gamma<'a>,
    inputs: Inputs<'a>,
    /// The fresh names of the schema's binders in scope.
    renamed: Env<'a, Name>,
}

impl<'a> Filling<'a> {
    /// The name of a binder, and the scope under it. Only `x` and `y` capture.
    fn under(self, name: Name) -> (Name, Self) {
        let new = if name == X || name == Y { name } else { self.cx.fresh(name) };
        (new, Filling { renamed: self.renamed.bind(self.cx.session, name, new), ..self })
    }

    fn arm(self, name: Name, body: Tm<'a>) -> Result<(Name, Tm<'a>), Diagnostic> {
        let (name, inside) = self.under(name);
        Ok((name, inside.fill(body)?))
    }

    fn fill(self, schema: Tm<'a>) -> Result<Tm<'a>, Diagnostic> {
        let cx = self.cx;
        let ty = |schema| self.inputs.fill_type(cx.session, schema);
        Ok(match schema.form {
            Var(name) => {
                let bound = self.renamed.get(name).map(|name| cx.var(name));
                let missing = || cx.error(&(), || format!("the input `{name}` is missing"));
                bound.or_else(|| self.inputs.terms.get(name)).ok_or_else(missing)?
            }
            Let(..) => self.substitution(schema)?,
            Error(b) => cx.err(ty(b)),
            Inl(a, v) => cx.inl(ty(a), self.fill(v)?),
            Inr(a, v) => cx.inr(ty(a), self.fill(v)?),
            Abort(t, v) => cx.abort(ty(t), self.fill(v)?),
            Up(from, to, v) => cx.up(ty(from), ty(to), self.fill(v)?),
            Down(from, to, m) => cx.down(ty(from), ty(to), self.fill(m)?),
            Lam(x, a, m) => self.arm(x, m).map(|(x, m)| cx.lam(x, ty(a), m))?,
            Bind(x, m, n) => {
                let (m, (x, n)) = (self.fill(m)?, self.arm(x, n)?);
                cx.bind(x, m, n)
            }
            Case(v, x, d, y, e) => {
                let (v, (x, d), (y, e)) = (self.fill(v)?, self.arm(x, d)?, self.arm(y, e)?);
                cx.case(v, x, d, y, e)
            }
            SplitPair(v, x, y, e) => {
                let (x, inside) = self.under(x);
                let (v, (y, e)) = (self.fill(v)?, inside.arm(y, e)?);
                cx.split_pair(v, x, y, e)
            }
            TyCase(v, arms) => {
                let arms: Vec<_> =
                    arms.iter().map(|&(x, e)| self.arm(x, e)).collect::<Parsed<_>>()?;
                cx.tycase(self.fill(v)?, cx.slice(&arms))
            }
            _ => {
                let mut outcome = Ok(());
                let filled = schema.map_children(cx.session, |part| {
                    self.fill(part).map_err(|error| outcome = Err(error)).unwrap_or(part)
                });
                outcome.map(|()| cx.alloc(filled))?
            }
        })
    }

    /// `E[V/x, ...]` or `S[M]`.
    fn substitution(self, mut schema: Tm<'a>) -> Result<Tm<'a>, Diagnostic> {
        let mut replacements = SmallVec::<[_; 2]>::new();
        while let Let(x, v, rest) = schema.form {
            replacements.push((x, self.fill(v)?));
            schema = rest;
        }
        let target = self.fill(schema)?;
        // Each law fills its stack once under no binder, and with the same type elsewhere.
        if let [(STACK_HOLE, m)] = replacements[..]
            && self.renamed.is_empty()
        {
            let stoup = Some(type_of(self.cx, self.g, m)?);
            type_of(self.cx, Gamma { stoup, ..self.g }, target)?;
        }
        Ok(substitute_open(self.cx.session, target, &replacements))
    }
}

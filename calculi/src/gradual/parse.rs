//! The parser of both languages, and of the schemas of laws.

use gainsay_kit::{Diagnostic, Env, Lexicon, Name, Parser, Session, Sort, parse};

use super::{Form, Form::*, STACK_HOLE, TWO, Term, Tm, Ty, Type::*, TypeEnv};

pub(super) const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "\\", ".", ",", ":", ";", "|", "(", ")", "[", "]", "{", "}", "->", "=>", "<-", "=", "+",
        "*", "&", "?", "??", "@", "#t", "#f", "'", "/", "==", "<=",
    ],
    reserved: &[
        "U", "F", "Top", "Bool", "mu", "nu", "inl", "inr", "true", "false", "thunk", "ret", "bind",
        "force", "fst", "snd", "err", "loop", "case", "split", "to", "abort", "if", "then", "else",
        "let", "up", "down", "dyn", "tycase", "roll", "unroll",
    ],
    aliases: &[
        ('λ', "\\"),
        ('→', "->"),
        ('⇒', "=>"),
        ('←', "<-"),
        ('×', "*"),
        ('μ', "mu"),
        ('ν', "nu"),
        ('¿', "??"),
        ('⊤', "Top"),
        ('℧', "err"),
        ('•', "@"),
        ('π', "fst"),
        ('′', "'"),
    ],
};

static TERM: Sort = Sort {
    name: "term",
    leaves: &["()", "true", "false", "[]", "ret ()", "ret true", "ret false", "{}", "err[F 2]"],
};
static TYPE: Sort = Sort { name: "type", leaves: &["1", "?", "2", "Top", "??", "F 1", "F 2"] };

/// The tokens before which an application ends. The empty one is the end of the text.
const CLOSERS: &[&str] =
    &["", ")", "]", "}", "{", ",", ";", "|", "to", "then", "else", "/", "==", "<="];

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// Reads a term. `[]` and `@` are read as variables.
pub fn parse_term<'a>(session: &'a Session, text: &str) -> Parsed<Tm<'a>> {
    parse(session, &LEXICON, text, |p| Grammar::Program.term(p))
}

/// Reads a type.
pub fn parse_type<'a>(session: &'a Session, text: &str) -> Parsed<Ty<'a>> {
    parse(session, &LEXICON, text, ty)
}

/// Reads an environment, such as `x:2, f:U(1 -> F ?)`. It may be empty.
pub fn parse_env<'a>(session: &'a Session, text: &str) -> Parsed<TypeEnv<'a>> {
    parse(session, &LEXICON, text, |p| {
        let mut env = TypeEnv::EMPTY;
        if !p.at_end() {
            p.list(",", |p| {
                let start = p.position();
                let x = p.name()?;
                if env.get(x).is_some() {
                    return Err(p.error_from(start, &format!("`{x}` is declared twice")));
                }
                p.expect(":")?;
                env = env.bind(session, x, ty(p)?);
                Ok(())
            })?;
        }
        Ok(env)
    })
}

/// The type variables in scope.
type Binders<'a> = Env<'a, ()>;

pub(super) fn ty<'a>(p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
    infix_type(p, Env::EMPTY, 0)
}

/// Reads a type whose operators bind at least as tightly as `least`.
fn infix_type<'a>(p: &mut Parser<'a, '_>, bound: Binders<'a>, least: u8) -> Parsed<Ty<'a>> {
    let start = p.position();
    let mut left = prefix_type(p, bound)?;
    loop {
        let (level, join): (u8, fn(_, _) -> _) = match p.peek() {
            "->" => (0, Fun),
            "+" => (1, Sum),
            "&" => (1, With),
            "*" => (2, Product),
            _ => return Ok(left),
        };
        if level < least {
            return Ok(left);
        }
        p.advance();
        let right = p.nested(|p| infix_type(p, bound, level))?;
        left = p.node(&TYPE, start, join(left, right))?;
    }
}

fn prefix_type<'a>(p: &mut Parser<'a, '_>, bound: Binders<'a>) -> Parsed<Ty<'a>> {
    let start = p.position();
    let ty = match p.peek() {
        "(" => return p.between("(", ")", |p| infix_type(p, bound, 0)),
        _ if p.eat("0") => Zero,
        _ if p.eat("1") => One,
        _ if p.eat("2") => *TWO,
        _ if p.eat("?") => Dyn,
        _ if p.eat("??") => CoDyn,
        _ if p.eat("Top") => Top,
        _ if p.eat("Bool") => Bool,
        _ if p.eat("U") => U(p.nested(|p| prefix_type(p, bound))?),
        _ if p.eat("F") => F(p.nested(|p| prefix_type(p, bound))?),
        "mu" | "nu" => {
            let recursive = if p.advance() == "mu" { Mu } else { Nu };
            let bound = bound.bind(p.session, capital(p, "a type variable")?, ());
            p.expect(".")?;
            recursive(p.nested(|p| infix_type(p, bound, 0))?)
        }
        _ => {
            let x = capital(p, "a type")?;
            bound.iter().position(|(y, ())| x == y).map_or(Named(x), Bound)
        }
    };
    p.node(&TYPE, start, ty)
}

pub(super) fn capital(p: &mut Parser<'_, '_>, expected: &str) -> Parsed<Name> {
    if p.at_word() && !p.at_name() { p.word() } else { Err(p.expected(expected)) }
}

fn annotation<'a>(p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
    p.between("[", "]", ty)
}

fn cast_types<'a>(p: &mut Parser<'a, '_>) -> Parsed<(Ty<'a>, Ty<'a>)> {
    p.between("[", "]", |p| Ok((ty(p)?, p.expect("=>").and_then(|()| ty(p))?)))
}

/// Reads a name, and then `mark`.
fn binder(p: &mut Parser<'_, '_>, mark: &str) -> Parsed<Name> {
    let x = p.name()?;
    p.expect(mark).and(Ok(x))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grammar {
    Program,
    /// Capital letters are variables too. No law has a `let`, so `E[V/x]` is read as
    /// `let x = V; E`, and `S[M]` as `let @ = M; S`.
    Schema,
}

impl Grammar {
    pub(super) fn term<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let mut term = self.operand(p)?;
        while !CLOSERS.contains(&p.peek()) {
            let argument = self.operand(p)?;
            term = p.node(&TERM, start, Term::new(App(term, argument)))?;
        }
        Ok(term)
    }

    /// Reads a term, and then `mark`.
    fn until<'a>(self, p: &mut Parser<'a, '_>, mark: &str) -> Parsed<Tm<'a>> {
        let term = self.term(p)?;
        p.expect(mark).and(Ok(term))
    }

    fn operand<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let form = if p.peek() == "(" && p.peek_ahead(1) != ")" {
            p.advance();
            let first = p.nested(|p| self.term(p))?;
            if !p.eat(",") {
                return p.expect(")").and(Ok(first));
            }
            Pair(first, p.nested(|p| self.until(p, ")"))?)
        } else {
            p.nested(|p| self.form(p))?
        };
        p.node(&TERM, start, Term::new(form))
    }

    fn form<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Form<'a>> {
        if p.at_name() {
            return p.name().map(Var);
        }
        if self == Grammar::Schema && p.at_word() {
            return self.letter(p);
        }
        let (start, is_primed) = (p.position(), p.peek_ahead(1) == "'" && p.touches_next());
        Ok(match p.advance() {
            "(" => p.expect(")").and(Ok(Unit))?,
            "[" => p.expect("]").and(Ok(Var(Name::HOLE)))?,
            "@" => Var(STACK_HOLE),
            "true" => Inl(TWO, p.session.alloc(Term::new(Unit))),
            "false" => Inr(TWO, p.session.alloc(Term::new(Unit))),
            "#t" => Truth(true),
            "#f" => Truth(false),
            "err" => Error(annotation(p)?),
            "loop" => Loop(annotation(p)?),
            "{" if p.eat("}") => Empty,
            "{" => Both(self.until(p, ",")?, self.until(p, "}")?),
            "thunk" => Thunk(self.operand(p)?),
            "force" => Force(self.operand(p)?),
            "ret" => Ret(self.operand(p)?),
            "fst" if is_primed && p.eat("'") => Snd(self.operand(p)?),
            "fst" => Fst(self.operand(p)?),
            "snd" => Snd(self.operand(p)?),
            "unroll" => Unroll(self.operand(p)?),
            "inl" => Inl(annotation(p)?, self.operand(p)?),
            "inr" => Inr(annotation(p)?, self.operand(p)?),
            "abort" => Abort(annotation(p)?, self.operand(p)?),
            "roll" => Roll(annotation(p)?, self.operand(p)?),
            "up" => cast_types(p).and_then(|(from, to)| Ok(Up(from, to, self.operand(p)?)))?,
            "down" => cast_types(p).and_then(|(from, to)| Ok(Down(from, to, self.operand(p)?)))?,
            "\\" => Lam(binder(p, ":")?, ty(p)?, p.expect(".").and_then(|()| self.term(p))?),
            "bind" => Bind(binder(p, "<-")?, self.until(p, ";")?, self.term(p)?),
            "let" => Let(binder(p, "=")?, self.until(p, ";")?, self.term(p)?),
            "if" => If(self.until(p, "then")?, self.until(p, "else")?, self.term(p)?),
            "split" => self.split(p)?,
            "case" => Case(
                self.until(p, "{")?,
                binder(p, ".")?,
                self.until(p, "|")?,
                binder(p, ".")?,
                self.until(p, "}")?,
            ),
            "tycase" => {
                let v = self.until(p, "{")?;
                let arms = p.list("|", |p| Ok((binder(p, ".")?, self.term(p)?)))?;
                p.expect("}").and(Ok(TyCase(v, p.session.slice(&arms))))?
            }
            "dyn" => {
                let fields = p.between("{", "}", |p| p.list(",", |p| self.term(p)))?;
                Fields(p.session.slice(&fields))
            }
            _ => {
                p.rewind(start);
                return Err(p.expected("a term"));
            }
        })
    }

    fn split<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Form<'a>> {
        let v = self.until(p, "to")?;
        let body = |p: &mut Parser<'a, '_>| p.expect(".").and_then(|()| self.term(p));
        if p.eat("roll") {
            Ok(SplitRoll(v, p.name()?, body(p)?))
        } else if !p.eat("(") {
            Err(p.expected("`()`, `(x, y)` or `roll x`"))
        } else if p.eat(")") {
            Ok(SplitUnit(v, body(p)?))
        } else {
            Ok(SplitPair(v, binder(p, ",")?, binder(p, ")")?, body(p)?))
        }
    }

    /// `E`, `E[V/x, ...]` or `S[M]`.
    fn letter<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Form<'a>> {
        let letter = Var(p.word()?);
        if p.peek() != "[" {
            return Ok(letter);
        }
        let replacement = |p: &mut Parser<'a, '_>| {
            Ok((self.term(p)?, if p.eat("/") { p.name()? } else { STACK_HOLE }))
        };
        let replacements = p.between("[", "]", |p| p.list(",", replacement))?;
        Ok(replacements.iter().rfold(letter, |e, &(v, x)| Let(x, v, p.session.alloc(Term::new(e)))))
    }
}

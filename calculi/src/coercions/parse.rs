//! The parser of all four languages.

use gainsay_kit::{Diagnostic, Lexicon, Name, Parser, Sort, parse};

use super::print::COMPOSITION;
use super::{
    Calculus, Co, Coercion, Constant, Cx, Def, Failure, Ground, Op, Term, Tm, Ty, Type, TypeEnv,
};

/// Which forms a text may use. `lambda-c` is written as `lambda-s`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `gtlc`
    Gtlc,
    /// `lambda-s`
    LambdaS,
    /// `lambda-s1`
    LambdaS1,
}

impl Language {
    /// Whose types it has.
    pub fn calculus(self) -> Calculus {
        if self == Language::LambdaS1 { Calculus::Target } else { Calculus::Source }
    }
}

const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "\\", ".", ",", ":", ";", ";;", "(", ")", "[", "]", "{", "}", "<", "<<", ">", "->", "=>",
        "~>", "!", "?", "=", "+", "-", "*", "==", "<=", "&&", "||", "[]",
    ],
    reserved: &[
        "int", "bool", "true", "false", "if", "then", "else", "let", "letrec", "and", "in",
        "blame", "id", "fail",
    ],
    aliases: &[
        ('λ', "\\"),
        ('→', "->"),
        ('⇒', "=>"),
        ('↝', "~>"),
        ('★', "*"),
        ('⋆', "*"),
        ('⟨', "<"),
        ('⟩', ">"),
        ('≤', "<="),
        ('⊥', "fail"),
        ('□', "[]"),
    ],
};

static TERM: Sort = Sort {
    name: "term",
    leaves: &["0", "true", "0<int!>", "\\x:int. x", "blame[int] p", "blame p", "{id[int]}"],
};
static TYPE: Sort = Sort { name: "type", leaves: &["int", "*", "bool"] };
static COERCION: Sort =
    Sort { name: "coercion", leaves: &["id[int]", "id[*]", "id[bool]", "int!", "int?p"] };

type Parsed<T> = Result<T, Diagnostic>;

/// Reads a term. `[]` is read as the variable `Name::HOLE`.
pub fn parse_term<'a>(cx: Cx<'a>, language: Language, text: &str) -> Parsed<Tm<'a>> {
    parse(cx.session, &LEXICON, text, |p| Grammar::of(language).term(p))
}

/// Reads a type.
pub fn parse_type<'a>(cx: Cx<'a>, language: Language, text: &str) -> Parsed<Ty<'a>> {
    parse(cx.session, &LEXICON, text, |p| Grammar::of(language).ty(p))
}

/// Reads a type as a type checker reports it: it may contain `_`.
pub fn parse_reported_type<'a>(cx: Cx<'a>, language: Language, text: &str) -> Parsed<Ty<'a>> {
    parse(cx.session, &LEXICON, text, |p| Grammar { language, wildcards: true }.ty(p))
}

/// Reads a coercion of `lambda-s`.
pub fn parse_coercion<'a>(cx: Cx<'a>, text: &str) -> Parsed<Co<'a>> {
    parse(cx.session, &LEXICON, text, |p| Grammar::of(Language::LambdaS).coercion(p))
}

/// Reads an environment of `lambda-s`, such as `x:int, f:* -> *`. It may be empty.
pub fn parse_env<'a>(cx: Cx<'a>, text: &str) -> Parsed<TypeEnv<'a>> {
    parse(cx.session, &LEXICON, text, |p| {
        if p.at_end() {
            return Ok(TypeEnv::EMPTY);
        }
        let bindings = p.list(",", |p| Grammar::of(Language::LambdaS).parameter(p))?;
        Ok(bindings.into_iter().fold(TypeEnv::EMPTY, |env, (x, a)| env.bind(cx.session, x, a)))
    })
}

#[derive(Clone, Copy)]
struct Grammar {
    language: Language,
    wildcards: bool,
}

impl Grammar {
    fn of(language: Language) -> Grammar {
        Grammar { language, wildcards: false }
    }

    fn is(self, language: Language) -> bool {
        self.language == language
    }

    fn ty<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        let start = p.position();
        let calculus = self.language.calculus();
        let left = match p.peek() {
            "(" => p.between("(", ")", |p| self.ty(p))?,
            _ if p.eat("int") => p.node(&TYPE, start, Type::Int)?,
            _ if p.eat("bool") => p.node(&TYPE, start, Type::Bool)?,
            _ if p.eat("*") => p.node(&TYPE, start, Type::Dyn)?,
            _ if self.wildcards && p.eat("_") => &Type::Any,
            _ => return Err(p.expected("a type")),
        };
        let ty = if p.eat(calculus.arrow()) {
            Type::Fun(calculus, left, p.nested(|p| self.ty(p))?)
        } else if self.is(Language::LambdaS1) && p.eat("~>") {
            Type::Coercion(left, p.nested(|p| self.ty(p))?)
        } else {
            return Ok(left);
        };
        p.node(&TYPE, start, ty)
    }

    /// A ground type: in parentheses if it is an arrow, unless it is `bare`.
    fn ground(self, p: &mut Parser<'_, '_>, bare: bool) -> Parsed<Ground> {
        let start = p.position();
        let ty = match p.peek() {
            _ if bare => self.ty(p)?,
            "(" => p.between("(", ")", |p| self.ty(p))?,
            _ if p.eat("int") => &Type::Int,
            _ if p.eat("bool") => &Type::Bool,
            _ => return Err(p.expected("a ground type")),
        };
        let ground = ty.ground().filter(|ground| ground.ty() == ty);
        ground.ok_or_else(|| p.error_from(start, &format!("`{ty}` is not a ground type")))
    }

    fn coercion<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Co<'a>> {
        let start = p.position();
        let calculus = self.language.calculus();
        let s = self.sequence(p)?;
        if !p.eat(calculus.arrow()) {
            return Ok(s);
        }
        let t = p.nested(|p| self.coercion(p))?;
        p.node(&COERCION, start, Coercion::Fun(calculus, s, t))
    }

    /// `G?p; i`, `g; G!`, or a coercion with neither `;` nor an arrow outside brackets.
    fn sequence<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Co<'a>> {
        let start = p.position();
        if matches!((p.peek(), p.peek_ahead(1)), ("int" | "bool", _) | ("(", "*")) {
            let g = self.ground(p, false)?;
            let identity = p.session.alloc(Coercion::Id(g.ty()));
            if p.eat("!") {
                return p.node(&COERCION, start, Coercion::Inj(identity, g));
            }
            if !p.eat("?") {
                return Err(p.expected("`!` or `?`"));
            }
            let label = p.name()?;
            let rest = if p.eat(";") { p.nested(|p| self.sequence(p))? } else { identity };
            return p.node(&COERCION, start, Coercion::Proj(g, label, rest));
        }
        let first = match p.peek() {
            "(" => p.between("(", ")", |p| self.coercion(p))?,
            _ if p.eat("id") => {
                let a = p.between("[", "]", |p| self.ty(p))?;
                p.node(&COERCION, start, Coercion::Id(a))?
            }
            _ if p.eat("fail") => {
                let failure = p.between("[", "]", |p| self.failure(p))?;
                p.node(&COERCION, start, failure)?
            }
            _ => return Err(p.expected("a coercion")),
        };
        if !p.eat(";") {
            return Ok(first);
        }
        let g = self.ground(p, false)?;
        p.expect("!")?;
        p.node(&COERCION, start, Coercion::Inj(first, g))
    }

    /// `G, p, H : A, B`
    fn failure<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Coercion<'a>> {
        let found = self.ground(p, true)?;
        let label = p.between(",", ",", Parser::name)?;
        let wanted = self.ground(p, true)?;
        let a = p.between(":", ",", |p| self.ty(p))?;
        Ok(Coercion::Fail(Failure { found, label, wanted }, a, self.ty(p)?))
    }

    fn parameter<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<(Name, Ty<'a>)> {
        let x = p.name()?;
        p.expect(":")?;
        Ok((x, self.ty(p)?))
    }

    fn term<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        p.nested(|p| {
            let start = p.position();
            let term = match p.peek() {
                "\\" => self.lambda(p)?,
                "if" => {
                    let test = p.between("if", "then", |p| self.term(p))?;
                    let yes = self.term(p)?;
                    p.expect("else")?;
                    Term::If(test, yes, self.term(p)?)
                }
                "let" if !self.is(Language::LambdaS) => {
                    let x = p.between("let", "=", Parser::name)?;
                    let bound = self.term(p)?;
                    p.expect("in")?;
                    Term::Let(x, bound, self.term(p)?)
                }
                "letrec" => {
                    let defs = p.between("letrec", "in", |p| p.list("and", |p| self.def(p)))?;
                    Term::LetRec(p.session.slice(&defs), self.term(p)?)
                }
                _ => return self.operators(p, COMPOSITION),
            };
            p.node(&TERM, start, term)
        })
    }

    fn lambda<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Term<'a>> {
        p.expect("\\")?;
        if self.is(Language::LambdaS1) {
            let (x, a) = p.between("(", ",", |p| self.parameter(p))?;
            let (k, b) = self.parameter(p)?;
            p.expect(")")?;
            p.expect(".")?;
            return Ok(Term::LamK(x, a, k, b, self.term(p)?));
        }
        let unannotated = self.is(Language::Gtlc) && p.peek_ahead(1) == ".";
        let (x, a) = if unannotated { (p.name()?, &Type::Dyn) } else { self.parameter(p)? };
        p.expect(".")?;
        Ok(Term::Lam(x, a, self.term(p)?))
    }

    fn def<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Def<'a>> {
        let name = p.name()?;
        p.expect("(")?;
        let (parameter, domain) = self.parameter(p)?;
        let (continuation, codomain) = if self.is(Language::LambdaS1) {
            let (k, b) = p.between(",", ")", |p| self.parameter(p))?;
            (Some(k), b)
        } else {
            p.expect(")")?;
            p.expect(":")?;
            (None, self.ty(p)?)
        };
        p.expect("=")?;
        Ok(Def { name, parameter, domain, continuation, codomain, body: self.term(p)? })
    }

    /// Binary operators of precedence `least` or more.
    fn operators<'a>(self, p: &mut Parser<'a, '_>, least: u8) -> Parsed<Tm<'a>> {
        let start = p.position();
        let mut left = self.application(p)?;
        loop {
            let term = match Op::ALL.into_iter().find(|op| op.symbol() == p.peek()) {
                Some(op) if op.precedence() >= least => {
                    p.advance();
                    Term::Binary(op, left, self.operators(p, op.precedence() + 1)?)
                }
                _ if least <= COMPOSITION && self.is(Language::LambdaS1) && p.eat(";;") => {
                    Term::Compose(left, self.operators(p, COMPOSITION + 1)?)
                }
                _ => return Ok(left),
            };
            left = p.node(&TERM, start, term)?;
        }
    }

    fn application<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let mut function = self.postfix(p)?;
        while !self.is(Language::LambdaS1)
            && (p.at_name()
                || p.at_number()
                || matches!(p.peek(), "(" | "true" | "false" | "blame" | "[]"))
        {
            let argument = self.postfix(p)?;
            function = p.node(&TERM, start, Term::App(function, argument))?;
        }
        Ok(function)
    }

    fn postfix<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let mut subject = self.atom(p)?;
        loop {
            let term = match (self.language, p.peek(), p.peek_ahead(1)) {
                (Language::Gtlc, ..) => return Ok(subject),
                // `⟨⟨` arrives as two tokens.
                (_, "<<", _) | (_, "<", "<") => {
                    if p.advance() == "<" {
                        p.advance();
                    }
                    let d = self.coercion(p)?;
                    p.between(">", ">", |_| Ok(Term::Delayed(subject, d)))?
                }
                (Language::LambdaS, "<", _) => {
                    Term::Crc(subject, p.between("<", ">", |p| self.coercion(p))?)
                }
                (Language::LambdaS1, "<", _) => {
                    Term::Coerce(subject, p.between("<", ">", |p| self.term(p))?)
                }
                (Language::LambdaS1, "(", _) => {
                    let argument = p.between("(", ",", |p| self.term(p))?;
                    let k = self.term(p)?;
                    p.expect(")")?;
                    Term::Call(subject, argument, k)
                }
                _ => return Ok(subject),
            };
            subject = p.node(&TERM, start, term)?;
        }
    }

    fn atom<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let term = match p.peek() {
            _ if p.at_name() => Term::Var(p.name()?),
            _ if p.eat("[]") => Term::Var(Name::HOLE),
            first if first == "-" || p.at_number() => Term::Const(Constant::Int(p.integer()?)),
            "true" | "false" => Term::Const(Constant::Bool(p.advance() == "true")),
            "{" if self.is(Language::LambdaS1) => {
                Term::Quote(p.between("{", "}", |p| self.coercion(p))?)
            }
            "blame" if !self.is(Language::Gtlc) => {
                p.advance();
                let annotated = self.is(Language::LambdaS);
                let a = if annotated { p.between("[", "]", |p| self.ty(p))? } else { &Type::Any };
                Term::Blame(a, p.name()?)
            }
            _ if p.eat("(") => {
                let inner = self.term(p)?;
                if !(self.is(Language::Gtlc) && p.eat(":")) {
                    p.expect(")")?;
                    return Ok(inner);
                }
                let a = self.ty(p)?;
                p.expect(")")?;
                Term::Ascribe(inner, a)
            }
            "\\" | "if" | "letrec" => return Err(p.expected("parentheses around this operand")),
            _ => return Err(p.expected("a term of this language")),
        };
        p.node(&TERM, start, term)
    }
}

//! The parser of `fh`.

use gainsay_kit::{Diagnostic, Lexicon, Name, Parser, Sort, parse};

use super::{Constant, Cx, Entry, MAX_HOLE, Op, Scope, Term, Tm, Ty, UNNAMED, UnaryOp, hole};

// The angle brackets are symbols of their own, since an alias cannot be a part of a longer token.
const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "\\", "/\\", ".", ",", ":", "(", ")", "[", "]", "{", "}", "|", "->", "=>", "=", "<<", ">^",
        ">>^", "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||", "<->", "?",
        "#", "⟨", "⟨⟨", "⟩^", "⟩⟩^",
    ],
    reserved: &[
        "let", "in", "if", "then", "else", "fix", "forall", "true", "false", "not", "blame", "Int",
        "Bool",
    ],
    aliases: &[
        ('λ', "\\"),
        ('Λ', "/\\"),
        ('∀', "forall"),
        ('→', "->"),
        ('⇒', "=>"),
        ('⇑', "blame"),
    ],
};

static TERM: Sort = Sort {
    name: "term",
    leaves: &["0", "1", "true", "false", "0 + 0", "\\x:Int. x", "\\x:Int. 0"],
};
static TYPE: Sort = Sort { name: "type", leaves: &["Int", "Bool"] };

type Parsed<T> = Result<T, Diagnostic>;

/// Reads a term.
pub fn parse_term<'a>(cx: Cx<'a>, text: &str) -> Parsed<Tm<'a>> {
    parse(cx.session, &LEXICON, text, |p| PLAIN.term(p))
}

/// Reads a term with holes. `#n` is read as the variable `hole(n)`.
pub fn parse_context<'a>(cx: Cx<'a>, text: &str) -> Parsed<Tm<'a>> {
    parse(cx.session, &LEXICON, text, |p| Grammar { holes: true }.term(p))
}

/// Reads a type.
pub fn parse_type<'a>(cx: Cx<'a>, text: &str) -> Parsed<Ty<'a>> {
    parse(cx.session, &LEXICON, text, |p| PLAIN.ty(p))
}

/// Reads an environment, such as `B, y:Int`. It may be empty.
pub fn parse_scope<'a>(cx: Cx<'a>, text: &str) -> Parsed<Scope<'a>> {
    parse(cx.session, &LEXICON, text, |p| {
        if p.at_end() {
            return Ok(Scope::EMPTY);
        }
        let entries = p.list(",", |p| match p.at_name() {
            true => PLAIN.annotated(p).map(|(x, t)| (x, Entry::Variable(t))),
            false => type_variable(p).map(|a| (a, Entry::TypeVariable)),
        })?;
        Ok(entries.into_iter().fold(Scope::EMPTY, |scope, (x, entry)| scope.with(cx, x, entry)))
    })
}

#[derive(Clone, Copy)]
struct Grammar {
    holes: bool,
}

const PLAIN: Grammar = Grammar { holes: false };

impl Grammar {
    fn ty<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        let start = p.position();
        if p.eat("forall") {
            let a = type_variable(p)?;
            p.expect(".")?;
            let body = p.nested(|p| self.ty(p))?;
            return p.node(&TYPE, start, Term::Forall(a, body));
        }
        let (x, domain) = if p.peek() == "(" && p.peek_ahead(2) == ":" {
            p.between("(", ")", |p| self.annotated(p))?
        } else {
            (UNNAMED, self.type_atom(p)?)
        };
        if x == UNNAMED && p.peek() != "->" {
            return Ok(domain);
        }
        p.expect("->")?;
        let codomain = p.nested(|p| self.ty(p))?;
        p.node(&TYPE, start, Term::Arrow(x, domain, codomain))
    }

    fn type_atom<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
        let start = p.position();
        let ty = match p.peek() {
            "(" => return p.between("(", ")", |p| self.ty(p)),
            "{" => p.between("{", "}", |p| {
                let (x, refined) = self.annotated(p)?;
                p.expect("|")?;
                Ok(Term::Refine(x, refined, self.term(p)?))
            })?,
            _ if p.eat("Int") => Term::Int,
            _ if p.eat("Bool") => Term::Bool,
            _ if p.at_word() && !p.at_name() => Term::Var(p.word()?),
            _ => return Err(p.expected("a type")),
        };
        p.node(&TYPE, start, ty)
    }

    /// `x:T`
    fn annotated<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<(Name, Ty<'a>)> {
        let x = p.name()?;
        p.expect(":")?;
        Ok((x, self.ty(p)?))
    }

    /// `token`, then a term.
    fn after<'a>(self, p: &mut Parser<'a, '_>, token: &str) -> Parsed<Tm<'a>> {
        p.expect(token)?;
        p.nested(|p| self.term(p))
    }

    fn term<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let term = match p.peek() {
            "if" => Term::If(self.after(p, "if")?, self.after(p, "then")?, self.after(p, "else")?),
            _ if p.eat("\\") => {
                let (x, t) = self.annotated(p)?;
                Term::Lam(x, t, self.after(p, ".")?)
            }
            _ if p.eat("/\\") => Term::TLam(type_variable(p)?, self.after(p, ".")?),
            _ if p.eat("fix") => {
                let (f, t) = self.annotated(p)?;
                let body_start = p.position() + 1;
                match self.after(p, ".")? {
                    lambda @ Term::Lam(..) => Term::Fix(f, t, lambda),
                    _ => return Err(p.error_from(body_start, "`fix` needs a lambda")),
                }
            }
            _ if p.eat("let") => {
                let (x, t) = self.annotated(p)?;
                let (bound, body) = (self.after(p, "=")?, self.after(p, "in")?);
                Term::App(p.session.alloc(Term::Lam(x, t, body)), bound)
            }
            _ => return self.operators(p, 1),
        };
        p.node(&TERM, start, term)
    }

    /// Applications, joined by operators of precedence `least` or higher.
    fn operators<'a>(self, p: &mut Parser<'a, '_>, least: u8) -> Parsed<Tm<'a>> {
        let start = p.position();
        let next = |p: &Parser<'_, '_>| Op::ALL.into_iter().find(|op| op.symbol() == p.peek());
        let mut left = self.application(p)?;
        while let Some(op) = next(p).filter(|op| op.precedence() >= least) {
            p.advance();
            let right = self.operators(p, op.precedence() + 1)?;
            left = p.node(&TERM, start, Term::Binary(op, left, right))?;
            if op.is_comparison() && next(p).is_some_and(Op::is_comparison) {
                return Err(p.error_from(p.position(), "comparisons do not chain"));
            }
        }
        Ok(left)
    }

    fn application<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let mut function = self.head(p)?;
        loop {
            let applied = match p.peek() {
                "[" => Term::TApp(function, p.between("[", "]", |p| self.ty(p))?),
                _ if at_argument(p) => Term::App(function, self.atom(p)?),
                _ => return Ok(function),
            };
            function = p.node(&TERM, start, applied)?;
        }
    }

    /// What can start an application.
    fn head<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let term = match unary_operator(p) {
            Some(op) => {
                p.advance();
                if op != UnaryOp::Not {
                    p.advance();
                }
                Term::Unary(op, self.atom(p)?)
            }
            None if p.peek() == "-" => Term::Const(Constant::Int(p.integer()?)),
            None if p.eat("blame") => Term::Blame(p.name()?),
            None => return self.atom(p),
        };
        p.node(&TERM, start, term)
    }

    fn atom<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
        let start = p.position();
        let term = match p.peek() {
            "(" => return p.between("(", ")", |p| self.term(p)),
            "<" | "⟨" => p.nested(|p| self.cast_or_active_check(p))?,
            "<<" | "⟨⟨" => p.nested(|p| self.waiting_check(p))?,
            "#" => self.hole(p)?,
            _ if p.eat("true") => Term::Const(Constant::Bool(true)),
            _ if p.eat("false") => Term::Const(Constant::Bool(false)),
            _ if p.at_number() => Term::Const(Constant::Int(p.integer()?)),
            _ if unary_operator(p).is_some() => {
                return Err(p.error_from(start, "as an argument, this needs parentheses"));
            }
            _ if p.at_name() => Term::Var(p.name()?),
            _ => return Err(p.expected("a term")),
        };
        p.node(&TERM, start, term)
    }

    fn hole<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Term<'a>> {
        let start = p.position();
        p.advance();
        match usize::try_from(p.natural()?).unwrap_or(0) {
            _ if !self.holes => Err(p.error_from(start, "only a context has holes")),
            number @ 1..=MAX_HOLE => Ok(Term::Var(hole(number))),
            _ => Err(p.error_from(start, &format!("holes are numbered from 1 to {MAX_HOLE}"))),
        }
    }

    fn cast_or_active_check<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Term<'a>> {
        p.advance();
        let start = p.position();
        let first = self.ty(p)?;
        if p.peek() != "," {
            p.expect("=>")?;
            return Ok(Term::Cast(first, self.ty(p)?, label(p, [">^", "⟩^"])?));
        }
        require_refinement(p, start, first)?;
        let test = self.after(p, ",")?;
        let start = p.position() + 1;
        let value = self.after(p, ",")?;
        if !value.is_value() {
            return Err(p.error_from(start, "an active check ends with a value"));
        }
        Ok(Term::Active(first, test, value, label(p, [">^", "⟩^"])?))
    }

    fn waiting_check<'a>(self, p: &mut Parser<'a, '_>) -> Parsed<Term<'a>> {
        p.advance();
        let start = p.position();
        let ty = self.ty(p)?;
        require_refinement(p, start, ty)?;
        Ok(Term::Waiting(ty, self.after(p, ",")?, label(p, [">>^", "⟩⟩^"])?))
    }
}

fn type_variable(p: &mut Parser<'_, '_>) -> Parsed<Name> {
    if p.at_word() && !p.at_name() { p.word() } else { Err(p.expected("a type variable")) }
}

/// A closing bracket, in either spelling, and the label after it.
fn label(p: &mut Parser<'_, '_>, [ascii, papers]: [&str; 2]) -> Parsed<Name> {
    if !p.eat(papers) {
        p.expect(ascii)?;
    }
    p.name()
}

fn require_refinement(p: &Parser<'_, '_>, start: usize, ty: Ty<'_>) -> Parsed<()> {
    if ty.is_refinement() { Ok(()) } else { Err(p.error_from(start, "a check needs a refinement")) }
}

fn unary_operator(p: &Parser<'_, '_>) -> Option<UnaryOp> {
    match (p.peek(), p.peek_ahead(1) == "?" && p.touches_next()) {
        ("not", _) => Some(UnaryOp::Not),
        ("prime", true) => Some(UnaryOp::Prime),
        ("odd", true) => Some(UnaryOp::Odd),
        _ => None,
    }
}

/// Whether an atom follows an operand. A `<` opens one only if a type comes next.
fn at_argument(p: &Parser<'_, '_>) -> bool {
    match p.peek() {
        "(" | "<<" | "⟨" | "⟨⟨" | "#" | "true" | "false" => true,
        "<" => {
            let ahead = 1 + (1..).take_while(|ahead| p.peek_ahead(*ahead) == "(").count();
            let next = p.peek_ahead(ahead);
            matches!(next, "{" | "forall")
                || next.starts_with(|c: char| c.is_ascii_uppercase())
                || p.peek_ahead(ahead + 1) == ":"
        }
        _ => p.at_number() || p.at_name(),
    }
}

//! Types and terms, with their printer and parser.

use std::fmt;

use gainsay::kit::{Alpha, Diagnostic, Lexicon, Mapper, Name, Parser, Session, Sort, Tree, parse};

pub type Ty<'a> = &'a Type<'a>;
pub type Tm<'a> = &'a Term<'a>;

#[derive(Clone, Copy, PartialEq)]
pub enum Type<'a> {
    Int,
    Unit,
    Top,
    Ref(Ty<'a>),
}

#[derive(Clone, Copy)]
pub enum Term<'a> {
    Var(Name),
    Int(u64),
    Unit,
    Add(Tm<'a>, Tm<'a>),
    Let(Name, Ty<'a>, Tm<'a>, Tm<'a>),
    New(Ty<'a>, Tm<'a>),
    Get(Tm<'a>),
    Set(Tm<'a>, Tm<'a>),
}

/// Sizes, free variables and substitution follow from these few methods.
impl<'a> Tree<'a> for Term<'a> {
    fn variable(name: Name) -> Self {
        Term::Var(name)
    }

    fn as_variable(&self) -> Option<Name> {
        if let Term::Var(x) = self { Some(*x) } else { None }
    }

    fn map(&self, m: &mut impl Mapper<'a, Self>) -> Self {
        match *self {
            Term::Var(_) | Term::Int(_) | Term::Unit => *self,
            Term::Add(left, right) => Term::Add(m.child(left), m.child(right)),
            Term::Let(x, a, bound, body) => {
                let (bound, (x, body)) = (m.child(bound), m.under(x, body));
                Term::Let(x, a, bound, body)
            }
            Term::New(a, value) => Term::New(a, m.child(value)),
            Term::Get(cell) => Term::Get(m.child(cell)),
            Term::Set(cell, value) => Term::Set(m.child(cell), m.child(value)),
        }
    }

    fn alike(&self, other: &Self, alpha: &mut Alpha) -> bool {
        use Term::*;
        match (*self, *other) {
            (Int(m), Int(n)) => m == n,
            (Unit, Unit) => true,
            (Add(m, n), Add(m2, n2)) | (Set(m, n), Set(m2, n2)) => {
                alpha.same(m, m2) && alpha.same(n, n2)
            }
            (Let(x, a, m, n), Let(y, b, m2, n2)) => {
                a == b && alpha.same(m, m2) && alpha.under(x, n, y, n2)
            }
            (New(a, m), New(b, m2)) => a == b && alpha.same(m, m2),
            (Get(m), Get(m2)) => alpha.same(m, m2),
            _ => false,
        }
    }
}

impl fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => write!(f, "int"),
            Type::Unit => write!(f, "unit"),
            Type::Top => write!(f, "top"),
            Type::Ref(a) => write!(f, "ref {a}"),
        }
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Var(x) => write!(f, "{x}"),
            Term::Int(n) => write!(f, "{n}"),
            Term::Unit => write!(f, "unit"),
            Term::Add(left, right) => write!(f, "({left} + {right})"),
            Term::Let(x, a, bound, body) => write!(f, "let {x}: {a} = {bound} in {body}"),
            Term::New(a, value) => write!(f, "new[{a}] {value}"),
            Term::Get(cell) => write!(f, "!{cell}"),
            Term::Set(cell, value) => write!(f, "({cell} := {value})"),
        }
    }
}

const LEXICON: Lexicon = Lexicon {
    symbols: &["(", ")", "[", "]", ":", "=", ":=", "+", "!"],
    reserved: &["int", "unit", "top", "ref", "let", "in", "new"],
    aliases: &[('⊤', "top")],
};

// The shrinker swaps phrases of one sort for each other, and for the sort's leaves.
static TERM: Sort = Sort { name: "term", leaves: &["0", "unit", "new[int] 0"] };
static TYPE: Sort = Sort { name: "type", leaves: &["int", "top", "unit"] };

pub fn parse_term<'a>(session: &'a Session, text: &str) -> Result<Tm<'a>, Diagnostic> {
    parse(session, &LEXICON, text, term)
}

pub fn parse_type<'a>(session: &'a Session, text: &str) -> Result<Ty<'a>, Diagnostic> {
    parse(session, &LEXICON, text, ty)
}

fn ty<'a>(p: &mut Parser<'a, '_>) -> Result<Ty<'a>, Diagnostic> {
    let start = p.position();
    let read = match () {
        _ if p.eat("int") => Type::Int,
        _ if p.eat("unit") => Type::Unit,
        _ if p.eat("top") => Type::Top,
        _ if p.eat("ref") => Type::Ref(p.nested(ty)?),
        _ => return Err(p.expected("a type")),
    };
    p.node(&TYPE, start, read)
}

fn term<'a>(p: &mut Parser<'a, '_>) -> Result<Tm<'a>, Diagnostic> {
    let start = p.position();
    let read = match () {
        _ if p.at_number() => Term::Int(p.natural()?),
        _ if p.eat("unit") => Term::Unit,
        _ if p.eat("!") => Term::Get(p.nested(term)?),
        _ if p.eat("new") => Term::New(p.between("[", "]", ty)?, p.nested(term)?),
        _ if p.eat("let") => {
            Term::Let(p.name()?, p.between(":", "=", ty)?, p.nested(term)?, after(p, "in")?)
        }
        _ if p.peek() == "(" => p.between("(", ")", |p| match term(p)? {
            left if p.peek() == "+" => Ok(Term::Add(left, after(p, "+")?)),
            left if p.peek() == ":=" => Ok(Term::Set(left, after(p, ":=")?)),
            inner => Ok(*inner),
        })?,
        _ if p.at_name() => Term::Var(p.name()?),
        _ => return Err(p.expected("a term")),
    };
    p.node(&TERM, start, read)
}

fn after<'a>(p: &mut Parser<'a, '_>, token: &str) -> Result<Tm<'a>, Diagnostic> {
    p.expect(token)?;
    p.nested(term)
}

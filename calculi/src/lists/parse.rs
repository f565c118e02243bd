//! Reading s-expressions.

use gainsay_kit::{Diagnostic, Lexicon, Name, Parser, Sort, parse};

use super::{Constant, Language, Model, Term, Tm, Ty, Type};

const LEXICON: Lexicon = Lexicon {
    symbols: &["(", ")", "[", "]", "[]", "\\", "->", "@", "+", "-"],
    reserved: &["int", "list", "nil", "cons", "hd", "tl"],
    aliases: &[('λ', "\\"), ('→', "->")],
};

static TERM: Sort = Sort { name: "term", leaves: &["0", "nil", "+", "hd", "tl", "(+ 0)"] };
static POLY_TERM: Sort =
    Sort { name: "term", leaves: &["0", "+", "[nil @ int]", "[hd @ int]", "(+ 0)"] };
static TYPE: Sort = Sort { name: "type", leaves: &["int", "(list int)", "(int → int)"] };

type Parsed<T> = Result<T, Diagnostic>;

/// Reads a term of the model.
pub fn parse_term<'a>(model: Model<'a>, text: &str) -> Parsed<Tm<'a>> {
    parse(model.cx.session, &LEXICON, text, |p| term(p, model.language == Language::PolyStlc))
}

/// Reads a type of the model.
pub fn parse_type<'a>(model: Model<'a>, text: &str) -> Parsed<Ty<'a>> {
    parse(model.cx.session, &LEXICON, text, |p| ty(p, model.language == Language::PolyStlc))
}

fn bracketed<'a, T>(
    p: &mut Parser<'a, '_>,
    inside: impl FnOnce(&mut Parser<'a, '_>) -> Parsed<T>,
) -> Parsed<T> {
    if p.peek() == "[" { p.between("[", "]", inside) } else { p.between("(", ")", inside) }
}

fn ty<'a>(p: &mut Parser<'a, '_>, poly: bool) -> Parsed<Ty<'a>> {
    let start = p.position();
    let read = match p.peek() {
        "(" | "[" => bracketed(p, |p| {
            if !p.eat("list") {
                let from = ty(p, poly)?;
                return p.expect("->").and_then(|()| Ok(Type::Fun(from, ty(p, poly)?)));
            }
            match ty(p, poly)? {
                element if poly || *element == Type::Int => Ok(Type::List(element)),
                _ => {
                    Err(p.error_from(start, "only `poly-stlc` has lists of other types than `int`"))
                }
            }
        })?,
        _ if p.eat("int") => Type::Int,
        _ => return Err(p.expected("a type")),
    };
    p.node(&TYPE, start, read)
}

fn variable(p: &mut Parser<'_, '_>, poly: bool) -> Parsed<Name> {
    let word = p.peek();
    if word.starts_with('_') || word.contains('\'') || (poly && word == "map") {
        return Err(p.expected("a variable, of letters, digits and `_`"));
    }
    p.word()
}

fn term<'a>(p: &mut Parser<'a, '_>, poly: bool) -> Parsed<Tm<'a>> {
    use Constant::*;
    let start = p.position();
    let read = match p.peek() {
        "(" | "[" => bracketed(p, |p| compound(p, poly))?,
        "nil" => constant(p, Nil),
        "cons" => constant(p, Cons),
        "hd" => constant(p, Hd),
        "tl" => constant(p, Tl),
        "+" => constant(p, Plus),
        "map" if poly => constant(p, Map),
        "[]" => p.expect("[]").map(|()| Term::Var(Name::HOLE))?,
        sign if p.at_number() || (sign == "-" && p.touches_next()) => Term::Int(p.integer()?),
        _ if p.at_word() => Term::Var(variable(p, poly)?),
        _ => return Err(p.expected("a term")),
    };
    p.node(if poly { &POLY_TERM } else { &TERM }, start, read)
}

/// Takes the next token, which spells `constant`.
fn constant<'a>(p: &mut Parser<'a, '_>, constant: Constant<'a>) -> Term<'a> {
    p.advance();
    Term::Const(constant)
}

/// What stands between the brackets of a term.
fn compound<'a>(p: &mut Parser<'a, '_>, poly: bool) -> Parsed<Term<'a>> {
    if p.eat("\\") {
        let (x, a) = bracketed(p, |p| Ok((variable(p, poly)?, ty(p, poly)?)))?;
        return Ok(Term::Lam(x, a, term(p, poly)?));
    }
    Ok(match term(p, poly)? {
        Term::Const(constant) if poly && p.eat("@") => {
            Term::Const(Constant::At(constant, ty(p, poly)?))
        }
        function => Term::App(function, term(p, poly)?),
    })
}

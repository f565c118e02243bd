//! The parser of all five languages. Typing decides which forms each of them has.

use gainsay_kit::{Diagnostic, Lexicon, Name, Parser, Sort, parse};

use super::{Base, Constant, Cx, Language, Op, Pf, Proof, Term, Tm, Ty, Type, TypeEnv};

const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "\\", "\\!", ".", ",", ":", "(", ")", "[", "]", "{", "}", "<", ">", "->", "=>", "+", "*",
        "@", "@+", "@*", "[]",
    ],
    reserved: &["fix", "shift0", "pred", "if0", "then", "else"],
    aliases: &[
        ('λ', "\\"),
        ('→', "->"),
        ('⇒', "=>"),
        ('⟨', "<"),
        ('⟩', ">"),
        ('∘', "o"),
        ('×', "*"),
        ('↑', "lift"),
        ('□', "[]"),
    ],
};

static TERM: Sort = Sort {
    name: "term",
    leaves: &["0", "1", "()", "True", "LT", "\\x:Nat. x", "{lift(Nat, id(Nat))} 0", "\\x. x"],
};
static TYPE: Sort = Sort { name: "type", leaves: &["Nat", "Top", "Unit", "Bool", "Nat -> Nat"] };
static PROOF: Sort = Sort {
    name: "proof",
    leaves: &[
        "id(Nat)",
        "id(Bool)",
        "top(Nat)",
        "base(Bool, Nat)",
        "id(Nat -> Nat)",
        "id(Nat[Nat]Nat)",
        "lift(Nat, id(Nat))",
    ],
};

type Parsed<T> = Result<T, Diagnostic>;

/// Reads a term. `[]` is read as the variable `Name::HOLE`.
pub fn parse_term<'a>(cx: Cx<'a>, text: &str) -> Parsed<Tm<'a>> {
    parse(cx.session, &LEXICON, text, term)
}

/// Reads a type.
pub fn parse_type<'a>(cx: Cx<'a>, text: &str) -> Parsed<Ty<'a>> {
    parse(cx.session, &LEXICON, text, ty)
}

/// Reads a proof or a coercion.
pub fn parse_proof<'a>(cx: Cx<'a>, text: &str) -> Parsed<Pf<'a>> {
    parse(cx.session, &LEXICON, text, proof)
}

/// Reads an environment, such as `x:Nat, f:Nat -> Nat`. It may be empty.
pub fn parse_env<'a>(cx: Cx<'a>, text: &str) -> Parsed<TypeEnv<'a>> {
    parse(cx.session, &LEXICON, text, |p| {
        if p.at_end() {
            return Ok(TypeEnv::EMPTY);
        }
        let start = p.position();
        let bindings = p.list(",", |p| {
            let x = p.name()?;
            p.expect(":")?;
            Ok((x, ty(p)?))
        })?;
        p.phrase(&Sort::OPTIONAL, start);
        Ok(bindings.into_iter().fold(TypeEnv::EMPTY, |env, (x, a)| env.bind(cx.session, x, a)))
    })
}

/// Reads the id of one of the two languages `allowed`.
pub fn parse_language(text: &str, allowed: [Language; 2]) -> Parsed<Language> {
    let [first, second] = allowed;
    let unknown = || Diagnostic::new(format!("the language must be `{first}` or `{second}`"));
    allowed.into_iter().find(|language| language.id() == text.trim()).ok_or_else(unknown)
}

fn base(p: &mut Parser<'_, '_>, what: &str) -> Parsed<Base> {
    let base = match p.peek() {
        "Bool" => Base::Bool,
        "Ord" => Base::Ord,
        "Nat" => Base::Nat,
        _ => return Err(p.expected(what)),
    };
    p.advance();
    Ok(base)
}

fn ty<'a>(p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
    let start = p.position();
    let left = match p.peek() {
        "(" => p.between("(", ")", ty)?,
        _ if p.eat("Top") => p.node(&TYPE, start, Type::Top)?,
        _ if p.eat("Unit") => p.node(&TYPE, start, Type::Unit)?,
        _ => {
            let base = base(p, "a type")?;
            p.node(&TYPE, start, Type::Base(base))?
        }
    };
    let compound = match (p.peek(), left) {
        ("[", _) => Type::Effect(left, p.between("[", "]", ty)?, p.nested(ty)?),
        _ if p.eat("->") => Type::Arrow(left, p.nested(ty)?),
        (_, Type::Arrow(a, t)) if p.eat("=>") => Type::Cps(a, t, p.nested(ty)?),
        ("=>", _) => return Err(p.error_from(start, "`=>` needs a function type to its left")),
        _ => return Ok(left),
    };
    p.node(&TYPE, start, compound)
}

fn proof<'a>(p: &mut Parser<'a, '_>) -> Parsed<Pf<'a>> {
    let start = p.position();
    let outer = proof_arrow(p)?;
    if !p.eat("o") {
        return Ok(outer);
    }
    let inner = p.nested(proof)?;
    p.node(&PROOF, start, Proof::Comp(outer, inner))
}

fn proof_arrow<'a>(p: &mut Parser<'a, '_>) -> Parsed<Pf<'a>> {
    let start = p.position();
    let left = proof_atom(p)?;
    let compound = match p.peek() {
        "[" => Proof::Cons(left, p.between("[", "]", proof)?, p.nested(proof_arrow)?),
        _ if p.eat("->") => Proof::Arrow(left, p.nested(proof_arrow)?),
        _ => return Ok(left),
    };
    p.node(&PROOF, start, compound)
}

fn proof_atom<'a>(p: &mut Parser<'a, '_>) -> Parsed<Pf<'a>> {
    let start = p.position();
    let atom = match p.peek() {
        "(" => return p.between("(", ")", proof),
        _ if p.eat("id") => Proof::Id(p.between("(", ")", ty)?),
        _ if p.eat("top") => Proof::Top(p.between("(", ")", ty)?),
        _ if p.eat("base") => p.between("(", ")", |p| {
            let from = base(p, "`Bool`, `Ord` or `Nat`")?;
            p.expect(",")?;
            Ok(Proof::Base(from, base(p, "`Bool`, `Ord` or `Nat`")?))
        })?,
        _ if p.eat("lift") => p.between("(", ")", |p| {
            let a = ty(p)?;
            p.expect(",")?;
            Ok(Proof::Lift(a, proof(p)?))
        })?,
        _ => return Err(p.expected("a proof")),
    };
    p.node(&PROOF, start, atom)
}

fn annotation<'a>(p: &mut Parser<'a, '_>) -> Parsed<Ty<'a>> {
    if p.eat(":") { ty(p) } else { Ok(&Type::Untyped) }
}

fn term<'a>(p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
    operators(p, Op::Add, |p| operators(p, Op::Multiply, application))
}

/// One or more of `operand`, joined by `op` with or without `@`.
fn operators<'a>(
    p: &mut Parser<'a, '_>,
    op: Op,
    operand: fn(&mut Parser<'a, '_>) -> Parsed<Tm<'a>>,
) -> Parsed<Tm<'a>> {
    let start = p.position();
    let mut left = operand(p)?;
    while p.peek().trim_start_matches('@') == op.symbol() {
        let form = if p.advance().starts_with('@') { Term::EffectBinary } else { Term::Binary };
        let right = operand(p)?;
        left = p.node(&TERM, start, form(op, left, right))?;
    }
    Ok(left)
}

fn application<'a>(p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
    const OPENERS: [&str; 10] = ["(", "<", "{", "[]", "\\", "\\!", "fix", "shift0", "pred", "if0"];
    let start = p.position();
    let mut function = operand(p)?;
    loop {
        let call = if p.eat("@") {
            Term::EffectApp(function, operand(p)?)
        } else if p.at_word() || p.at_number() || OPENERS.contains(&p.peek()) {
            Term::App(function, operand(p)?)
        } else {
            return Ok(function);
        };
        function = p.node(&TERM, start, call)?;
    }
}

/// An atom, a prefix form, or a form that reaches as far right as it can.
fn operand<'a>(p: &mut Parser<'a, '_>) -> Parsed<Tm<'a>> {
    let start = p.position();
    let form = match p.peek() {
        _ if p.at_name() => Term::Var(p.name()?),
        _ if p.eat("[]") => Term::Var(Name::HOLE),
        _ if p.at_number() => Term::Const(Constant::Base(Base::Nat, p.natural()?)),
        "(" if p.peek_ahead(1) == ")" => {
            p.between("(", ")", |_| Ok(Term::Const(Constant::Unit)))?
        }
        "(" => return p.between("(", ")", term),
        "<" => Term::Reset(p.between("<", ">", term)?),
        "{" => Term::Coerce(p.between("{", "}", proof)?, p.nested(operand)?),
        _ if p.eat("pred") => Term::Pred(p.nested(operand)?),
        _ if p.eat("\\") => binder(p, Term::Lam)?,
        _ if p.eat("\\!") => binder(p, Term::LamK)?,
        _ if p.eat("shift0") => binder(p, Term::Shift)?,
        _ if p.eat("fix") => {
            let f = p.name()?;
            let (x, a) = p.between("(", ")", |p| Ok((p.name()?, annotation(p)?)))?;
            let t = annotation(p)?;
            p.expect(".")?;
            Term::Fix(f, x, a, t, p.nested(term)?)
        }
        "if0" => {
            let test = p.between("if0", "then", term)?;
            let zero = p.nested(term)?;
            p.expect("else")?;
            Term::If0(test, zero, p.nested(term)?)
        }
        word => {
            let constant = Constant::named(word).ok_or_else(|| p.expected("a term"))?;
            p.advance();
            Term::Const(constant)
        }
    };
    p.node(&TERM, start, form)
}

fn binder<'a>(
    p: &mut Parser<'a, '_>,
    form: fn(Name, Ty<'a>, Tm<'a>) -> Term<'a>,
) -> Parsed<Term<'a>> {
    let (x, a) = (p.name()?, annotation(p)?);
    p.expect(".")?;
    Ok(form(x, a, p.nested(term)?))
}

//! Subtyping, typing and evaluation.

use gainsay::kit::{Datum, Diagnostic, Env, Observation, Variant, VariantKind};

use crate::syntax::{Term, Tm, Ty, Type};

pub type Cx<'a> = gainsay::kit::Cx<'a, Rules>;

gainsay::rule_names! {
    T_VAR = "T-Var", T_INT = "T-Int", T_UNIT = "T-Unit", T_ADD = "T-Add", T_LET = "T-Let",
    T_NEW = "T-New", T_GET = "T-Get", T_SET = "T-Set",
}

/// The rules that a variant can replace.
pub struct Rules {
    s_ref: for<'a> fn(Cx<'a>, Ty<'a>, Ty<'a>) -> bool,
}

impl Default for Rules {
    /// The planted fault. S-Ref: `A <: B` gives `ref A <: ref B`.
    fn default() -> Rules {
        Rules { s_ref: is_subtype }
    }
}

pub const INVARIANT: Variant<Rules> = Variant::new(
    "invariant",
    VariantKind::Model,
    "S-Ref needs equal types.",
    |rules: &mut Rules| rules.s_ref = |_, a, b| a == b,
);

pub fn is_subtype<'a>(cx: Cx<'a>, sub: Ty<'a>, sup: Ty<'a>) -> bool {
    match (sub, sup) {
        (Type::Ref(a), Type::Ref(b)) => (cx.rules.s_ref)(cx, a, b),
        _ => sub == sup || *sup == Type::Top,
    }
}

pub fn type_of<'a>(cx: Cx<'a>, env: Env<'a, Ty<'a>>, term: Tm<'a>) -> Result<Ty<'a>, Diagnostic> {
    let check = |part: Tm<'a>, wanted: Ty<'a>| {
        let found = type_of(cx, env, part)?;
        cx.require(is_subtype(cx, found, wanted), part, || {
            format!("`{found}` is not a subtype of `{wanted}`")
        })
    };
    let content = |cell: Tm<'a>| match type_of(cx, env, cell)? {
        Type::Ref(a) => Ok(*a),
        other => Err(cx.error(cell, || format!("expected a reference, found `{other}`"))),
    };
    match *term {
        Term::Var(x) => {
            cx.derive(T_VAR, term, || env.get(x).ok_or_else(|| cx.error(term, || "unbound".into())))
        }
        Term::Int(_) => cx.derive(T_INT, term, || Ok(&Type::Int)),
        Term::Unit => cx.derive(T_UNIT, term, || Ok(&Type::Unit)),
        Term::Add(m, n) => cx.derive(T_ADD, term, || {
            check(m, &Type::Int).and(check(n, &Type::Int)).and(Ok(&Type::Int))
        }),
        Term::Let(x, a, m, n) => {
            cx.derive(T_LET, term, || check(m, a).and(type_of(cx, env.bind(cx.session, x, a), n)))
        }
        Term::New(a, m) => cx.derive(T_NEW, term, || check(m, a).and(Ok(cx.alloc(Type::Ref(a))))),
        Term::Get(m) => cx.derive(T_GET, term, || content(m)),
        Term::Set(m, n) => cx.derive(T_SET, term, || check(n, content(m)?).and(Ok(&Type::Unit))),
    }
}

#[derive(Clone, Copy)]
enum Value {
    Int(u64),
    Unit,
    Cell(usize),
}

/// Every term ends, so a run needs no fuel.
pub fn run<'a>(cx: Cx<'a>, term: Tm<'a>) -> Observation {
    let ending = match evaluate(cx, Env::EMPTY, &mut Vec::new(), term) {
        Some(Value::Int(n)) => Observation::Value(Some(Datum::Nat(n))),
        Some(_) => Observation::Value(None),
        None => Observation::Stuck,
    };
    cx.count_outcome(ending.outcome());
    ending
}

fn evaluate<'a>(
    cx: Cx<'a>,
    env: Env<'a, Value>,
    store: &mut Vec<Value>,
    term: Tm<'a>,
) -> Option<Value> {
    cx.count_steps(1);
    let mut value = |part| evaluate(cx, env, store, part);
    Some(match *term {
        Term::Var(x) => env.get(x)?,
        Term::Int(n) => Value::Int(n),
        Term::Unit => Value::Unit,
        Term::Add(m, n) => {
            let (Value::Int(m), Value::Int(n)) = (value(m)?, value(n)?) else { return None };
            Value::Int(m.wrapping_add(n))
        }
        Term::Let(x, _, m, n) => evaluate(cx, env.bind(cx.session, x, value(m)?), store, n)?,
        Term::New(_, m) => {
            let content = value(m)?;
            store.push(content);
            Value::Cell(store.len() - 1)
        }
        Term::Get(m) => {
            let Value::Cell(place) = value(m)? else { return None };
            store[place]
        }
        Term::Set(m, n) => {
            let (Value::Cell(place), content) = (value(m)?, value(n)?) else { return None };
            store[place] = content;
            Value::Unit
        }
    })
}

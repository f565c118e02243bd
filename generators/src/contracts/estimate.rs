//! Guessing what a first-order term will give, so that checks can be made to pass or to fail.

use gainsay_calculi::contracts::{Constant, Cx, Entry, Op, Scope, Term::*, Tm, Ty};
use gainsay_kit::{Env, Name};
use smallvec::SmallVec;

/// The names in scope, and what some of them are likely to hold.
#[derive(Clone, Copy)]
pub struct Locals<'a> {
    pub scope: Scope<'a>,
    likely: Env<'a, Constant>,
}

/// Why there is no estimate.
#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    Unknown,
    Fails,
}

impl<'a> Locals<'a> {
    pub const EMPTY: Locals<'a> = Locals { scope: Scope::EMPTY, likely: Env::EMPTY };

    pub fn with(self, cx: Cx<'a>, x: Name, t: Ty<'a>, likely: Option<Constant>) -> Self {
        let scope = self.scope.with(cx, x, Entry::Variable(t));
        Locals { scope, ..likely.map_or(self, |k| self.supposing(cx, x, k)) }
    }

    pub fn with_type_variable(self, cx: Cx<'a>, a: Name) -> Self {
        Locals { scope: self.scope.with(cx, a, Entry::TypeVariable), ..self }
    }

    pub fn supposing(self, cx: Cx<'a>, x: Name, k: Constant) -> Self {
        Locals { likely: self.likely.bind(cx.session, x, k), ..self }
    }

    /// The term variables, innermost first.
    pub fn variables(self) -> impl Iterator<Item = (Name, Ty<'a>)> {
        self.scope.iter().filter_map(|(x, entry)| match entry {
            Entry::Variable(t) => Some((x, t)),
            Entry::TypeVariable => None,
        })
    }

    /// The likely value of `e`. It calls no function.
    pub fn estimate(self, cx: Cx<'a>, e: Tm<'a>) -> Result<Constant, Doubt> {
        let of = |part| self.estimate(cx, part);
        match *e {
            Const(k) => Ok(k),
            Var(x) => self.likely.get(x).ok_or(Doubt::Unknown),
            Unary(op, operand) => op.apply(of(operand)?).ok_or(Doubt::Fails),
            Binary(op, left, right) => op.apply(of(left)?, of(right)?).ok_or(Doubt::Fails),
            If(test, yes, no) => of(if of(test)? == Constant::Bool(true) { yes } else { no }),
            App(&Lam(x, _, body), bound) => match of(bound) {
                Ok(k) => self.supposing(cx, x, k).estimate(cx, body),
                Err(Doubt::Unknown) => of(body),
                fails => fails,
            },
            App(&Cast(_, t, _), inner) | Waiting(t, inner, _) => {
                let k = of(inner)?;
                if self.may_pass(cx, k, t) { Ok(k) } else { Err(Doubt::Fails) }
            }
            _ => Err(Doubt::Unknown),
        }
    }

    /// Whether no layer of `t` is expected to turn `k` down.
    pub fn may_pass(self, cx: Cx<'a>, k: Constant, t: Ty<'a>) -> bool {
        let Refine(x, inner, p) = *t else { return true };
        let test = || self.supposing(cx, x, k).estimate(cx, p);
        self.may_pass(cx, k, inner)
            && matches!(test(), Ok(Constant::Bool(true)) | Err(Doubt::Unknown))
    }

    /// The numbers near which the layers of `t` change their answer.
    pub fn landmarks(self, cx: Cx<'a>, t: Ty<'a>) -> SmallVec<[i64; 8]> {
        let numbers = limits(t).into_iter().map(|limit| self.estimate(cx, limit));
        numbers.filter_map(|k| if let Ok(Constant::Int(n)) = k { Some(n) } else { None }).collect()
    }
}

/// The terms with which the layers of `t` compare their variable.
pub fn limits(t: Ty<'_>) -> SmallVec<[Tm<'_>; 8]> {
    fn collect<'a>(x: Name, p: Tm<'a>, found: &mut SmallVec<[Tm<'a>; 8]>) {
        match *p {
            Binary(op, left, right) if op.is_comparison() => {
                found.extend([left, right].into_iter().filter(|side| !side.mentions(x)));
            }
            Binary(Op::And | Op::Or | Op::Iff, left, right) | If(_, left, right) => {
                collect(x, left, found);
                collect(x, right, found);
            }
            Unary(_, operand) => collect(x, operand, found),
            _ => {}
        }
    }
    let mut found = SmallVec::new();
    for layer in t.layers() {
        collect(layer.variable, layer.predicate, &mut found);
    }
    found
}

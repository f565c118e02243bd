//! The cases of the claims that have no holes.

use gainsay_calculi::contracts::{
    Cx, Entry, Evaluation, Op, Scope, Term::*, Tm, Ty, check_scope, type_of,
};
use gainsay_kit::{Choices, Name, Run, Tree};

use super::estimate::Locals;
use super::generator::Generator;
use super::names::{TYPE_VARIABLES, VARIABLES};
use super::shapes::function;

/// The variable that a claim replaces.
pub const X: Name = Name::short("x");
/// The type variable that a claim replaces.
pub const A: Name = Name::short("A");

/// How many damaged copies of a program are offered to the type checker.
const NEAR_MISSES: usize = 4;

/// A term, and what to put for its `x`: a closed term, or the next state of that.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Reducts<'a> {
    pub e: Tm<'a>,
    pub e1: Tm<'a>,
}

/// A type, what to put for its `x`, and a value to test against it.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Conversion<'a> {
    pub ty: Ty<'a>,
    pub e1: Tm<'a>,
    pub value: Tm<'a>,
}

/// A term, and a term to put for its `x`.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct TermSubstitution<'a> {
    pub env: Scope<'a>,
    pub e: Tm<'a>,
    pub e1: Tm<'a>,
}

/// A term, and a type to put for its `A`.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct TypeSubstitution<'a> {
    pub env: Scope<'a>,
    pub e: Tm<'a>,
    pub ty: Ty<'a>,
}

/// A term, and an environment whose binders are to close it.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Closure<'a> {
    pub env: Scope<'a>,
    pub e: Tm<'a>,
}

/// A closed program that is well-typed, or a near miss for the type checker to judge.
pub fn program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let mut b = Generator::new(cx, choices);
    b.mix.slips = b.choices.bias(&[0, 30, 0, 0]);
    let program = b.whole_program(Locals::EMPTY, b.size());
    b.typed(program, |_| true)
}

/// A closed program that need not be well-typed.
pub fn closed_program<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let mut b = Generator::new(cx, choices);
    b.mix.dropped_casts = b.choices.bias(&[0, 0, 15]);
    let program = b.whole_program(Locals::EMPTY, b.size());
    let program = b.perhaps_damage(program);
    b.finish(program)
}

/// A program of the type `forall A. A -> A`.
pub fn identity_candidate<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let a = cx.var(A);
    Generator::new(cx, choices).client(&[a], a)
}

/// A program of the type `forall A. A -> (A -> A) -> (A -> Int) -> Int`.
pub fn counter_client<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Tm<'a>> {
    let a = cx.var(A);
    Generator::new(cx, choices).client(&[a, function(cx, a, a), function(cx, a, &Int)], &Int)
}

/// A term whose `x` stands in the types of casts that it applies, and a term that steps.
pub fn reducts<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Reducts<'a>> {
    let mut b = Generator::new(cx, choices);
    let (g, t, step) = b.stepping_variable()?;
    let size = b.size();
    let e = if b.chance(35) { b.whole_program(g, size) } else { b.cast_between_copies(g, size) };
    let e = b.using_x(g, t, e);
    let e = b.perhaps_damage(e);
    let e = b.vary_occurrences(e, step);
    Some(Reducts { e: b.finish(e)?, e1: b.finish(step[0])? })
}

/// A refinement whose predicates mention `x`, a term that steps, and a value.
pub fn conversion<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Conversion<'a>> {
    let mut b = Generator::new(cx, choices);
    let (g, t, step) = b.stepping_variable()?;
    let size = b.size();
    let shape = b.shape(Locals::EMPTY, size / 3);
    let (inner, n) = (b.decorate(g, shape, size / 3), b.fresh("n"));
    let inside = b.declare(g, n, inner);
    let number = match b.chance(50) {
        true => b.cast_between_copies(inside, size / 2),
        false => b.observe(inside, cx.var(n), inner, size / 3),
    };
    let number = b.using_x(g, t, number);
    let ty = cx.alloc(Refine(n, inner, b.comparison(inside, number, false, size / 4)));
    let value = match shape {
        Int | Bool => b.member(Locals::EMPTY, shape),
        _ => b.introduce(Locals::EMPTY, shape, size / 3),
    };
    let ty = b.vary_occurrences(ty, step);
    Some(Conversion { ty: b.finish(ty)?, e1: b.finish(step[0])?, value: b.finish(value)? })
}

/// A term that is well-typed under an environment and `x`, and a term of the type of `x`.
pub fn term_substitution<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<TermSubstitution<'a>> {
    let mut b = Generator::new(cx, choices);
    let size = b.size();
    let outer = b.environment(0, size / 3);
    let shape = b.shape(outer, size / 3);
    let (e1, s) = b.like(outer, shape, 3 + size / 4);
    let g = b.define(outer, X, s, e1);
    b.focus = Some(X);
    let e = match b.weighted(&[3, 1]) {
        0 => b.open_term(g, size),
        _ => {
            let y = b.fresh("y");
            let inside = b.declare(outer, y, s);
            cx.let_in(y, s, cx.var(X), b.open_term(inside, size))
        }
    };
    Some(TermSubstitution { env: outer.scope, e: b.finish(e)?, e1: b.finish(e1)? })
}

/// A term that is well-typed under an environment and `A`, and a well-formed type.
pub fn type_substitution<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<TypeSubstitution<'a>> {
    let mut b = Generator::new(cx, choices);
    let size = b.size();
    let outer = b.environment(0, size / 3);
    let ty = b.any_type(outer, 4 + size / 4);
    let (g, a, z, get) = (outer.with_type_variable(cx, A), cx.var(A), b.fresh("z"), b.fresh("get"));
    let getter = function(cx, a, &Int);
    let inside = b.declare(g, get, getter);
    let s = b.decorate(inside, a, size / 3);
    let inside = b.declare(inside, z, s);
    let e = cx.alloc(Lam(get, getter, cx.alloc(Lam(z, s, b.open_term(inside, size - size / 3)))));
    Some(TypeSubstitution { env: outer.scope, e: b.finish(e)?, ty: b.finish(ty)? })
}

/// A well-formed environment, and a term whose free names it declares.
pub fn well_formed_closure<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Closure<'a>> {
    let mut b = Generator::new(cx, choices);
    let closure = b.closure()?;
    if b.chance(30) {
        let env = b.reorder(closure.env);
        if cx.uncounted(|| check_scope(cx, env).is_ok()) {
            return Some(Closure { env, ..closure });
        }
    }
    Some(closure)
}

/// An environment in any order, and a term whose free names it declares.
pub fn any_closure<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Closure<'a>> {
    let mut b = Generator::new(cx, choices);
    let closure = b.closure()?;
    Some(Closure { env: b.reorder(closure.env), ..closure })
}

impl<'a> Generator<'a, '_> {
    /// `program`, or a near miss that the type checker accepts: a looser typing rule shows in no
    /// other way.
    fn typed(&mut self, program: Tm<'a>, suits: impl Fn(Ty<'a>) -> bool) -> Option<Tm<'a>> {
        let (cx, program) = (self.cx, self.finish(program)?);

        for _ in 0..self.choices.bias(&[0, 0, NEAR_MISSES]) {
            let damaged = self.damage(program);
            if cx.uncounted(|| type_of(cx, Scope::EMPTY, damaged).is_ok_and(&suits)) {
                return Some(damaged);
            }
        }
        Some(program)
    }

    fn perhaps_damage(&mut self, term: Tm<'a>) -> Tm<'a> {
        (0..self.weighted(&[6, 3, 1])).fold(term, |term, _| self.damage(term))
    }

    /// A program of the type `forall A. parameters -> result`.
    fn client(&mut self, parameters: &[Ty<'a>], result: Ty<'a>) -> Option<Tm<'a>> {
        let (cx, size) = (self.cx, self.size() + 3);
        let arrows = parameters.iter().rev().fold(result, |t, s| function(cx, s, t));
        let wanted = cx.alloc(Forall(A, arrows));
        if self.chance(30) {
            let program = self.exact(Locals::EMPTY, wanted, size + 4 * parameters.len());
            return self.typed(program, |t| t == wanted);
        }
        let named: Vec<_> = parameters.iter().map(|s| (self.fresh("y"), *s)).collect();
        let g = Locals::EMPTY.with_type_variable(cx, A);
        let g = named.iter().fold(g, |g, (y, s)| self.declare(g, *y, s));
        let (e, t) = self.like(g, cx.var(A), size - size / 3);
        let body = match result {
            Int => {
                let (r, seen) = (self.fresh("r"), self.observe(g, e, t, 0));
                let inside = self.define(g, r, &Int, seen);
                let rest = self.exact(inside, &Int, size / 3);
                cx.let_in(r, &Int, seen, cx.binary(cx.var(r), Op::Add, rest))
            }
            _ => self.convert(e, t, result),
        };
        let lambdas = named.iter().rev().fold(body, |e, (y, s)| cx.alloc(Lam(*y, s, e)));
        self.typed(cx.alloc(TLam(A, lambdas)), |t| t == wanted)
    }

    /// The scope of `x`, its type, and a closed term of that type before and after one step.
    fn stepping_variable(&mut self) -> Option<(Locals<'a>, Ty<'a>, [Tm<'a>; 2])> {
        let (cx, size) = (self.cx, 3 + self.size() / 6);
        let t = match self.weighted(&[4, 3, 2]) {
            0 => &Int,
            1 => &Bool,
            _ => self.any_type(Locals::EMPTY, size + 2),
        };
        let e = if self.chance(4) {
            cx.alloc(Blame(self.label()))
        } else {
            self.exact(Locals::EMPTY, t, size)
        };
        let y = self.fresh("y");
        let e1 =
            if e.is_value() || matches!(e, Blame(_)) { cx.let_in(y, t, e, cx.var(y)) } else { e };
        let e2 = cx.uncounted(|| {
            let mut run = Run::new(Evaluation(cx), "e1", e1);
            run.step().ok().map(|_| run.term())
        })?;
        self.focus = Some(X);
        self.mix.dependency = 90;
        self.mix.reflexive = 50;
        self.mix.dropped_casts = self.choices.bias(&[0, 30, 10]);
        Some((self.define(Locals::EMPTY, X, t, e1), t, [e1, e2]))
    }

    /// An `Int` that casts from a type to a copy of it, or to the copy with one more layer. The
    /// value need not have been checked before.
    fn cast_between_copies(&mut self, g: Locals<'a>, size: usize) -> Tm<'a> {
        let shape = self.shape(g, size / 2);
        let s = self.surely_refined(g, shape, size / 2);
        let t = if self.chance(25) { self.refine(g, s, None, size / 4) } else { s };
        let e = match shape {
            Int | Bool if self.chance(40) => self.member(g, shape),
            _ if self.chance(30) => self.exact(g, shape, size / 3),
            _ => self.exact(g, s, size / 3),
        };
        let cast = self.cx.cast(s, t, self.label(), e);
        self.observe(g, cast, t, size / 3)
    }

    /// `e`, after a look at `x:t` if it has none.
    fn using_x(&mut self, g: Locals<'a>, t: Ty<'a>, e: Tm<'a>) -> Tm<'a> {
        if e.mentions(X) {
            return e;
        }
        let look = self.observe(g, self.cx.var(X), t, 4);
        self.cx.let_in(self.fresh("r"), &Int, look, e)
    }

    /// Writes `e1` or `e2` for some occurrences of `x`, so that copies are equal on one side only.
    fn vary_occurrences(&mut self, term: Tm<'a>, [e1, e2]: [Tm<'a>; 2]) -> Tm<'a> {
        let varied = term.rewrite(self.cx.session, &mut |node| match node {
            Var(X) => self.choices.choose([(4, node), (1, *e1), (1, *e2)]),
            _ => node,
        });
        if varied.mentions(X) { varied } else { term }
    }

    /// Declarations under the names that binders share, so that a substitution has to rename.
    fn environment(&mut self, least: usize, size: usize) -> Locals<'a> {
        let (cx, mut g) = (self.cx, Locals::EMPTY);
        let names = VARIABLES.into_iter().filter(|x| *x != X);
        if self.chance(40) {
            let (a, z) = (TYPE_VARIABLES[0], self.fresh("z"));
            g = self.declare(g.with_type_variable(cx, a), z, cx.var(a));
        }
        for x in names.take(least + self.below(3)) {
            let shape = self.shape(g, size);
            let t = if least > 0 {
                self.surely_refined(g, shape, size)
            } else {
                self.decorate(g, shape, size)
            };
            g = self.declare(g, x, t);
        }
        g
    }

    fn open_term(&mut self, g: Locals<'a>, size: usize) -> Tm<'a> {
        let shape = self.shape(g, size / 2);
        self.like(g, shape, size).0
    }

    fn closure(&mut self) -> Option<Closure<'a>> {
        let size = self.size();
        self.mix.dependency = 90;
        let g = self.environment(2, size / 3);
        let e = self.open_term(g, size / 2);
        let e = self.perhaps_damage(e);
        Some(Closure { env: g.scope, e: self.finish(e)? })
    }

    /// `env` with two entries exchanged.
    fn reorder(&mut self, env: Scope<'a>) -> Scope<'a> {
        let mut entries: Vec<(Name, Entry<'a>)> = env.outermost_first();
        let (first, second) = (self.below(entries.len()), self.below(entries.len()));
        entries.swap(first, second);
        entries.into_iter().fold(Scope::EMPTY, |env, (x, entry)| env.with(self.cx, x, entry))
    }
}

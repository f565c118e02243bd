//! What surrounds a term under test: binders for its free names, and code that takes it apart.

use gainsay_calculi::contracts::{Op, Term::*, Tm, Ty};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::estimate::Locals;
use super::generator::{Generator, Typed};
use super::shapes::{arity, function, same_shape};

/// A name, and what a context gives it.
enum Binding<'a> {
    Term(Name, Ty<'a>, Tm<'a>),
    /// A type variable and its type, with a value of it and a function from it to `Int`.
    Abstract(Name, Ty<'a>, [(Name, Ty<'a>, Tm<'a>); 2]),
}

/// The outer binders of a program, outermost first.
pub struct Prelude<'a>(SmallVec<[Binding<'a>; 2]>);

impl<'a> Generator<'a, '_> {
    /// A few binders with their values, and the scope inside them.
    pub fn prelude(&mut self, mut g: Locals<'a>, size: usize) -> (Prelude<'a>, Locals<'a>) {
        let (cx, mut bindings) = (self.cx, SmallVec::new());
        for _ in 0..self.weighted(&[4, 4, u32::from(size >= 4) * 2]) {
            bindings.push(self.part("binding", size, |b, size| {
                if size < 2 || !b.chance(15 * b.mix.polymorphism) {
                    let (y, t) = (b.fresh("y"), b.any_type(g, size.max(1)));
                    let e = b.exact(g, t, size / 2);
                    g = b.define(g, y, t, e);
                    return Binding::Term(y, t, e);
                }
                let [a, z, get, y] = ["A", "z", "get", "y"].map(|stem| b.fresh(stem));
                let t = b.any_type(g, size.max(4));
                let (value, view) = (b.exact(g, t, size / 2), b.observe(g, cx.var(y), t, size / 2));
                let getter = (get, function(cx, cx.var(a), &Int), cx.alloc(Lam(y, t, view)));
                let members = [(z, cx.var(a), value), getter];
                g = members.iter().fold(g.with_type_variable(cx, a), |g, m| b.declare(g, m.0, m.1));
                Binding::Abstract(a, t, members)
            }));
        }
        (Prelude(bindings), g)
    }

    /// `body` inside the binders.
    pub fn enclose(&self, prelude: &Prelude<'a>, body: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        prelude.0.iter().rev().fold(body, |body, binding| match *binding {
            Binding::Term(y, t, e) => cx.let_in(y, t, e, body),
            Binding::Abstract(a, t, members) => {
                let client = members.iter().rev().fold(body, |e, m| cx.alloc(Lam(m.0, m.1, e)));
                let instance = cx.alloc(TApp(cx.alloc(TLam(a, client)), t));
                members.iter().fold(instance, |function, m| cx.app(function, m.2))
            }
        })
    }

    /// An `Int` that runs `e`, which has the type `t`, and depends on what it gives.
    pub fn observe(&mut self, g: Locals<'a>, e: Tm<'a>, t: Ty<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        match t.unref() {
            Int => self.strip(e, t),
            Bool => cx.alloc(If(self.strip(e, t), cx.int(1), cx.int(0))),
            Arrow(..) | Forall(..) => self.part("observer", size, |b, size| {
                if size < 6 || !b.chance(30) {
                    return b.observe_one_use(g, (e, t), size);
                }
                let f = b.fresh("f");
                let shared = if let Var(_) = e { e } else { cx.var(f) };
                let [first, second] = [(); 2].map(|()| b.observe_one_use(g, (shared, t), size / 2));
                let both = b.combine(first, second);
                if let Var(_) = e { both } else { cx.let_in(f, t, e, both) }
            }),
            _ => {
                let is_getter = |_, f: Ty<'a>| match *f.unref() {
                    Arrow(_, s, result) => same_shape(s, t) && matches!(result.unref(), Int | Bool),
                    _ => false,
                };
                let Some((get, f)) = self.variable(g, usize::MAX, is_getter) else {
                    return self.ignore(e, t);
                };
                let Arrow(x, s, result) = *f.unref() else { return self.ignore(e, t) };
                let argument = self.convert(e, t, s);
                let call = cx.app(self.strip(get, f), argument);
                let result = self.instance(result, x, argument);
                self.observe(g, call, result, size)
            }
        }
    }

    fn observe_one_use(&mut self, g: Locals<'a>, function: Typed<'a>, size: usize) -> Tm<'a> {
        let (e, t) = match function.1.unref() {
            // A small argument of a base type is a probe; a large one is whatever it comes to.
            Arrow(_, s, _) if matches!(s.unref(), Int | Bool) && !self.chance(35) => {
                self.apply(g, function, 0)
            }
            Arrow(..) => self.apply(g, function, size / 2),
            _ => self.instantiate(g, function, &Int, size / 2),
        };
        self.observe(g, e, t, size - size / 3)
    }

    /// An `Int` that runs `e`, and then drops it.
    fn ignore(&mut self, e: Tm<'a>, t: Ty<'a>) -> Tm<'a> {
        let usual = self.cx.int(self.mix.usual);
        if let Var(_) = e { usual } else { self.cx.let_in(self.fresh("r"), t, e, usual) }
    }

    /// One `Int` that depends on two.
    pub fn combine(&self, first: Tm<'a>, second: Tm<'a>) -> Tm<'a> {
        self.cx.binary(self.cx.binary(first, Op::Multiply, self.cx.int(31)), Op::Add, second)
    }

    /// A program that puts `e` to work. At times it stops short of an `Int`: only then does it
    /// show whether a check or an effect comes early or late.
    pub fn drive(&mut self, g: Locals<'a>, mut typed: Typed<'a>, size: usize) -> Tm<'a> {
        if let Some(stalled) = self.stall(g, typed, size) {
            return stalled;
        }
        // A result of a base type is seen whole anyway.
        let gives_function = matches!(typed.1.unref(), Arrow(_, _, t) if matches!(t.unref(), Arrow(..) | Forall(..)));
        if !self.chance(if gives_function { 30 } else { 8 }) {
            return self.exercise(g, typed, size);
        }
        for _ in 0..self.choices.choose([(1, 0), (6, 1), (3, 2), (1, 3)]) {
            typed = match typed.1.unref() {
                Arrow(..) if self.chance(55) => self.apply_to_no_value(g, typed),
                Arrow(..) => self.apply(g, typed, size / 2),
                _ => self.instantiate(g, typed, &Int, size / 2),
            };
        }
        typed.0
    }

    /// An `Int` that observes `e`, or at times its call on an argument that blames or loops.
    pub fn exercise(&mut self, g: Locals<'a>, typed: Typed<'a>, size: usize) -> Tm<'a> {
        let (e, t) = if self.chance(3) { self.apply_to_no_value(g, typed) } else { typed };
        self.observe(g, e, t, size)
    }

    fn apply_to_no_value(&mut self, g: Locals<'a>, (e, t): Typed<'a>) -> Typed<'a> {
        let cx = self.cx;
        let Arrow(x, s, result) = *t.unref() else { return (e, t) };
        let argument = self.no_value(g, s);
        (cx.app(self.strip(e, t), argument), self.instance(result, x, argument))
    }

    /// A term of the type `s` that blames or loops.
    fn no_value(&mut self, g: Locals<'a>, s: Ty<'a>) -> Tm<'a> {
        let cx = self.cx;
        if self.chance(40) {
            let never = cx.alloc(Refine(self.fresh("n"), &Int, cx.boolean(false)));
            let failure = cx.app(self.cast(&Int, never), cx.int(0));
            match s.unref() {
                Int => self.convert(failure, never, s),
                _ => cx.let_in(self.fresh("r"), never, failure, self.exact(g, s, 0)),
            }
        } else {
            self.endless(s)
        }
    }

    /// At times, if `e` takes a curried function: passes it one that blames or loops part of the
    /// way, and uses the result just that far. A wrapper that puts off a call then gives a value.
    fn stall(&mut self, g: Locals<'a>, (e, t): Typed<'a>, size: usize) -> Option<Tm<'a>> {
        let Arrow(x, s, result) = *t.unref() else { return None };
        let most = arity(s).min(arity(result));
        if most < 2 || !self.chance(20) {
            return None;
        }
        let uses = 1 + self.below(most - 1);
        let argument = self.stalling(g, s, uses);
        let mut typed =
            (self.cx.app(self.strip(e, t), argument), self.instance(result, x, argument));
        for _ in 0..uses {
            typed = match typed.1.unref() {
                Arrow(..) => self.apply(g, typed, size / 4),
                _ => self.instantiate(g, typed, &Int, size / 4),
            };
        }
        Some(typed.0)
    }

    /// A term of the type `t` that has no value after so many calls and instantiations.
    fn stalling(&mut self, g: Locals<'a>, t: Ty<'a>, uses: usize) -> Tm<'a> {
        let cx = self.cx;
        let plain = match *t.unref() {
            Arrow(x, s, result) if uses > 0 => {
                let y = self.fresh("y");
                let inside = self.declare(g, y, s);
                Lam(y, s, self.stalling(inside, cx.rename(result, x, y), uses - 1))
            }
            Forall(a, body) if uses > 0 => {
                let b = self.fresh("A");
                TLam(b, self.stalling(g.with_type_variable(cx, b), cx.rename(body, a, b), uses - 1))
            }
            _ => return self.no_value(g, t),
        };
        self.convert(cx.alloc(plain), t.unref(), t)
    }

    /// Two decorations of one shape, of which at least one is not the shape itself.
    pub fn compatible_types(&mut self, g: Locals<'a>, size: usize) -> [Ty<'a>; 2] {
        let shape = self.shape(g, size + 4);
        let refined = self.surely_refined(g, shape, size / 2);
        if self.chance(self.mix.reflexive) {
            return [refined; 2];
        }
        let other = self.decorate(g, shape, size / 2);
        if self.chance(25) { [refined, other] } else { [other, refined] }
    }

    /// A decoration of `shape` with a layer somewhere.
    pub fn surely_refined(&mut self, g: Locals<'a>, shape: Ty<'a>, size: usize) -> Ty<'a> {
        let t = self.decorate(g, shape, size.max(2));
        if t == shape { self.refine(g, t, None, size) } else { t }
    }

    /// A program. Most end in an `Int` that has been through the rest.
    pub fn whole_program(&mut self, g: Locals<'a>, size: usize) -> Tm<'a> {
        let cx = self.cx;
        let (prelude, g) = self.prelude(g, size / 4);
        let body = match self.weighted(&[2, 5, 4]) {
            0 => {
                let shape = self.shape(g, size);
                self.like(g, shape, size).0
            }
            1 => {
                let shape = self.shape(g, size / 2);
                let typed = self.like(g, shape, size - size / 4);
                self.exercise(g, typed, size / 3)
            }
            _ => {
                let [s, t] = self.compatible_types(g, size / 2);
                let cast = self.cast(s, t);
                self.drive(g, (cast, function(cx, s, t)), size / 2)
            }
        };
        self.enclose(&prelude, body)
    }
}

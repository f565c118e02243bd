//! Small edits that keep a term in the grammar and bind no new name, but may break its typing.

use gainsay_calculi::contracts::{Constant, Op, Term, Term::*, Tm, Ty, UNNAMED};
use gainsay_kit::Tree;

use super::estimate::Locals;
use super::generator::Generator;

fn can_damage(node: &Term<'_>) -> bool {
    !matches!(node, Var(_) | Int | Bool | Blame(_) | Active(..) | TLam(..) | Forall(..))
}

impl<'a> Generator<'a, '_> {
    /// `term` with one node edited.
    pub fn damage(&mut self, term: Tm<'a>) -> Tm<'a> {
        fn sites(term: Tm<'_>) -> usize {
            let mut count = usize::from(can_damage(term));
            term.each_child(|child| count += sites(child));
            count
        }
        let mut countdown = 1 + self.below(sites(term).max(1)) as isize;
        term.rewrite(self.cx.session, &mut |node| {
            countdown -= isize::from(can_damage(&node));
            match node {
                // The grammar has no active check of anything but a value.
                Active(t, _, edited, l) if !edited.is_value() => Waiting(t, edited, l),
                _ if countdown == 0 && can_damage(&node) => self.edit(node),
                _ => node,
            }
        })
    }

    /// `t`, or for a near miss some other type, mostly of the same shape.
    pub fn perhaps_wrong(&mut self, g: Locals<'a>, t: Ty<'a>) -> Ty<'a> {
        if !self.chance(self.mix.slips) {
            return t;
        }
        self.mix.slips = 0;
        self.choices.gamble();
        if self.chance(25) { self.any_type(g, 4) } else { self.decorate(g, t, 4) }
    }

    fn edit(&mut self, node: Term<'a>) -> Term<'a> {
        match (node, self.below(3)) {
            (Const(Constant::Int(_)), 1..) => Const(Constant::Int(self.number())),
            (Const(Constant::Bool(b)), 1..) => Const(Constant::Bool(!b)),
            (Unary(op, _), _) => Unary(op, self.junk()),
            (Binary(_, left, right), 0) => Binary(self.pick(&Op::ALL), left, right),
            (Binary(op, left, _), 1) => Binary(op, left, self.junk()),
            (Binary(op, _, right), _) => Binary(op, self.junk(), right),
            (If(_, yes, no), 0) => If(self.junk(), yes, no),
            (If(test, yes, _), 1) => If(test, yes, self.junk()),
            (If(test, _, no), _) => If(test, self.junk(), no),
            (App(Cast(..), e), _) | (Waiting(_, e, _), 0) => *e,
            (App(function, _), 0 | 1) => App(function, self.junk()),
            (App(_, argument), _) => App(self.junk(), argument),
            (Waiting(t, _, l), _) => Waiting(t, self.junk(), l),
            (Lam(x, t, _), 0) => Lam(x, t, self.junk()),
            (Lam(x, t, body) | Fix(x, t, body), _) => node.rebound(x, self.near_type(t), body),
            (TApp(e, t), _) => TApp(e, self.near_type(t)),
            (Cast(s, t, l), 0) => Cast(t, s, l),
            (Cast(s, t, l), 1) => Cast(self.near_type(s), t, l),
            (Cast(s, t, l), _) => Cast(s, self.near_type(t), l),
            (Arrow(x, s, t), 0) => Arrow(x, s, self.near_type(t)),
            (Arrow(x, s, t), _) => Arrow(x, self.near_type(s), t),
            (Refine(x, t, _), 0) => Refine(x, t, self.junk()),
            (Refine(x, t, p), _) => Refine(x, self.near_type(t), p),
            _ => *self.junk(),
        }
    }

    /// `t` with a layer less or more, or another type altogether.
    fn near_type(&mut self, t: Ty<'a>) -> Ty<'a> {
        match (*t, self.below(3)) {
            (Refine(_, inner, _), 0 | 1) => inner,
            (Arrow(x, s, t), 0) => self.cx.alloc(Arrow(x, s, self.near_type(t))),
            (Arrow(x, s, t), 1) => self.cx.alloc(Arrow(x, self.near_type(s), t)),
            (Int | Bool, 0 | 1) => self.refine(Locals::EMPTY, t, None, 2),
            _ => self.pick(&[&Int, &Bool, &Arrow(UNNAMED, &Int, &Int)]),
        }
    }

    /// A small closed term of any type, or of none.
    fn junk(&mut self) -> Tm<'a> {
        let cx = self.cx;
        match self.weighted(&[4, 3, 3, 1, 1]) {
            0 => cx.int(self.number()),
            1 => cx.boolean(self.chance(50)),
            2 => {
                let t = self.any_type(Locals::EMPTY, 4);
                self.exact(Locals::EMPTY, t, 4)
            }
            3 => cx.alloc(Blame(self.label())),
            _ => {
                let t = self.refine(Locals::EMPTY, &Int, None, 2);
                let test = self.exact(Locals::EMPTY, &Bool, 4);
                cx.alloc(Active(t, test, cx.int(self.number()), self.label()))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use gainsay_calculi::contracts::{Cx, Rules, parse_term};
    use gainsay_kit::Session;

    use super::Generator;
    use gainsay_kit::Choices;

    #[test]
    fn damaged_terms_stay_in_the_grammar() {
        let program =
            r"(fix f:Int -> Int. \n:Int. <{x:Int | x > 0}, true, 1>^l) <<{x:Int | true}, 2>>^l";
        let mut choices = Choices::new();
        for seed in 0..2000 {
            let cx = Cx { rules: &Rules::default(), session: &Session::new(0) };
            choices.seed(seed);
            choices.draw(20);
            let mut generator = Generator::new(cx, &mut choices);
            let term =
                (0..3).fold(parse_term(cx, program).unwrap(), |term, _| generator.damage(term));
            assert!(parse_term(cx, &term.to_string()).is_ok(), "{term}");
        }
    }
}

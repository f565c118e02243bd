//! Terms of `gtlc`, made by taking the coercions out of terms of `lambda-s`.

use gainsay_calculi::coercions::{Constant, Def, Term::*, Tm, Ty, Type};
use gainsay_kit::Tree;
use smallvec::SmallVec;

use super::generator::Generator;

impl<'a> Generator<'a, '_> {
    /// A term of the same type, in which each coercion is an ascription or is left to be inserted.
    pub fn surface(&mut self, term: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        let dynamic = |term| cx.alloc(Ascribe(term, &Type::Dyn));
        cx.alloc(match *term {
            Crc(m, s) | Delayed(m, s) => {
                let (inner, to) = (self.surface(m), s.target(cx));
                Ascribe(
                    if s.source(cx).is_consistent_with(to) { inner } else { dynamic(inner) },
                    to,
                )
            }
            Blame(a, _) => {
                let wrong = Ascribe(dynamic(&Const(Constant::Bool(true))), &Type::Int);
                Ascribe(dynamic(cx.alloc(wrong)), a)
            }
            Binary(op, m, n) => {
                Binary(op, self.checked(m, |_, _| true), self.checked(n, |_, _| true))
            }
            If(l, m, n) => {
                let test = self.checked(l, |_, _| true);
                If(test, self.checked(m, |from, to| to.is_as_precise_as(from)), self.surface(n))
            }
            App(&Lam(x, _, n), m) if self.choices.chance(1, 3) => {
                Let(x, self.surface(m), self.surface(n))
            }
            App(m, n) => {
                let is_tag_check = |from: Ty<'a>, to: Ty<'a>| {
                    *from == Type::Dyn && to.ground().is_some_and(|tag| tag.ty() == to)
                };
                App(self.checked(m, is_tag_check), self.checked(n, |_, _| true))
            }
            LetRec(defs, n) => {
                let body =
                    |def: &Def<'a>| Def { body: self.checked(def.body, |_, _| true), ..*def };
                let defs: SmallVec<[Def<'a>; 2]> = defs.iter().map(body).collect();
                LetRec(cx.slice(&defs), self.surface(n))
            }
            _ => term.map_children(cx.session, |child| self.surface(child)),
        })
    }

    /// `term` where the surrounding form casts between any two types that `is_implied` accepts.
    fn checked(&mut self, term: Tm<'a>, is_implied: impl Fn(Ty<'a>, Ty<'a>) -> bool) -> Tm<'a> {
        if let Crc(m, s) | Delayed(m, s) = *term
            && let (from, to) = (s.source(self.cx), s.target(self.cx))
            && from.is_consistent_with(to)
            && is_implied(from, to)
            && !self.choices.chance(1, 4)
        {
            return self.surface(m);
        }
        self.surface(term)
    }

    /// `term` with some parts of its annotations replaced by `*`.
    pub fn loosened(&mut self, term: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        term.rewrite(cx.session, &mut |node| match node {
            Lam(x, a, m) => Lam(x, self.loosen(a), m),
            Ascribe(m, a) => Ascribe(m, self.loosen(a)),
            LetRec(defs, n) => {
                let defs = cx.session.slice(defs);
                for def in defs.iter_mut() {
                    (def.domain, def.codomain) =
                        (self.loosen(def.domain), self.loosen(def.codomain));
                }
                LetRec(defs, n)
            }
            other => other,
        })
    }
}

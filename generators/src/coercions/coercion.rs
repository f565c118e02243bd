//! Coercions, built from their grammar and never by composing.

use gainsay_calculi::coercions::{Co, Coercion, Failure, Ground, Ty, Type};

use super::generator::Generator;
use super::goal::parts_or_dynamic;

impl<'a> Generator<'a, '_> {
    /// An `s : from ~> to`. Where it may choose a tag to check, it mostly takes that of `real`.
    pub fn coercion(&mut self, from: Ty<'a>, to: Ty<'a>, real: Ty<'a>) -> Co<'a> {
        if *from != Type::Dyn {
            return self.intermediate(from, to, real);
        }
        let tag = match to.ground() {
            _ if self.choices.chance(self.mix.failure_rate, 256) => self.tag(),
            Some(tag) => tag,
            None => match real.ground() {
                Some(tag) if self.choices.chance(1, 3) => tag,
                _ => return &Coercion::Id(&Type::Dyn),
            },
        };
        let label = self.label();
        self.cx.alloc(Coercion::Proj(tag, label, self.intermediate(tag.ty(), to, real)))
    }

    /// An `i : from ~> to`, where `from` is not `*`.
    pub fn intermediate(&mut self, from: Ty<'a>, to: Ty<'a>, real: Ty<'a>) -> Co<'a> {
        let Some(tag) = from.ground() else { return self.cx.alloc(Coercion::Id(from)) };
        let clash = to.ground().filter(|wanted| *wanted != tag);
        if clash.is_some() || self.choices.chance(self.mix.failure_rate, 256) {
            return self.failure(tag, from, to);
        }
        if *to != Type::Dyn {
            return self.ground(from, to, real);
        }
        self.cx.alloc(Coercion::Inj(self.ground(from, tag.ty(), real), tag))
    }

    /// A `g : from ~> to`, between types of one tag.
    fn ground(&mut self, from: Ty<'a>, to: Ty<'a>, real: Ty<'a>) -> Co<'a> {
        let (Type::Fun(_, a, b), Type::Fun(_, a2, b2)) = (from, to) else {
            return self.cx.alloc(Coercion::Id(from));
        };
        let (real_argument, real_result) = parts_or_dynamic(real);
        let argument = self.coercion(a2, a, real_argument);
        Coercion::function(self.cx, self.calculus, argument, self.coercion(b, b2, real_result))
    }

    pub fn failure(&mut self, found: Ground, from: Ty<'a>, to: Ty<'a>) -> Co<'a> {
        let tags = Ground::all(self.calculus);
        let wanted = tags[self.choices.weighted(&tags.map(|tag| u32::from(tag != found)))];
        self.cx.alloc(Coercion::Fail(Failure { found, label: self.label(), wanted }, from, to))
    }

    pub fn tag(&mut self) -> Ground {
        self.choices.pick(&Ground::all(self.calculus))
    }
}

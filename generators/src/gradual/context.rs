//! Contexts that close a term, take it apart by its type, and answer with what they found.

use gainsay_calculi::gradual::{Form, Kind, TWO, Tm, Ty, Type::*};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::generator::{Generator, Party};
use super::goal::Goal;
use super::types::{can_return, is_inhabited};

/// How many eliminations deep a context looks.
const REACH: usize = 9;

#[derive(Clone, Copy)]
struct Probe {
    /// How many more eliminations to make.
    reach: usize,
    /// What to answer on finding nothing more. Each branch turns it, so that it tells the path.
    answer: bool,
}

impl Probe {
    fn deeper(self) -> Probe {
        Probe { reach: self.reach.saturating_sub(1), ..self }
    }

    fn turned(self, turn: bool) -> Probe {
        Probe { answer: self.answer ^ turn, ..self }
    }
}

impl<'a> Generator<'a, '_> {
    /// A closed context of type `F 2` that binds the variables in scope, for the left of `hole`.
    pub fn context(&mut self, hole: Goal<'a>) -> Tm<'a> {
        let (cx, start) = (self.cx, self.choices.start());
        // A context has its own mix: a wrong argument tells most about a term that is right.
        let strays = u32::from(self.mix.stray_mistakes);
        (self.mix.near_miss, self.mix.wrong_keys) = (0, 10 * strays);
        self.mix.failures = self.choices.bias(&[0, 0, 0, 8]) * strays;
        self.allowance = self.choices.size() / 2 + 8;
        let variables = std::mem::take(&mut self.scope);
        let closing: SmallVec<[_; 4]> =
            variables.iter().map(|x| (x.name, self.closing(x.goal.left_only()))).collect();
        self.mix.failures = self.choices.bias(&[0, 2, 12, 6]) * strays;
        let (m, goal) = (cx.var(Name::HOLE), hole.left_only());
        // A check that comes late shows only to a context that does not get that far.
        let glances = match self.culprit {
            None => 1,
            Some(Party::Term) => 4,
            Some(Party::Context) => 0,
        };
        let reach = self.choices.choose([(12, REACH), (glances, 1), (strays, 2)]);
        let probe = Probe { reach, answer: true };
        let observer = match self.choices.chance(1, 10) {
            true => self.observe_result(cx.ret(cx.thunk(m)), goal.map(|b| cx.u(b)), probe),
            false => self.observe(m, goal, probe),
        };
        self.choices.end("context", start);
        closing.iter().rfold(observer, |rest, &(x, (kind, term))| match kind {
            Kind::Value => cx.let_in(x, term, rest),
            Kind::Computation => cx.bind(x, term, rest),
        })
    }

    /// A value for a free variable, or a computation that returns one out of a cast.
    fn closing(&mut self, goal: Goal<'a>) -> (Kind, Tm<'a>) {
        let returning = goal.map(|a| self.cx.f(a));
        if !is_inhabited(goal.left()) || self.choices.chance(1, 3) {
            return (Kind::Computation, self.downcast(returning, 0)[0]);
        }
        let size = self.choices.below(2);
        (Kind::Value, self.term(goal, size)[0])
    }

    fn answer(&self, probe: Probe) -> Tm<'a> {
        self.cx.ret(self.cx.boolean(probe.answer))
    }

    /// Runs the computation `m`.
    fn observe(&mut self, m: Tm<'a>, goal: Goal<'a>, probe: Probe) -> Tm<'a> {
        let (cx, b) = (self.cx, goal.left());
        let casts = u32::from(self.is_gradual() && probe.reach > 2 && self.culprit.is_none());
        let narrows = casts * u32::from(b.any(&|part| part.is_dynamic()));
        match self.choices.weighted(&[20, 4 * narrows, casts]) {
            _ if !can_return(b) || (probe.reach == 0 && !matches!(b, F(_))) => {
                cx.let_in(cx.fresh(Name::short("t")), cx.thunk(m), self.answer(probe))
            }
            0 if matches!(b, F(_)) => self.observe_result(m, goal.part(0), probe),
            0 if !goal.is_open() => {
                let opened = self.opened(goal, can_return).left_only();
                self.observe_lowered(m, b, opened, probe)
            }
            0 => {
                let ([m, _], goal) = self.eliminate([m; 2], goal);
                self.observe(m, goal.left_only(), probe.deeper())
            }
            1 => {
                let narrow = Some(self.narrower(goal)).filter(|narrow| can_return(narrow.left()));
                self.observe_lowered(m, b, narrow.unwrap_or(goal), probe)
            }
            _ => {
                let loose = self.loosen(b);
                let m = self.raise_one(m, b, loose);
                self.observe(m, Goal { types: [loose; 2], ..goal }, probe.deeper())
            }
        }
    }

    /// Casts `m` down and runs it. The code of a cast to a lazy pair has copies of its operand,
    /// and a chain of such casts multiplies them, so there the operand gets a name first.
    fn observe_lowered(&mut self, m: Tm<'a>, from: Ty<'a>, to: Goal<'a>, probe: Probe) -> Tm<'a> {
        let cx = self.cx;
        let copies = to.left().any(&|part| matches!(part, With(..)));
        let name =
            (copies && !matches!(m.form, Form::Force(_))).then(|| cx.fresh(Name::short("t")));
        let lowered = self.lower_one(name.map_or(m, |t| cx.force(cx.var(t))), from, to.left());
        let rest = self.observe(lowered, to, probe.deeper());
        name.map_or(rest, |t| cx.let_in(t, cx.thunk(m), rest))
    }

    /// Binds what `m` returns, and looks into it.
    fn observe_result(&mut self, m: Tm<'a>, goal: Goal<'a>, probe: Probe) -> Tm<'a> {
        if goal.left() == TWO && probe.answer {
            return m;
        }
        let (x, rest) = self.bound(goal, probe);
        self.cx.bind(x, m, rest)
    }

    /// A new variable of `goal`, and a computation that looks into it.
    fn bound(&mut self, goal: Goal<'a>, probe: Probe) -> (Name, Tm<'a>) {
        let x = self.cx.fresh(Name::short("r"));
        (x, self.inspect(self.cx.var(x), goal, probe.deeper()))
    }

    fn inspect(&mut self, v: Tm<'a>, goal: Goal<'a>, probe: Probe) -> Tm<'a> {
        let cx = self.cx;
        match goal.left() {
            a if a == TWO || *a == Bool => {
                cx.if_else(v, self.answer(probe), self.answer(probe.turned(true)))
            }
            Zero => cx.abort(cx.f(TWO), v),
            One if self.choices.chance(1, 2) => cx.split_unit(v, self.answer(probe)),
            _ if probe.reach == 0 => self.answer(probe),
            Sum(..) => {
                let (x, left) = self.bound(goal.part(0), probe);
                let (y, right) = self.bound(goal.part(1), probe.turned(true));
                cx.case(v, x, left, y, right)
            }
            Product(..) if self.choices.chance(7, 8) => {
                let ((x, left), (y, right)) =
                    (self.bound(goal.part(0), probe), self.bound(goal.part(1), probe));
                let body = match self.choices.weighted(&[2, 2, 3]) {
                    0 => left,
                    1 => right,
                    _ => self.parity(left, right),
                };
                cx.split_pair(v, x, y, body)
            }
            U(_) => match self.choices.weighted(&[3, 8, 1]) {
                0 => self.answer(probe),
                1 => self.observe(cx.force(v), goal.part(0), probe),
                _ => {
                    let [first, second] =
                        [(); 2].map(|()| self.observe(cx.force(v), goal.part(0), probe.deeper()));
                    self.parity(first, second)
                }
            },
            Mu(_) => {
                let (x, body) = self.bound(goal.unfolded(cx), probe);
                cx.split_roll(v, x, body)
            }
            Dyn if self.choices.chance(1, 2) => {
                let opened = self.opened(goal, |_| true).left_only();
                self.observe_result(
                    cx.down(&F(&Dyn), cx.f(opened.left()), cx.ret(v)),
                    opened,
                    probe,
                )
            }
            Dyn => self.inspect_tag(v, goal, probe),
            _ => self.answer(probe),
        }
    }

    /// `tycase`, which looks far only into the tag that it expects.
    fn inspect_tag(&mut self, v: Tm<'a>, goal: Goal<'a>, probe: Probe) -> Tm<'a> {
        let cx = self.cx;
        let tags = cx.rules.interpretation.tags(Kind::Value);
        let known = tags.iter().position(|tag| tag.has_constructor_of(goal.real));
        let expected = known.unwrap_or_else(|| self.choices.below(tags.len()));
        let mut arms = SmallVec::<[_; 4]>::new();
        for (place, tag) in tags.iter().enumerate() {
            let elsewhere =
                Probe { reach: 0, ..probe.turned(place != expected && !self.choices.chance(1, 5)) };
            arms.push(
                self.bound(
                    self.at_tag(goal, tag),
                    if place == expected { probe } else { elsewhere },
                ),
            );
        }
        cx.tycase(v, cx.slice(&arms))
    }

    /// Runs both, and tells whether they agree: a change in either changes the answer.
    fn parity(&self, first: Tm<'a>, second: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        let [r, s] = [(); 2].map(|()| cx.fresh(Name::short("r")));
        let negated = cx.if_else(cx.var(s), cx.ret(cx.boolean(false)), cx.ret(cx.boolean(true)));
        cx.bind(r, first, cx.bind(s, second, cx.if_else(cx.var(r), cx.ret_var(s), negated)))
    }
}

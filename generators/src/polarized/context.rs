//! Contexts that observe a program of `polar`.

use gainsay_calculi::polarized::{Term::*, Type::*, *};
use gainsay_kit::{Choices, Name};

use super::generator::Generator;
use super::term::Size;
use super::types::LABELS;

/// A context follows at most this many constructors of the type.
const DEEPEST: usize = 200;

/// A program that takes `hole`, whose body is `[]`, apart, and returns the labels that it met.
/// `hole` has the type of `main` in `program`.
pub fn observer<'a>(cx: Cx<'a>, choices: &mut Choices, program: Signature<'a>) -> Signature<'a> {
    let mut g = Generator::with_types(cx, choices, Language::Polar, program.types);
    // A near miss knows only the generator's own labels.
    g.mix.casts = 0;
    g.mix.loops = g.choices.bias(&[0, 8, 3]);
    let (ty, name) = (program.main().ty, Name::short("hole"));
    let seen = g.node(Named(cx.fresh(Name::short("seen"))));
    let [zero, one, end, _] = LABELS;
    seen.define(g.node(Plus(cx.slice(&[(zero, seen), (one, seen), (end, g.node(One))]))));
    g.declared = Ty::reachable(&[ty, seen]);
    g.declared.retain(|ty| matches!(ty.form(), Named(_)));
    g.definitions.push(Definition { name, ty, body: &Var(Name::HOLE) });
    let depth = g.choices.between(2, g.choices.size().min(DEEPEST));
    let body =
        g.report(vec![(cx.alloc(Defined(name, 0)), ty)], cx.alloc(Inject(end, &Unit)), depth);
    g.definitions.push(Definition { name: Signature::MAIN, ty: g.node(Up(seen)), body });
    g.signature()
}

impl<'a> Generator<'a, '_> {
    /// Takes the `subjects` apart for `depth` steps, and returns `seen` with the arms it took.
    fn report(
        &mut self,
        mut subjects: Vec<(Tm<'a>, Ty<'a>)>,
        seen: Tm<'a>,
        depth: usize,
    ) -> Tm<'a> {
        let cx = self.cx;
        if depth == 0 || subjects.is_empty() {
            return cx.alloc(Return(seen));
        }
        let (m, ty) = subjects.swap_remove(self.choices.below(subjects.len()));
        let fresh = || cx.fresh(Name::short("y"));
        let and = |more: &[(Term<'a>, Ty<'a>)]| {
            let more = more.iter().map(|&(term, ty)| (cx.alloc(term), ty));
            subjects.iter().copied().chain(more).collect::<Vec<_>>()
        };
        let next = match ty.head() {
            Up(p) => {
                let x = fresh();
                return cx.alloc(Let(x, m, self.report(and(&[(Var(x), p)]), seen, depth - 1)));
            }
            Times(p, q) => {
                let (x, y) = (fresh(), fresh());
                let body = self.report(and(&[(Var(x), p), (Var(y), q)]), seen, depth - 1);
                return cx.alloc(MatchPair(m, x, y, body));
            }
            Plus(fields) => {
                let weights: Vec<u32> =
                    fields.iter().map(|(_, p)| if p.head() == One { 1 } else { 8 }).collect();
                let favourite = self.choices.weighted(&weights);
                let arm = |(place, &(l, p)): (usize, &(Name, Ty<'a>))| {
                    let bits =
                        (0..fields.len().next_power_of_two().ilog2()).map(|bit| place >> bit & 1);
                    let seen = bits.fold(seen, |seen, bit| cx.alloc(Inject(LABELS[bit], seen)));
                    let depth =
                        if place == favourite { depth - 1 } else { depth / (2 * fields.len()) };
                    let x = fresh();
                    (l, (x, self.report(and(&[(Var(x), p)]), seen, depth)))
                };
                let arms: Vec<_> = fields.iter().enumerate().map(arm).collect();
                return cx.alloc(MatchLabel(m, cx.slice(&arms)));
            }
            Down(n) => and(&[(Force(m), n)]),
            Arrow(p, n) => {
                let size = self.choices.below(self.choices.size() / 2 + 1) as Size;
                self.term(p, size).map_or(and(&[]), |v| and(&[(App(m, v), n)]))
            }
            With(fields @ [_, ..]) => {
                let (l, n) = self.choices.pick(fields);
                and(&[(Project(m, l), n)])
            }
            _ => and(&[]),
        };
        self.report(next, seen, depth - 1)
    }
}

//! Evaluation of operational `cbpv`, Fig. 15.

use gainsay_kit::{Frame, Holes, Name, Observation, Rule, Semantics, Session, Steps, substitute};

use super::result::{Shape, describe};
use super::rule::*;
use super::{Cx, Form::*, Paper, Term, Tm, Ty, Type, translate_type};

/// No rule of the paper, so not among `RULES`.
const PRIMITIVE: Rule = Rule::new(RULES.len(), &"primitive");

/// The reduction rules. Each gives `None` if it does not apply to `redex`.
pub trait Reduction: Sync {
    /// `bind x <- ret V; N --> N[V/x]`.
    fn bind<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Bind(x, &Term { form: Ret(v), .. }, n) = redex.form else { return None };
        put(cx, n, x, v)
    }

    /// `(\x:A. M) V --> M[V/x]`.
    fn beta<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let App(&Term { form: Lam(x, _, m), .. }, v) = redex.form else { return None };
        put(cx, m, x, v)
    }

    /// `force thunk M --> M`.
    fn force<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Force(&Term { form: Thunk(m), .. }) = redex.form else { return None };
        Some(m)
    }

    /// `let x = V; M --> M[V/x]`.
    fn binding<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Let(x, v, m) = redex.form else { return None };
        put(cx, m, x, v)
    }

    /// `fst {M, N} --> M`.
    fn fst<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Fst(&Term { form: Both(m, _), .. }) = redex.form else { return None };
        Some(m)
    }

    /// `snd {M, N} --> N`.
    fn snd<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Snd(&Term { form: Both(_, n), .. }) = redex.form else { return None };
        Some(n)
    }

    /// `unroll roll M --> M`.
    fn unroll<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let Unroll(&Term { form: Roll(_, m), .. }) = redex.form else { return None };
        Some(m)
    }

    /// `split () to (). M --> M`.
    fn split_unit<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        let SplitUnit(Term { form: Unit, .. }, m) = redex.form else { return None };
        Some(m)
    }

    /// `split (V, W) to (x, y). M --> M[V/x, W/y]`.
    fn split_pair<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let SplitPair(&Term { form: Pair(v, w), .. }, x, y, m) = redex.form else { return None };
        Some(substitute(cx.session, m, &[(x, v), (y, w)]))
    }

    /// `split roll V to roll x. M --> M[V/x]`.
    fn split_roll<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        let SplitRoll(&Term { form: Roll(_, v), .. }, x, m) = redex.form else { return None };
        put(cx, m, x, v)
    }

    /// `case inl V {x. M | y. N} --> M[V/x]`, and `N[V/y]` for `inr`.
    fn case<'a>(&self, cx: Cx<'a>, redex: Tm<'a>) -> Option<Tm<'a>> {
        match redex.form {
            Case(&Term { form: Inl(_, v), .. }, x, m, _, _) => put(cx, m, x, v),
            Case(&Term { form: Inr(_, v), .. }, _, _, y, n) => put(cx, n, y, v),
            _ => None,
        }
    }

    /// `if inl V then M else N --> M`, and `N` for `inr`.
    fn conditional<'a>(&self, redex: Tm<'a>) -> Option<Tm<'a>> {
        match redex.form {
            If(Term { form: Inl(..), .. }, m, _) => Some(m),
            If(Term { form: Inr(..), .. }, _, n) => Some(n),
            _ => None,
        }
    }

    /// Whether `K[err]` steps to `err`, for a `K` of so many frames: if it is not `[]`.
    fn error_escapes(&self, frames: usize) -> bool {
        frames > 0
    }

    /// The step of an operation that a variant adds. The paper has none.
    fn primitive<'a>(&self, _cx: Cx<'a>, _redex: Tm<'a>) -> Option<Tm<'a>> {
        None
    }
}

impl Reduction for Paper {}

/// `M[V/x]`.
#[inline]
fn put<'a>(cx: Cx<'a>, m: Tm<'a>, x: Name, v: Tm<'a>) -> Option<Tm<'a>> {
    Some(substitute(cx.session, m, &[(x, v)]))
}

/// The semantics of one operational program.
#[derive(Clone, Copy)]
pub struct Operational<'a> {
    cx: Cx<'a>,
    program_type: Ty<'a>,
    ends_at_error: bool,
}

impl<'a> Operational<'a> {
    /// For running a program of this type. For a translated program it is the type in `gtt`, by
    /// which the result is printed.
    pub fn new(cx: Cx<'a>, program_type: Ty<'a>) -> Self {
        Operational { cx, program_type, ends_at_error: true }
    }

    /// Every step that the rules derive, even from a bare `err`, where a run ends regardless.
    pub fn with_every_step(self) -> Self {
        Operational { ends_at_error: false, ..self }
    }

    #[cold]
    fn whole_error(self) -> Tm<'a> {
        let is_gradual = self.program_type.any(&|t| t.is_dynamic() || *t == Type::Bool);
        let (cx, b) = (self.cx, self.program_type);
        cx.err(if is_gradual { translate_type(cx, b) } else { b })
    }
}

impl<'a> Semantics<'a> for Operational<'a> {
    type Term = Term<'a>;

    #[inline]
    fn session(self) -> &'a Session {
        self.cx.session
    }

    #[inline]
    fn is_value(self, term: Tm<'a>) -> bool {
        matches!(term.form, Ret(_) | Lam(..) | Empty | Both(..) | Roll(..))
    }

    /// `K ::= [] | bind x <- K; N | K V | fst K | snd K | unroll K`.
    #[inline]
    fn holes(self, _context: &[Frame<'a, Term<'a>>], term: Tm<'a>) -> Holes {
        match term.form {
            Bind(..) | App(..) | Fst(_) | Snd(_) | Unroll(_) => Holes::at(0),
            _ => Holes::NONE,
        }
    }

    #[inline]
    fn reduce(
        self,
        context: &[Frame<'a, Term<'a>>],
        term: Tm<'a>,
        steps: &mut Steps<'a, Term<'a>>,
    ) {
        let (cx, rules) = (self.cx, self.cx.rules.reduction);
        match term.form {
            Bind(..) => steps.offer(R_BIND, || rules.bind(cx, term)),
            App(..) => steps.offer(R_BETA, || rules.beta(cx, term)),
            Force(_) => steps.offer(R_FORCE, || rules.force(term)),
            Let(..) => steps.offer(R_LET, || rules.binding(cx, term)),
            Fst(_) => steps.offer(R_FST, || rules.fst(term)),
            Snd(_) => steps.offer(R_SND, || rules.snd(term)),
            Unroll(_) => steps.offer(R_UNROLL, || rules.unroll(term)),
            SplitUnit(..) => steps.offer(R_SPLIT_UNIT, || rules.split_unit(term)),
            SplitPair(..) => steps.offer(R_SPLIT_PAIR, || rules.split_pair(cx, term)),
            SplitRoll(..) => steps.offer(R_SPLIT_ROLL, || rules.split_roll(cx, term)),
            Case(..) => steps.offer(R_CASE, || rules.case(cx, term)),
            If(..) => steps.offer(R_IF, || rules.conditional(term)),
            Loop(_) => steps.offer(R_LOOP, || Some(term)),
            Error(_) if context.is_empty() && self.ends_at_error => steps,
            Error(_) => steps.offer_taking(R_ERR, || {
                rules.error_escapes(context.len()).then(|| (context.len(), self.whole_error()))
            }),
            Apply(..) => steps.offer(PRIMITIVE, || rules.primitive(cx, term)),
            _ => steps,
        };
    }

    fn observe(self, term: Tm<'a>) -> Observation {
        match term.form {
            Error(_) => Observation::Error,
            Ret(v) => Observation::Value(describe(self.cx.session, self.program_type, v, shape)),
            _ => Observation::Stuck,
        }
    }
}

fn shape(value: Tm<'_>) -> Shape<Tm<'_>> {
    match value.form {
        Unit => Shape::Unit,
        Pair(v, w) => Shape::Pair(v, w),
        Inl(_, v) => Shape::Inl(v),
        Inr(_, v) => Shape::Inr(v),
        Roll(_, v) => Shape::Roll(v),
        _ => Shape::Opaque,
    }
}

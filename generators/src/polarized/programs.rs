//! Whole programs.

use gainsay_calculi::polarized::*;
use gainsay_kit::{Choices, Name};

use super::Case;
use super::generator::Generator;
use super::term::Size;

/// How a program may be wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fault {
    None,
    /// One premise of a typing rule is false, by a near miss.
    Slip,
    /// One node is changed.
    Damage,
}

impl<'a> Generator<'a, '_> {
    /// Adds up to `most` definitions, which may call each other.
    pub(super) fn define_helpers(&mut self, most: usize, size: Size) {
        let (first, count) = (self.definitions.len(), self.choices.between(0, most));
        for place in first..first + count {
            let (name, ty) = (Name::short("f").numbered(place as u32), self.definition_type());
            self.definitions.push(Definition { name, ty, body: &Term::Unit });
        }
        for place in first..first + count {
            let ty = self.definitions[place].ty;
            self.finished = place;
            let body = if self.choices.chance(1, 4) { None } else { self.introduce(ty, size) };
            self.definitions[place].body = body.unwrap_or_else(|| self.computation(ty, size));
        }
        self.finished = first + count;
    }

    /// A computation that does some work before it ends.
    pub(super) fn busy(&mut self, ty: Ty<'a>, size: Size) -> Tm<'a> {
        for _ in 0..3 {
            let attempt = match self.choices.weighted(&[3, 3, self.cast_weight(size)]) {
                0 => self.redex(ty, size.max(1)),
                1 => self.call(ty, size),
                _ => self.cast_and_take_apart(ty, size),
            };
            if let Some(term) = attempt {
                return term;
            }
        }
        self.computation(ty, size)
    }

    fn fault(&mut self, weights: [u32; 3]) -> Fault {
        let fault = [Fault::None, Fault::Slip, Fault::Damage][self.choices.weighted(&weights)];
        if fault != Fault::None {
            self.choices.gamble();
        }
        fault
    }

    fn program(&mut self, fault: Fault) {
        let (size, polarity) = (self.choices.size() as Size, self.polarity());
        self.mix.exits = self.mix.exits.max(6);
        self.declare_names(polarity, 3);
        let slips_early = fault == Fault::Slip && self.choices.chance(1, 3);
        self.may_slip = slips_early;
        self.define_helpers(if size < 8 { 1 } else { 3 }, size / 6);
        self.may_slip |= fault == Fault::Slip && !slips_early;
        let ty =
            if self.choices.chance(1, 3) { self.definition_type() } else { self.returned_type() };
        let body = match self.choices.chance(1, 8) {
            true => self.computation(ty, size / 3),
            false => self.busy(ty, size / 3),
        };
        self.may_slip = false;
        self.definitions.push(Definition { name: Signature::MAIN, ty, body });
        if fault == Fault::Damage {
            let last = self.definitions.len() - 1;
            let place =
                last - if self.choices.chance(1, 3) { self.choices.below(last + 1) } else { 0 };
            self.definitions[place].body = self.damaged(self.definitions[place].body, false);
        }
    }
}

/// A well-typed program.
pub fn program<'a>(cx: Cx<'a>, choices: &mut Choices, language: Language) -> Signature<'a> {
    let mut g = Generator::new(cx, choices, language);
    g.program(Fault::None);
    g.signature()
}

/// A program that is well-typed, or wrong in one place for the checker under test to notice.
pub fn checked_program<'a>(
    cx: Cx<'a>,
    choices: &mut Choices,
    language: Language,
) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, language);
    let fault = g.fault([3, 2, 2]);
    g.program(fault);
    Some(g.case(&[]))
}

/// As [`checked_program`] for `polar`, with an index, and arguments for its definitions.
pub fn program_with_arguments<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    let fault = g.fault([3, 2, 2]);
    g.program(fault);
    // An argument that called the definitions could multiply the work at each step.
    let types: Vec<_> = g.definitions.iter().map(|f| f.ty).collect();
    (g.finished, g.mix.casts) = (0, 0);
    let arguments: Vec<_> =
        types.iter().rev().flat_map(|ty| g.arguments(*ty, &[])).take(4).collect();
    let index = g.choices.between(2, 16) as u32;
    Some(Case { index, arguments: cx.slice(&arguments), ..g.case(&[]) })
}

/// A program whose bodies are derivations. No checker has had a part in making them.
pub fn derivations<'a>(cx: Cx<'a>, choices: &mut Choices) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, Language::Polar);
    g.derives = true;
    let fault = g.fault([6, 1, 1]);
    g.program(fault);
    Some(g.case(&[]))
}

/// A program to run, which need not be well-typed.
pub fn any_program<'a>(cx: Cx<'a>, choices: &mut Choices, language: Language) -> Option<Case<'a>> {
    let mut g = Generator::new(cx, choices, language);
    let fault = g.choices.choose([(4, Fault::None), (1, Fault::Slip), (3, Fault::Damage)]);
    g.program(fault);
    let case = g.case(&[]);
    let is_annotated = g.choices.chance(1, 4);
    Some(if is_annotated { case } else { Case { signature: case.signature.erased(cx), ..case } })
}

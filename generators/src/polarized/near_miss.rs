//! Edited copies of types. No rule of subtyping is used to make them.

use gainsay_calculi::polarized::Polarity::{Negative, Positive};
use gainsay_calculi::polarized::{Fields, Polarity, Ty, Type::*};
use smallvec::SmallVec;

use super::generator::Generator;
use super::types::LABELS;

struct Copying<'a> {
    /// Each name with its latest copy.
    copies: SmallVec<[(Ty<'a>, Ty<'a>); 8]>,
    /// How many more names get a second copy, which changes the period of a cycle.
    unrolled: usize,
    /// In how many of 8 cases a part with no edit left to make stays the original.
    shared: u32,
    /// How many places the copy has passed.
    passed: usize,
    /// The places that are still to edit.
    edits: SmallVec<[usize; 2]>,
}

/// The number of places in the text of `ty` and of the names that it reaches.
pub fn places(ty: Ty<'_>) -> usize {
    fn count<'a>(ty: Ty<'a>, names: &mut SmallVec<[Ty<'a>; 16]>) -> usize {
        match ty.form() {
            Named(_) if names.contains(&ty) => 1,
            Named(_) => {
                names.push(ty);
                1 + count(ty.expanded(), names)
            }
            form => 1 + form.parts().into_iter().map(|part| count(part, names)).sum::<usize>(),
        }
    }
    count(ty, &mut SmallVec::new())
}

impl<'a> Generator<'a, '_> {
    /// A copy of all that `ty` reaches, with up to two edits.
    pub fn near_miss(&mut self, ty: Ty<'a>) -> Ty<'a> {
        let (count, places) = (self.choices.choose([(12, 1), (4, 2), (1, 0)]), places(ty));
        let edits: SmallVec<[usize; 2]> = (0..count).map(|_| self.choices.below(places)).collect();
        self.edited_at(ty, &edits)
    }

    /// A copy of all that `ty` reaches, with an edit at each of the given places.
    pub fn edited_at(&mut self, ty: Ty<'a>, edits: &[usize]) -> Ty<'a> {
        let start = self.choices.start();
        let unrolled = self.choices.choose([(4, 0), (1, 1), (1, self.names.len())]);
        let shared = self.choices.bias(&[0, 8, 0, 2]);
        let late = if unrolled > 0 && self.choices.chance(1, 2) { places(ty) / 2 } else { 0 };
        let edits = edits.iter().map(|place| place + late).collect();
        let copy = self
            .copy(ty, &mut Copying { copies: SmallVec::new(), unrolled, shared, passed: 0, edits });
        self.choices.end("near miss", start);
        copy
    }

    fn copy(&mut self, ty: Ty<'a>, copying: &mut Copying<'a>) -> Ty<'a> {
        let place = copying.passed;
        copying.passed += 1;
        if let Some(due) = copying.edits.iter().position(|edit| *edit <= place) {
            copying.edits.remove(due);
            return self.edit(ty, copying);
        }
        let Named(_) = ty.form() else { return self.copy_parts(ty, copying) };
        if copying.edits.is_empty() && place > 0 && self.choices.chance(copying.shared, 8) {
            return ty;
        }
        if let Some(&(_, copy)) = copying.copies.iter().rev().find(|(name, _)| *name == ty) {
            if copying.unrolled == 0 {
                return copy;
            }
            copying.unrolled -= 1;
        }
        let copy = self.declare("u");
        copying.copies.push((ty, copy));
        copy.define(self.copy(ty.expanded(), copying).expanded());
        copy
    }

    fn copy_parts(&mut self, ty: Ty<'a>, copying: &mut Copying<'a>) -> Ty<'a> {
        let types = self.types;
        types.map(ty.head(), |part| self.copy(part, copying))
    }

    fn edit(&mut self, ty: Ty<'a>, copying: &mut Copying<'a>) -> Ty<'a> {
        let polarity = ty.polarity();
        let (count, is_labelled) = match ty.head() {
            Plus(fields) | With(fields) => (fields.len(), true),
            _ => (0, false),
        };
        let may_be_full = polarity == Negative || !self.language.is_polarized();
        let weights = [
            if is_labelled && count < LABELS.len() { 10 } else { 0 },
            if count > 0 { 8 } else { 0 },
            3,
            if may_be_full { 2 } else { 0 },
            3,
            2,
            if matches!(ty.head(), Times(..) | Arrow(..)) { 2 } else { 0 },
        ];
        let edit = self.choices.weighted(&weights);
        let form = match edit {
            2 => return self.bottom_type(polarity),
            3 => return self.full_type(),
            4 => return self.extreme(polarity),
            5 => return self.ty(polarity, 1),
            _ => match self.copy_parts(ty, copying).form() {
                Plus(fields) => Plus(self.relabel(fields, Positive, edit == 0)),
                With(fields) => With(self.relabel(fields, Negative, edit == 0)),
                Times(p, q) => Times(q, p),
                Arrow(_, n) => return self.without_argument(ty, n),
                form => form,
            },
        };
        self.node(form)
    }

    /// The result `copied` in place of the function type `ty`, unless that would be a bare name
    /// whose definition is not finished.
    fn without_argument(&mut self, ty: Ty<'a>, copied: Ty<'a>) -> Ty<'a> {
        if matches!(copied.head(), Named(_)) { ty } else { copied }
    }

    fn relabel(&mut self, fields: Fields<'a>, polarity: Polarity, adds: bool) -> Fields<'a> {
        let mut fields: SmallVec<[_; 4]> = fields.into();
        if adds {
            let is_free = |label| u32::from(fields.iter().all(|(l, _)| *l != label));
            let label = LABELS[self.choices.weighted(&LABELS.map(is_free))];
            let part = match self.choices.weighted(&[3, 2, 2]) {
                0 => self.ty(polarity, 0),
                1 => self.extreme(polarity),
                _ if polarity == Positive => self.empty_type(),
                _ => self.full_type(),
            };
            fields.push((label, part));
            fields.sort_by_key(|(label, _)| *label);
        } else {
            fields.remove(self.choices.below(fields.len()));
        }
        self.cx.slice(&fields)
    }
}

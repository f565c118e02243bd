//! Opening the binders of a known term, while a compiled rule matches it.
//!
//! A binder opens with a name that is new to the call. Its own name mostly is, and then its scope
//! need not be copied.

use super::engine::{Engine, Halt};
use super::matching::Frame;
use crate::lowering::Pattern;
use crate::terms::{Parts, Term};

pub enum Opened<'a> {
    AsItIs,
    Renamed(Parts<'a>),
    /// Its binders cannot have the names that the pattern has for them.
    Impossible,
}

impl<'a> Engine<'a> {
    /// The parts of `term` under the names that `patterns` have for its binders.
    pub(super) fn open(
        &self,
        frame: &mut Frame<'a>,
        patterns: &'a [Pattern],
        term: Term<'a>,
    ) -> Result<Opened<'a>, Halt> {
        let (terms, mut names) = (&self.terms, None);
        for (place, &old) in term.parts().iter().enumerate() {
            if !terms.is_binder(term, place) {
                continue;
            }
            let is_over_hole = terms.is_over_hole(term, place);
            if let Pattern::Slot(slot) = patterns[place]
                && frame.get(slot).is_none()
            {
                frame.body.slots[slot].opens.ok_or(Halt::NoMode)?;
                let keeps_name = is_over_hole || self.is_new_to(frame, old);
                frame.set(slot, if keeps_name { old } else { terms.fresh_like(old) });
            }
            let name = self.build(frame, &patterns[place]);
            match name.is_name(old) {
                true => {}
                false if is_over_hole => return Ok(Opened::Impossible),
                false => names.get_or_insert_with(|| Parts::from_slice(term.parts()))[place] = name,
            }
        }
        let Some(names) = names else { return Ok(Opened::AsItIs) };
        let parts = terms.rebound(term, &names, |name, scope| !terms.is_free(name, scope));
        Ok(parts.map_or(Opened::Impossible, Opened::Renamed))
    }

    /// Whether `name` is as good as a fresh one. Filling a hole could capture it.
    fn is_new_to(&self, frame: &Frame<'a>, name: Term<'a>) -> bool {
        let mut inputs = frame.inputs.iter().flatten();
        inputs.all(|input| !input.has_hole && !self.terms.is_free(name, input))
            && frame.opened_names().all(|other| !other.is_name(name))
    }

    /// Whether a name that the frame has opened is free in `term`.
    #[inline]
    pub(super) fn shows_opened_name(&self, frame: &Frame<'a>, term: Term<'a>) -> bool {
        frame.opened_names().any(|name| self.terms.is_free(name, term))
    }

    /// `term`, in which each name that the frame has opened is one that no other term has.
    pub(super) fn with_fresh_names(&self, frame: &Frame<'a>, term: Term<'a>) -> Term<'a> {
        let terms = &self.terms;
        let shown = frame.opened_names().filter(|name| terms.is_free(name, term));
        shown.fold(term, |term, name| terms.swap(name, terms.fresh_like(name), term))
    }
}

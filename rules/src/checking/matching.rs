//! Matching known terms against patterns, and building terms from them, with no unknowns.

use smallvec::{SmallVec, smallvec};

use super::engine::{Engine, Halt};
use crate::grammar::{ClassId, Kind, Shape};
use crate::lowering::{Body, Pattern, Rule, Slots, bit};
use crate::terms::{Parts, Split, Term};

/// The slots of a body while it runs.
pub struct Frame<'a> {
    pub body: &'a Body,
    values: SmallVec<[Option<Term<'a>>; 12]>,
    pub state: State<'a>,
}

/// All that going back to an earlier point must restore.
#[derive(Clone, Copy, Default)]
pub struct State<'a> {
    /// The slots that have their values.
    pub bound: Slots,
    /// Whether a step has brought a fresh name, which stands for every name that it could be.
    pub has_loose_name: bool,
    /// The innermost rule of a reduction that has been used.
    pub step: Option<&'a Rule>,
    /// A slot whose value is the context of this split. Most splits fail before it is needed.
    pub unbuilt: Option<(usize, &'a Split<'a>)>,
}

impl<'a> Frame<'a> {
    pub fn new(body: &'a Body) -> Frame<'a> {
        Frame { body, values: smallvec![None; body.slots.len()], state: State::default() }
    }

    #[inline]
    pub fn get(&self, slot: usize) -> Option<Term<'a>> {
        self.values[slot].filter(|_| self.state.bound & bit(slot) != 0)
    }

    #[inline]
    pub fn set(&mut self, slot: usize, value: Term<'a>) {
        self.values[slot] = Some(value);
        self.state.bound |= bit(slot);
    }
}

impl<'a> Engine<'a> {
    /// The value of `slot`. A context, or a name that opens, is made when it is first needed.
    #[inline]
    pub(super) fn slot(&self, frame: &mut Frame<'a>, slot: usize) -> Option<Term<'a>> {
        frame.get(slot).or_else(|| {
            let declared = &frame.body.slots[slot];
            let value = match frame.state.unbuilt {
                Some((own, split)) if own == slot => self.terms.context_of(*split, declared.class),
                _ => self.terms.fresh(declared.opens?, &declared.name),
            };
            frame.set(slot, value);
            Some(value)
        })
    }

    pub(super) fn build(&self, frame: &mut Frame<'a>, pattern: &'a Pattern) -> Term<'a> {
        match pattern {
            Pattern::Slot(slot) => {
                self.slot(frame, *slot).expect("a plan builds only what is known")
            }
            Pattern::Number(head, bits) => self.terms.number(*head, *bits),
            Pattern::Name(head, spelling) => self.terms.name(*head, spelling),
            Pattern::Node(head, parts) => self.terms.node(*head, &self.build_all(frame, parts)),
        }
    }

    #[inline]
    pub(super) fn build_all(&self, frame: &mut Frame<'a>, patterns: &'a [Pattern]) -> Parts<'a> {
        patterns.iter().map(|pattern| self.build(frame, pattern)).collect()
    }

    /// Whether `term` matches. After a failure the frame's state must be restored.
    #[inline]
    pub(super) fn matches(
        &self,
        frame: &mut Frame<'a>,
        pattern: &'a Pattern,
        term: Term<'a>,
    ) -> Result<bool, Halt> {
        match pattern {
            Pattern::Slot(slot) => match self.slot(frame, *slot) {
                Some(value) if self.terms.same(value, term) => Ok(true),
                Some(_) if frame.state.has_loose_name => Err(Halt::NoMode),
                Some(_) => Ok(false),
                None => {
                    frame.set(*slot, term);
                    Ok(self.terms.belongs(term, frame.body.slots[*slot].class))
                }
            },
            Pattern::Number(head, bits) => Ok(term.head == *head && term.value() == *bits),
            Pattern::Name(..) if frame.state.has_loose_name => Err(Halt::NoMode),
            Pattern::Name(head, spelling) => Ok(self.terms.name(*head, spelling).is_name(term)),
            Pattern::Node(head, _) if term.head != *head => Ok(false),
            Pattern::Node(_, patterns) => self.parts_match(frame, patterns, term),
        }
    }

    fn parts_match(
        &self,
        frame: &mut Frame<'a>,
        patterns: &'a [Pattern],
        term: Term<'a>,
    ) -> Result<bool, Halt> {
        // Opening a binder copies its scope, so it waits until the other parts have the right heads.
        let may_match = |(pattern, part): (&Pattern, &Term<'a>)| match pattern {
            Pattern::Slot(slot) => self.terms.has_head_of(part, frame.body.slots[*slot].class),
            _ => pattern.head() == Some(part.head),
        };
        if patterns.len() != term.parts().len() || !patterns.iter().zip(term.parts()).all(may_match)
        {
            return Ok(false);
        }
        let opened;
        let mut parts = term.parts();
        if self.grammar[term.head].binds {
            let Some(rebound) = self.open(frame, patterns, term)? else { return Ok(false) };
            opened = rebound;
            parts = &opened;
        }
        for (pattern, part) in patterns.iter().zip(parts) {
            if !self.matches(frame, pattern, part)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The parts of `term` under the names that `patterns` have for its binders.
    fn open(
        &self,
        frame: &mut Frame<'a>,
        patterns: &'a [Pattern],
        term: Term<'a>,
    ) -> Result<Option<Parts<'a>>, Halt> {
        let (terms, mut names) = (&self.terms, Parts::from_slice(term.parts()));
        for place in (0..names.len()).filter(|&place| terms.is_binder(term, place)) {
            let (old, keeps_name) = (names[place], terms.is_over_hole(term, place));
            if let Pattern::Slot(slot) = patterns[place]
                && frame.get(slot).is_none()
            {
                frame.body.slots[slot].opens.ok_or(Halt::NoMode)?;
                frame.set(slot, if keeps_name { old } else { terms.fresh_like(old) });
            }
            names[place] = self.build(frame, &patterns[place]);
            if keeps_name && !names[place].is_name(old) {
                return Ok(None);
            }
        }
        Ok(terms.rebound(term, &names, |name, scope| !terms.is_free(name, scope)))
    }

    /// Whether those of `args` that are `known` match the conclusion of `rule`.
    #[inline]
    pub(super) fn head_matches(
        &self,
        frame: &mut Frame<'a>,
        rule: &'a Rule,
        args: &[Option<Term<'a>>],
    ) -> Result<bool, Halt> {
        // A part that is only a slot may give the name that a binder in another part must have.
        for is_slot in [true, false] {
            for (pattern, arg) in rule.head.iter().zip(args) {
                if let Some(arg) = arg
                    && matches!(pattern, Pattern::Slot(_)) == is_slot
                    && !self.matches(frame, pattern, arg)?
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Every phrase of a class that [has few](super::plan::is_finite).
    pub(super) fn all_phrases(&self, class: ClassId) -> Vec<Term<'a>> {
        match self.grammar[class].kind {
            Kind::Subset => {
                self.grammar[class].shapes.iter().map(|shape| self.closed(shape)).collect()
            }
            _ => self.grammar.heads(class).map(|head| self.terms.node(head, &[])).collect(),
        }
    }

    fn closed(&self, shape: &Shape) -> Term<'a> {
        match shape {
            Shape::Number(head, number) => self.terms.number(*head, *number as u64),
            Shape::Node(head, parts) => self
                .terms
                .node(*head, &parts.iter().map(|part| self.closed(part)).collect::<Parts<'a>>()),
            Shape::Any(_) => unreachable!("a class with few phrases has no metavariable"),
        }
    }
}

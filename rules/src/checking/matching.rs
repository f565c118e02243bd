//! Matching known terms against patterns, and building terms from them, with no unknowns.

use super::engine::{Engine, Halt};
use super::opening::Opened;
use crate::grammar::{ClassId, Kind, Shape};
use crate::lowering::{Body, Pattern, Rule, Slots, bit};
use crate::terms::{Parts, Split, Term};

/// A value or none for each slot of a body. Nearly every body has few, and they are asked for all the
/// time, so those take no look at where they are kept.
#[derive(Default)]
pub struct Values<'a> {
    first: [Option<Term<'a>>; FIRST_SLOTS],
    others: Vec<Option<Term<'a>>>,
}

const FIRST_SLOTS: usize = 12;

impl<'a> Values<'a> {
    #[inline(always)]
    pub fn get(&self, slot: usize) -> Option<Term<'a>> {
        match self.first.get(slot) {
            Some(value) => *value,
            None => *self.others.get(slot - FIRST_SLOTS)?,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, slot: usize, value: Term<'a>) {
        match self.first.get_mut(slot) {
            Some(place) => *place = Some(value),
            None => self.set_other(slot - FIRST_SLOTS, value),
        }
    }

    #[cold]
    fn set_other(&mut self, place: usize, value: Term<'a>) {
        self.others.resize(self.others.len().max(place + 1), None);
        self.others[place] = Some(value);
    }
}

/// The slots of a body while it runs.
pub struct Frame<'a> {
    pub body: &'a Body,
    /// The known parts of its call.
    pub inputs: &'a [Option<Term<'a>>],
    values: Values<'a>,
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
    #[inline]
    pub fn new(body: &'a Body, inputs: &'a [Option<Term<'a>>]) -> Frame<'a> {
        Frame { body, inputs, values: Values::default(), state: State::default() }
    }

    /// The names that it has opened so far.
    #[inline]
    pub fn opened_names(&self) -> impl Iterator<Item = Term<'a>> {
        let rests = std::iter::successors(Some(self.body.opened & self.state.bound), |rest| {
            Some(rest & rest.wrapping_sub(1))
        });
        let slots = rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize);
        slots.filter_map(|slot| self.values.get(slot))
    }

    #[inline]
    pub fn get(&self, slot: usize) -> Option<Term<'a>> {
        if self.state.bound & bit(slot) == 0 { None } else { self.values.get(slot) }
    }

    #[inline]
    pub fn set(&mut self, slot: usize, value: Term<'a>) {
        self.values.set(slot, value);
        self.state.bound |= bit(slot);
    }
}

impl<'a> Engine<'a> {
    /// The value of `slot`. A context, or a name that opens, is made when it is first needed.
    #[inline]
    pub fn slot(&self, frame: &mut Frame<'a>, slot: usize) -> Option<Term<'a>> {
        match frame.get(slot) {
            None if frame.body.opened & bit(slot) != 0
                || frame.state.unbuilt.is_some_and(|(own, _)| own == slot) =>
            {
                self.made(frame, slot)
            }
            value => value,
        }
    }

    fn made(&self, frame: &mut Frame<'a>, slot: usize) -> Option<Term<'a>> {
        let declared = &frame.body.slots[slot];
        let value = match frame.state.unbuilt {
            Some((own, split)) if own == slot => self.terms.context_of(*split, declared.class),
            _ => self.terms.fresh(declared.opens?, &declared.name),
        };
        frame.set(slot, value);
        Some(value)
    }

    #[inline(always)]
    pub fn build(&self, frame: &mut Frame<'a>, pattern: &'a Pattern) -> Term<'a> {
        match pattern {
            Pattern::Slot(slot) => {
                self.slot(frame, *slot).expect("a plan builds only what is known")
            }
            _ => self.build_new(frame, pattern),
        }
    }

    fn build_new(&self, frame: &mut Frame<'a>, pattern: &'a Pattern) -> Term<'a> {
        match pattern {
            Pattern::Slot(_) => self.build(frame, pattern),
            Pattern::Number(head, bits) => self.terms.number(*head, *bits),
            Pattern::Name(head, spelling) => self.terms.name(*head, spelling),
            Pattern::Node(head, parts) => self.terms.node_of(*head, self.build_all(frame, parts)),
        }
    }

    #[inline]
    pub fn build_all(&self, frame: &mut Frame<'a>, patterns: &'a [Pattern]) -> &'a [Term<'a>] {
        self.terms.slice_with(patterns.len(), |place| self.build(frame, &patterns[place]))
    }

    /// A quick look at the heads, which never says no where `term` would match.
    #[inline]
    pub fn has_form(&self, body: &Body, pattern: &Pattern, term: Term<'a>) -> bool {
        self.has_top(body, pattern, term) && self.parts_have_tops(body, pattern.parts(), term)
    }

    #[inline]
    fn has_top(&self, body: &Body, pattern: &Pattern, term: Term<'a>) -> bool {
        match pattern {
            Pattern::Slot(slot) => self.terms.has_head_of(term, body.slots[*slot].class),
            _ => pattern.head() == Some(term.head),
        }
    }

    #[inline]
    fn parts_have_tops(&self, body: &Body, patterns: &[Pattern], term: Term<'a>) -> bool {
        patterns.iter().zip(term.parts()).all(|(pattern, part)| self.has_top(body, pattern, part))
    }

    /// Whether `term` matches. After a failure the frame's state must be restored.
    #[inline(always)]
    pub fn matches(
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
        let renamed;
        let mut parts = term.parts();
        if patterns.len() != parts.len() {
            return Ok(false);
        }
        if self.grammar[term.head].binds {
            // Opening a binder may copy its scope, so the other parts must have the right heads.
            if !self.parts_have_tops(frame.body, patterns, term) {
                return Ok(false);
            }
            match self.open(frame, patterns, term)? {
                Opened::AsItIs => {}
                Opened::Renamed(all) => {
                    renamed = all;
                    parts = &renamed;
                }
                Opened::Impossible => return Ok(false),
            }
        }
        for (pattern, part) in patterns.iter().zip(parts) {
            if !self.matches(frame, pattern, part)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the inputs of `frame` match the conclusion of `rule`.
    #[inline]
    pub(super) fn head_matches(&self, frame: &mut Frame<'a>, rule: &'a Rule) -> Result<bool, Halt> {
        for &place in &rule.matching_order {
            if let Some(&Some(arg)) = frame.inputs.get(place)
                && !self.matches(frame, &rule.head[place], arg)?
            {
                return Ok(false);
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

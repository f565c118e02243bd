//! The built-in goals on known phrases. Both solvers end here.

use smallvec::SmallVec;

use super::engine::{Engine, Halt};
use crate::grammar::{ClassId, ProductionId};
use crate::lowering::{Body, Op};
use crate::terms::{Replacement, Split, Term, entries, key};

/// All the ways to split a term by one class of contexts.
#[derive(Clone, Copy)]
pub struct Splitting<'a> {
    term: Term<'a>,
    context: ClassId,
    splits: &'a [Split<'a>],
}

/// The replacements of a substitution whose inputs are `args`.
pub fn replacements<'a>(sorts: &[ClassId], args: &[Term<'a>]) -> SmallVec<[Replacement<'a>; 2]> {
    let pairs = args[1..].chunks_exact(2).zip(sorts);
    pairs.map(|(pair, &sort)| Replacement { name: pair[0], new: pair[1], sort }).collect()
}

impl Op {
    /// Whether its last argument is a function of the others.
    pub fn computes(self) -> bool {
        use Op::{Append, Call, Compute, Divide, Extend, Plug, Remove, Substitute, Take};
        matches!(
            self,
            Call(_)
                | Substitute { .. }
                | Plug { .. }
                | Compute(..)
                | Extend
                | Append
                | Remove
                | Divide
                | Take
        )
    }
}

impl<'a> Engine<'a> {
    /// The value of a goal that [computes](Op::computes), or `None` if it is undefined.
    pub(super) fn value(
        &mut self,
        body: &Body,
        op: Op,
        inputs: &[Term<'a>],
    ) -> Result<Option<Term<'a>>, Halt> {
        let terms = &self.terms;
        let value = match op {
            Op::Call(function) => return self.call_function(function, inputs),
            Op::Compute(sum, head) => return self.compute(&body.sums[sum], inputs, head),
            Op::Substitute { sorts, at } => {
                let list = replacements(&body.replaced[sorts], inputs);
                let value = terms.substitute(inputs[0], at, &list);
                // A hole may not be copied, as it would be into a dependent type.
                if value.has_hole && !inputs[0].has_hole {
                    return Err(Halt::Fuel);
                }
                value
            }
            Op::Plug { .. } => terms.plug(inputs[0], inputs[1]),
            Op::Take if terms.entry_of(inputs[0], key(inputs[1])).is_some() => return Ok(None),
            Op::Divide
                if entries(inputs[1]).any(|e| terms.entry_of(inputs[0], key(e)).is_some()) =>
            {
                return Ok(None);
            }
            Op::Extend | Op::Take => terms.extend(inputs[0], inputs[1]),
            Op::Append | Op::Divide => terms.append(inputs[0], inputs[1]),
            Op::Remove => terms.remove(inputs[0], inputs[1]),
            _ => unreachable!("{op:?} computes nothing"),
        };
        if value.is_too_large() { Err(Halt::Fuel) } else { Ok(Some(value)) }
    }

    /// Whether a goal that only tests its arguments holds.
    pub(super) fn test(&self, body: &Body, op: Op, args: &[Term<'a>]) -> Result<bool, Halt> {
        let terms = &self.terms;
        Ok(match op {
            Op::Differ => !terms.same(args[0], args[1]),
            Op::Is(outcome) => args[0].head == ProductionId::ending(outcome),
            Op::Compare(sides, comparison) => {
                self.compare(&body.sums[sides..], args, comparison)?
            }
            Op::Absent => terms.entry_of(args[1], args[0]).is_none(),
            Op::Apart => !args[1..].iter().any(|term| terms.is_free(args[0], term)),
            Op::Free => terms.is_free(args[0], args[1]),
            _ => unreachable!("{op:?} is no test"),
        })
    }

    #[inline]
    pub(super) fn splits(&mut self, term: Term<'a>, context: ClassId) -> &'a [Split<'a>] {
        let is_it =
            |known: &&Splitting<'a>| std::ptr::eq(known.term, term) && known.context == context;
        match self.last_splits.iter().flatten().find(is_it) {
            Some(known) => known.splits,
            None => self.new_splits(term, context),
        }
    }

    fn new_splits(&mut self, term: Term<'a>, context: ClassId) -> &'a [Split<'a>] {
        self.found_splits.clear();
        self.terms.splits(term, context, &mut self.found_splits);
        let splits = self.terms.slice(&self.found_splits);
        self.last_splits = [Some(Splitting { term, context, splits }), self.last_splits[0]];
        splits
    }

    /// The inputs of a `Divide` or a `Take` that give `whole`.
    pub(super) fn inverses(&self, op: Op, whole: Term<'a>) -> Result<Vec<[Term<'a>; 2]>, Halt> {
        match op {
            Op::Take => Ok(self.terms.takings(whole)),
            _ => self.terms.divisions(whole).ok_or(Halt::Fuel),
        }
    }
}

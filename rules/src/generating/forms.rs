//! What is known so far of the parts of a task.

use smallvec::SmallVec;

use super::grow::Generator;
use crate::checking::Task;
use crate::lowering::{Op, Pattern, Relation};
use crate::terms::{Parts, Term};

const BULKY: usize = 20;

impl<'a> Generator<'_, 'a> {
    pub(super) fn relation_of(&self, task: &Task<'a>) -> Option<&'a Relation> {
        let (Op::Holds(relation) | Op::Outward(relation)) = task.op else { return None };
        Some(&self.engine.calculus.relations[relation])
    }

    pub(super) fn has_head(&self, term: Term<'a>) -> bool {
        self.engine.has_head(term)
    }

    pub(super) fn is_atom(&self, term: Term<'a>) -> bool {
        self.has_head(term) && self.engine.walk(term).parts().is_empty()
    }

    /// Whether there is something in `term` to take apart.
    pub(super) fn is_compound(&self, term: Term<'a>) -> bool {
        self.has_head(term) && !self.engine.walk(term).parts().is_empty()
    }

    /// Whether the form of the phrase that `task` is about is known.
    pub(super) fn has_subject(&self, task: &Task<'a>) -> bool {
        let spelt = self.relation_of(task).map_or(&[][..], |relation| &relation.spelt);
        spelt.iter().any(|&part| self.has_head(task.args[part]))
    }

    /// Whether another hypothesis has decided the subject of `task`.
    pub(super) fn is_led(&self, task: &Task<'a>) -> bool {
        task.growth.turn > 0 && task.growth.asides == 0 && self.has_subject(task)
    }

    /// The results of `task`, such as its type.
    pub(super) fn results(&self, task: &Task<'a>) -> impl Iterator<Item = Term<'a>> + use<'a> {
        let (args, relation) = (task.args, self.relation_of(task));
        relation.into_iter().flat_map(|relation| &relation.results).map(move |&part| args[part])
    }

    /// Whether `task` asks for results of some form, and not for any.
    pub(super) fn has_results(&self, task: &Task<'a>) -> bool {
        self.results(task).all(|result| self.has_head(result))
    }

    /// Whether a result of `task` is so large that it should only be taken apart. One that is passed
    /// on, or converted, is written again each time, and soon is all that a case has room for.
    pub(super) fn is_bulky(&self, task: &Task<'a>) -> bool {
        let (mut waiting, mut nodes): (SmallVec<[Term<'a>; 16]>, _) =
            (self.results(task).collect(), 0);
        while let Some(term) =
            waiting.pop().filter(|_| nodes <= BULKY).map(|term| self.engine.walk(term))
        {
            nodes += 1;
            waiting.extend(term.parts().iter().copied().filter(|_| !term.is_flexible()));
        }
        nodes > BULKY
    }

    /// The entries of the environments of `task`, the newest first.
    pub(super) fn entries(&self, task: &Task<'a>) -> Parts<'a> {
        let environments = self.relation_of(task).map_or(&[][..], |own| &own.environments);
        let entries = |&part: &usize| self.engine.open_entries(task.args[part]).unwrap_or_default();
        environments.iter().flat_map(entries).filter(|entry| !entry.is_flexible()).collect()
    }

    pub(super) fn uses(&self, name: Term<'a>) -> usize {
        let name = self.engine.walk(name);
        self.used.iter().filter(|used| used.is_name(name)).count()
    }

    /// Whether `part` may be `whole`, or stand in it.
    pub(super) fn may_hold(&self, whole: Term<'a>, part: Term<'a>) -> bool {
        let mut inner = self.engine.walk(whole).parts().iter();
        self.engine.may_unify(whole, part)
            || (self.has_head(whole)
                && !self.engine.is_spent()
                && inner.any(|inner| self.may_hold(inner, part)))
    }

    /// Whether `term` has the form of `pattern` with no unknown being given one.
    pub(super) fn is_instance(&self, term: Term<'a>, pattern: &Pattern) -> bool {
        let mut parts = self.engine.walk(term).parts().iter().zip(pattern.parts());
        pattern.head().is_none()
            || (self.has_head(term) && parts.all(|(part, pattern)| self.is_instance(part, pattern)))
    }
}

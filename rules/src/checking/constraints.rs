//! Goals that can be said of phrases that are only partly known, and that work their way inward.

use super::agenda::{Task, Wait};
use super::engine::Engine;
use super::operations::replacements;
use super::progress::{Attempt, Progress};
use crate::grammar::{ClassId, Kind, Shape};
use crate::lowering::Op;
use crate::terms::{Parts, Term};

impl<'a> Engine<'a> {
    pub(super) fn membership(&mut self, term: Term<'a>, class: ClassId) -> Attempt<'a> {
        let term = self.walk(term);
        if !self.may_belong(term, class) {
            return Ok(Progress::Failed);
        }
        if term.is_flexible() {
            let unknown = self.root_of(term);
            return if self.is_within(self.class_of(unknown), class) {
                Ok(Progress::Done)
            } else {
                Err(unknown)
            };
        }
        if self.grammar[class].is_shallow {
            return Ok(Progress::Done);
        }
        if self.grammar[class].kind == Kind::Subset && term.is_open {
            let mut shapes =
                self.grammar[class].shapes.iter().filter(|shape| self.may_fit(term, shape));
            match (shapes.next(), shapes.next()) {
                (None, _) => return Ok(Progress::Failed),
                (Some(only), None) => return Ok(Progress::of(self.impose(term, only))),
                _ => {}
            }
        }
        let known = self.known(&[term])?;
        Ok(Progress::of(self.terms.belongs(known[0], class)))
    }

    fn may_fit(&self, term: Term<'a>, shape: &Shape) -> bool {
        let term = self.walk(term);
        match shape {
            _ if !term.is_open => self.terms.fits(term, shape),
            Shape::Any(class) => self.may_belong(term, *class),
            _ if term.is_flexible() => true,
            Shape::Number(..) => false,
            Shape::Node(head, shapes) => {
                term.head == *head
                    && term
                        .parts()
                        .iter()
                        .zip(shapes)
                        .all(|(part, shape)| self.may_fit(part, shape))
            }
        }
    }

    /// Makes `term` fit `shape`.
    pub(super) fn impose(&mut self, term: Term<'a>, shape: &Shape) -> bool {
        let term = self.walk(term);
        match shape {
            Shape::Node(head, shapes) if term.head == *head => {
                term.parts().iter().zip(shapes).all(|(part, shape)| self.impose(part, shape))
            }
            _ => {
                let instance = self.instance_of(shape);
                self.unify(instance, term)
            }
        }
    }

    /// `shape` with a new unknown for each metavariable.
    pub fn instance_of(&mut self, shape: &Shape) -> Term<'a> {
        match shape {
            Shape::Any(class) => self.new_unknown(*class),
            Shape::Number(head, number) => self.terms.number(*head, *number as u64),
            Shape::Node(head, shapes) => {
                let parts: Parts<'a> = shapes.iter().map(|shape| self.instance_of(shape)).collect();
                self.terms.node(*head, &parts)
            }
        }
    }

    /// `name` is free in none of `terms`.
    pub(super) fn apartness(&mut self, name: Term<'a>, terms: &[Term<'a>]) -> Attempt<'a> {
        let name = self.name_of(name)?;
        if let [only] = terms {
            self.blocker(name, self.walk(only)).map_or(Ok(()), Err)?;
        }
        Ok(Progress::of(terms.iter().all(|term| self.keep_apart(name, term))))
    }

    /// The unknown that must have a value before it can be said where `name` is free in `term`.
    fn blocker(&self, name: Term<'a>, term: Term<'a>) -> Option<usize> {
        if term.is_flexible() {
            let class = self.class_of(self.root_of(term));
            return self
                .grammar
                .can_hold(class, self.terms.sort_of(name))
                .then(|| self.root_of(term));
        }
        let binders = (0..term.parts().len()).filter(|&place| self.terms.is_binder(term, place));
        binders.into_iter().find_map(|place| self.name_of(term.parts()[place]).err())
    }

    fn keep_apart(&mut self, name: Term<'a>, term: Term<'a>) -> bool {
        let term = self.walk(term);
        if !term.is_open {
            return !self.terms.is_free(name, term);
        }
        self.terms.tick();
        if self.blocker(name, term).is_some() {
            self.owe(Op::Apart, &[name, term]);
            return true;
        }
        term.is_flexible()
            || self.is_spent()
            || term.parts().iter().enumerate().all(|(place, part)| {
                self.terms.is_binder(term, place)
                    || self.terms.binders(term, place).any(|binder| self.walk(binder).is_name(name))
                    || self.keep_apart(name, part)
            })
    }

    /// Whether `task`, which waits, is met by any unknown's being a new name or holding none.
    pub fn is_harmless(&self, task: &Task<'a>) -> bool {
        if task.op != Op::Apart {
            return false;
        }
        match self.name_of(task.args[0]) {
            Err(name) => task.args[1..]
                .iter()
                .all(|term| self.find_unknown(term, &|other| other == name).is_none()),
            Ok(_) => task.args[1..].iter().all(|term| self.walk(term).is_flexible()),
        }
    }

    pub(super) fn freeness(&mut self, name: Term<'a>, term: Term<'a>) -> Attempt<'a> {
        let term = self.walk(term);
        if term.is_flexible() && self.grammar[self.class_of(self.root_of(term))].kind != Kind::Names
        {
            return Err(self.root_of(term));
        }
        if term.is_flexible() || term.name().is_some() {
            return Ok(Progress::of(self.unify(name, term)));
        }
        match self.known(&[name, term]) {
            Ok(known) => Ok(Progress::of(self.terms.is_free(known[0], known[1]))),
            Err(_) => Ok(Progress::Waits(Wait::Choice)),
        }
    }

    /// A substitution needs its names, and goes as far into its phrase as that is known.
    pub(super) fn substitution(
        &mut self,
        task: &Task<'a>,
        sorts: usize,
        at: ClassId,
    ) -> Attempt<'a> {
        let (&value, inputs) = task.args.split_last().expect("a substitution has a value");
        let mut inputs: Parts<'a> = inputs.iter().map(|input| self.resolve(input)).collect();
        for name in inputs.iter().skip(1).step_by(2) {
            self.name_of(name)?;
        }
        let (term, list) = (inputs[0], replacements(&task.origin.body.replaced[sorts], &inputs));
        let class = if term.is_flexible() { self.class_of(self.root_of(term)) } else { at };
        if !list.iter().any(|r| self.grammar.can_hold(class, self.terms.sort_of(r.name))) {
            return Ok(Progress::of(self.unify(term, value)));
        }
        let has_open_replacement = list.iter().any(|r| r.new.is_open);
        if !term.is_open && !has_open_replacement {
            return self.computed(task, &inputs);
        }
        if term.name().is_some() || term.parts().is_empty() && !term.is_flexible() {
            return Ok(Progress::of(self.unify(self.terms.substitute(term, at, &list), value)));
        }
        if let Some(unknown) =
            self.blocker(list[0].name, term).or(term.is_flexible().then(|| self.root_of(term)))
        {
            return Err(unknown);
        }
        let opened = self.terms.freshened(term, |_| true);
        let mut parts = Parts::from_slice(opened.parts());
        for (place, part) in parts.iter_mut().enumerate() {
            if self.terms.is_binder(opened, place) {
                let exposed = [*part, term].into_iter().chain(list.iter().map(|r| r.new));
                self.owe(Op::Apart, &exposed.collect::<Parts<'a>>());
                continue;
            }
            let at = self.terms.class_at(opened, place);
            inputs[0] = std::mem::replace(part, self.new_unknown(at));
            let args: Parts<'a> = inputs.iter().copied().chain([*part]).collect();
            self.owe(Op::Substitute { sorts, at }, &args);
        }
        Ok(Progress::of(self.unify(self.terms.node(term.head, &parts), value)))
    }

    /// `values`, with an unknown for each fresh name that none of `inputs` has. It may be any name
    /// that is not free in what `made_beside` gives for it, and that is none of the others.
    pub(super) fn loosened<'m>(
        &mut self,
        values: &[Term<'a>],
        inputs: &[Term<'a>],
        made_beside: impl Fn(Term<'a>) -> &'m [Term<'a>],
    ) -> Parts<'a>
    where
        'a: 'm,
    {
        let mut pairs: Vec<[Term<'a>; 2]> = Vec::new();
        for name in
            values.iter().flat_map(|value| self.new_names(value, inputs)).collect::<Vec<_>>()
        {
            if pairs.iter().any(|[known, _]| known.is_name(name)) {
                continue;
            }
            let unknown = self.new_unknown(self.terms.sort_of(name));
            self.unknowns[unknown.value() as usize].loosens = Some(name);
            let others = pairs.iter().map(|[_, other]| *other);
            let args: Parts<'a> = [unknown]
                .into_iter()
                .chain(made_beside(name).iter().copied())
                .chain(others)
                .collect();
            self.owe(Op::Apart, &args);
            pairs.push([name, unknown]);
        }
        values.iter().map(|value| self.replace_names(value, &pairs)).collect()
    }

    fn replace_names(&mut self, term: Term<'a>, pairs: &[[Term<'a>; 2]]) -> Term<'a> {
        if let Some([_, new]) = pairs.iter().find(|[name, _]| name.is_name(term)) {
            return new;
        }
        if pairs.iter().all(|[name, _]| name.names & term.names == 0) {
            return term;
        }
        let term = self.without_capture(term, pairs);
        let parts: Parts<'a> =
            term.parts().iter().map(|part| self.replace_names(part, pairs)).collect();
        self.terms.map_parts(term, |place, _| parts[place])
    }

    /// `term` with binders that none of the unknowns in `pairs` can become, so that those stay free.
    fn without_capture(&mut self, term: Term<'a>, pairs: &[[Term<'a>; 2]]) -> Term<'a> {
        let terms = &self.terms;
        let under = |binder: Term<'a>| {
            let is_under = move |[name, _]: &&[Term<'a>; 2]| {
                name.head == binder.head && terms.is_free(name, term)
            };
            pairs.iter().filter(is_under).map(|[_, unknown]| *unknown)
        };
        let may_capture = |&place: &usize| {
            terms.is_binder(term, place)
                && !terms.is_over_hole(term, place)
                && under(term.parts()[place]).next().is_some()
        };
        let places: Vec<usize> = (0..term.parts().len()).filter(may_capture).collect();
        let renamed = terms.freshened(term, |place| places.contains(&place));
        let binders = places.iter().map(|&place| renamed.parts()[place]);
        let apart: Vec<[Term<'a>; 2]> = binders
            .flat_map(|binder| under(binder).map(move |unknown| [binder, unknown]))
            .collect();
        for args in apart {
            self.owe(Op::Apart, &args);
        }
        renamed
    }
}

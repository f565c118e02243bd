//! What can be done for a task with no choice.

use super::agenda::{Agenda, Axiom, Task, Wait};
use super::engine::{Engine, Halt, Truth};
use crate::grammar::{ClassId, RelationId};
use crate::lowering::Op;
use crate::terms::{Parts, Term, key};

pub enum Progress<'a> {
    /// It holds, if what is owed does.
    Done,
    Failed,
    Unknown,
    Waits(Wait),
    Becomes(Task<'a>),
}

impl Progress<'_> {
    pub fn of(holds: bool) -> Self {
        if holds { Progress::Done } else { Progress::Failed }
    }
}

/// `Err` is an unknown to wait for.
pub type Attempt<'a> = Result<Progress<'a>, usize>;

const CHOICE: Attempt<'static> = Ok(Progress::Waits(Wait::Choice));

impl<'a> Engine<'a> {
    pub(super) fn progress(&mut self, agenda: &Agenda<'a>, task: &Task<'a>) -> Progress<'a> {
        self.terms.tick();
        self.attempt(agenda, task).unwrap_or_else(|unknown| Progress::Waits(Wait::For(unknown)))
    }

    fn attempt(&mut self, agenda: &Agenda<'a>, task: &Task<'a>) -> Attempt<'a> {
        let (args, body) = (task.args, task.origin.body);
        match task.op {
            Op::Holds(_) | Op::Or { .. } | Op::Outward(_) => CHOICE,
            Op::Given { judgment, axiom } => Ok(self.begin_given(task, judgment, axiom)),
            Op::Run(..) => self.known(&args[..1]).and(CHOICE),
            Op::Equal => Ok(Progress::of(self.unify(args[0], args[1]))),
            Op::Alike => self.known(&args[2..]).map(|_| Progress::of(self.unify(args[0], args[1]))),
            Op::Differ if !self.may_unify(args[0], args[1]) => Ok(Progress::Done),
            Op::Known | Op::Used => self.known(args).map(|_| Progress::Done),
            Op::Member(class) => self.membership(args[0], class),
            Op::Apart => self.apartness(args[0], &args[1..]),
            Op::Free => self.freeness(args[0], args[1]),
            Op::Absent => self.absence(args[0], args[1]),
            Op::Lookup => self.lookup(args[0], args[1]),
            Op::Release => self.release(args),
            Op::Substitute { sorts, at } => self.substitution(task, sorts, at),
            Op::Plug { after: None, .. } if !self.resolve(args[0]).is_open => {
                self.computed(task, &[self.resolve(args[0]), args[1]])
            }
            Op::Plug { .. } => CHOICE,
            Op::Extend | Op::Append | Op::Remove | Op::Divide | Op::Take => {
                self.environment(agenda, task)
            }
            Op::Call(_) | Op::Compute(..) => {
                let inputs = self.known(&args[..args.len() - 1])?;
                self.computed(task, &inputs)
            }
            Op::Not(block) => {
                let (values, shared) =
                    (self.known(args)?, task.goal.map_or(&[][..], |goal| &goal.args));
                Ok(
                    match self
                        .within_half(|engine| engine.block_holds(body, block, shared, &values))
                    {
                        Truth::Unknown => Progress::Unknown,
                        truth => Progress::of(truth == Truth::No),
                    },
                )
            }
            Op::Differ | Op::Is(_) | Op::Compare(..) => {
                let args = self.known(args)?;
                Ok(self.test(body, task.op, &args).map_or(Progress::Unknown, Progress::of))
            }
        }
    }

    /// `terms` with no unknown in them.
    pub(super) fn known(&self, terms: &[Term<'a>]) -> Result<Parts<'a>, usize> {
        match self.first_unknown(terms) {
            Some(unknown) => Err(unknown),
            None => Ok(terms.iter().map(|term| self.resolve(term)).collect()),
        }
    }

    /// Gives the last argument of `task` its value for `inputs`.
    pub(super) fn computed(&mut self, task: &Task<'a>, inputs: &[Term<'a>]) -> Attempt<'a> {
        // Out of fuel, the inputs may not be as known as they seem.
        let value = match self.is_spent() {
            true => Err(Halt::Fuel),
            false => self.within_half(|engine| engine.value(task.origin.body, task.op, inputs)),
        };
        Ok(match value {
            Ok(value) => {
                Progress::of(value.is_some_and(|value| self.unify(task.args[inputs.len()], value)))
            }
            Err(_) => Progress::Unknown,
        })
    }

    fn begin_given(
        &mut self,
        task: &Task<'a>,
        judgment: RelationId,
        axiom: RelationId,
    ) -> Progress<'a> {
        let parts = self.grammar[self.calculus.relations[judgment].head].parts.len();
        let (args, axiom_args) = task.args.split_at(parts);
        let used = self.new_unknown(ClassId::ANY);
        self.owe(Op::Used, &[used]);
        let given = Some(self.terms.alloc(Axiom { relation: axiom, args: axiom_args, used }));
        Progress::Becomes(Task { given, hint: task.hint, ..task.part(Op::Holds(judgment), args) })
    }

    /// `environment` with its list and its keys known. Its entries may still have unknowns.
    pub fn listed(&self, environment: Term<'a>) -> Result<Term<'a>, usize> {
        let list = self.walk(environment);
        match list.parts() {
            _ if !list.is_open => Ok(list),
            _ if list.is_flexible() => Err(self.root_of(list)),
            [rest, entry] => {
                let parts = [self.listed(rest)?, self.keyed(entry)?];
                Ok(self.terms.map_parts(list, |place, _| parts[place]))
            }
            _ => Ok(list),
        }
    }

    /// `entry` with its key known.
    fn keyed(&self, entry: Term<'a>) -> Result<Term<'a>, usize> {
        self.terms.tick();
        let entry = self.walk(entry);
        if entry.is_flexible() {
            return Err(self.root_of(entry));
        }
        let name = self.name_of(key(entry))?;
        Ok(self.terms.map_parts(entry, |place, part| if place == 0 { name } else { part }))
    }

    pub(super) fn name_of(&self, term: Term<'a>) -> Result<Term<'a>, usize> {
        let name = self.walk(term);
        if name.is_flexible() { Err(self.root_of(name)) } else { Ok(name) }
    }

    /// The entries of `environment`, the newest first, whose keys need not be known.
    pub fn open_entries(&self, environment: Term<'a>) -> Result<Parts<'a>, usize> {
        let (mut list, mut entries) = (self.walk(environment), Parts::new());
        while let ([rest, entry], false) = (list.parts(), list.is_flexible()) {
            self.terms.tick();
            entries.push(self.walk(entry));
            list = self.walk(rest);
        }
        if list.is_flexible() { Err(self.root_of(list)) } else { Ok(entries) }
    }

    fn environment(&mut self, agenda: &Agenda<'a>, task: &Task<'a>) -> Attempt<'a> {
        let &[older, newer, whole] = task.args else { return Ok(Progress::Failed) };
        let inputs = self.listed(older).and_then(|older| {
            let newer = match task.op {
                Op::Extend | Op::Take => self.keyed(newer)?,
                Op::Remove => self.name_of(newer)?,
                _ => self.listed(newer)?,
            };
            Ok([older, newer])
        });
        // Forward, taking an entry off a known map would only ask the same question again.
        let goes_backward = match task.op {
            Op::Take => self.open_entries(whole).is_ok(),
            Op::Divide => inputs.is_err() && self.listed(whole).is_ok(),
            // Any division of it will do for one instance.
            Op::Append if agenda.is_generating && inputs.is_err() && self.listed(whole).is_ok() => {
                return Ok(Progress::Becomes(task.part(Op::Divide, task.args)));
            }
            _ => false,
        };
        if goes_backward {
            return CHOICE;
        }
        if task.op == Op::Take && self.has_head(whole) {
            return self.open_entries(whole).and(CHOICE);
        }
        let inputs = inputs?;
        let is_over_hole = task.op == Op::Extend && task.given.is_some() && !agenda.is_generating;
        if is_over_hole && self.terms.is_free(key(inputs[1]), self.resolve(inputs[0])) {
            return Ok(Progress::Failed);
        }
        self.computed(task, &inputs)
    }

    fn lookup(&mut self, entry: Term<'a>, environment: Term<'a>) -> Attempt<'a> {
        let Ok(entry) = self.keyed(entry) else {
            return self.open_entries(environment).and(CHOICE);
        };
        let Ok(environment) = self.listed(environment) else {
            return self.open_entries(environment).and(CHOICE);
        };
        let found = self.terms.entry_of(environment, key(entry));
        Ok(Progress::of(found.is_some_and(|found| self.unify(entry, found))))
    }

    fn absence(&mut self, name: Term<'a>, environment: Term<'a>) -> Attempt<'a> {
        let entries = self.open_entries(environment)?;
        let keys = entries.iter().map(|entry| {
            if entry.is_flexible() { Err(self.root_of(entry)) } else { Ok(key(entry)) }
        });
        let args: Parts<'a> = [Ok(name)].into_iter().chain(keys).collect::<Result<_, _>>()?;
        self.owe(Op::Apart, &args);
        Ok(Progress::Done)
    }

    /// The right side of a step is each that differs from the one built only in its fresh names.
    fn release(&mut self, args: &[Term<'a>]) -> Attempt<'a> {
        let sides = self.known(&args[..2])?;
        let right = self.loosened(&[sides[1]], &sides[..1], |_| &sides[..1]);
        Ok(Progress::of(self.unify(args[2], right[0])))
    }
}

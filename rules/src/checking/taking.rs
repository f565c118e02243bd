//! Going on with a task by one of its alternatives.

use super::agenda::{Agenda, By, Inference, Task};
use super::alternatives::Alternative;
use super::engine::Engine;
use crate::grammar::{ProductionId, Role};
use crate::lowering::Op;
use crate::terms::{Parts, Split, Term};

impl<'a> Engine<'a> {
    /// Goes on with `task`, which is off the agenda, by `alternative`. Says whether it can.
    pub fn take(
        &mut self,
        agenda: &mut Agenda<'a>,
        task: &Task<'a>,
        alternative: Alternative<'a>,
    ) -> bool {
        self.terms.tick();
        let args = task.args;
        let mut log = |by| agenda.log.push(Inference { task: *task, by });
        let is_possible = match alternative {
            Alternative::Rule(rule) => self.apply_rule(agenda, task, rule, &[]),
            Alternative::Axiom => {
                log(By::Axiom);
                task.given.is_some_and(|axiom| {
                    self.unify_all(args, axiom.args)
                        && self.unify(axiom.used, self.terms.node(ProductionId::GROUP, &[]))
                })
            }
            Alternative::Answer(answer) => {
                log(By::Compiled(answer.step));
                let left = &answer.parts[..answer.parts.len().min(1)];
                match answer.has_loose_name && !agenda.is_generating {
                    true => {
                        let parts = self.loosened(answer.parts, left, |_| left);
                        self.unify_all(args, &parts)
                    }
                    false => self.unify_all(args, answer.parts),
                }
            }
            Alternative::Values(values) => self.unify_all(args, values),
            Alternative::Branch(block) => {
                let first_new = agenda.tasks.len();
                self.push_goals(agenda, task.origin, &task.origin.body.blocks[block], &[]);
                for new in &mut agenda.tasks[first_new..] {
                    (new.given, new.growth) = (task.given, task.growth);
                }
                true
            }
            Alternative::Split(split) => self.take_split(task, split, agenda.is_generating),
            Alternative::Hole | Alternative::Frame(_) => self.take_frame(task, alternative),
            Alternative::Part(place) => {
                let term = self.walk(args[1]);
                self.owe(Op::Free, &[args[0], term.parts()[place]]);
                let binders: Parts<'a> =
                    [args[0]].into_iter().chain(self.terms.binders(term, place)).collect();
                self.owe(Op::Apart, &binders);
                true
            }
            Alternative::Leaf(leaf) => self.take_leaf(task, leaf),
            Alternative::Invert(inversion) => self.invert(agenda, task, inversion),
            Alternative::State { run, state } => {
                log(By::Run { run, state });
                args.len() == 1 || self.take_state(args[1], run, state, agenda.is_generating)
            }
            Alternative::States(_) | Alternative::Doubt => {
                unreachable!("a search deals with these itself")
            }
            guess => {
                agenda.tasks.push(*task);
                self.take_guess(guess)
            }
        };
        agenda.collect(self, task);
        is_possible
    }

    fn take_split(&mut self, task: &Task<'a>, split: Split<'a>, is_generating: bool) -> bool {
        let Op::Plug { context, .. } = task.op else { return false };
        let mut parts = Parts::from_slice(&[self.terms.context_of(split, context), split.filler]);
        // In a rule the names over the hole are new to all else. A question may say what they are.
        if task.origin.depth == 0 && !is_generating {
            let whole = [self.resolve(task.args[2])];
            parts = self.loosened(&parts, &whole, |_| &whole);
        }
        self.unify_all(task.args, &parts)
    }

    fn take_frame(&mut self, task: &Task<'a>, alternative: Alternative<'a>) -> bool {
        let (Op::Plug { context, .. }, &[around, filler, whole]) = (task.op, task.args) else {
            return false;
        };
        let automaton = self.terms.automaton(context);
        let Alternative::Frame(transition) = alternative else {
            return self.unify(around, self.terms.node(automaton.hole, &[]))
                && self.unify(filler, whole);
        };
        let frame = &automaton.transitions[transition].frame;
        let (declared, known) = (&self.grammar[frame.production].parts, self.walk(around));
        let mut parts = Parts::new();
        for (place, shape) in frame.siblings.iter().enumerate() {
            let name = self.grammar.own(declared[place].class, Role::Name);
            parts.push(match name.filter(|_| declared[place].is_binder) {
                Some(_) if !known.is_flexible() => known.parts()[place],
                Some(head) => self.terms.fresh(head, ""),
                None if place == frame.part => self.new_unknown(declared[place].class),
                None => self.instance_of(shape),
            });
        }
        let (outer, inner_whole) = (
            self.terms.node(frame.production, &parts),
            self.new_unknown(declared[frame.part].class),
        );
        self.owe(
            Op::Plug { context, after: Some(transition) },
            &[parts[frame.part], filler, inner_whole],
        );
        self.unify(outer, around)
            && self.unify(self.terms.with_part(outer, frame.part, inner_whole), whole)
    }

    /// A name that a run has made may be any that was not free in the state before.
    fn take_state(
        &mut self,
        wanted: Term<'a>,
        run: usize,
        state: usize,
        is_generating: bool,
    ) -> bool {
        let run = &self.runs[run];
        let reached = run.states[state].reached;
        if !reached.has_loose_name || is_generating {
            return self.unify(wanted, reached.term);
        }
        let path: Vec<Term<'a>> =
            run.path_to(state).into_iter().map(|state| run.states[state].reached.term).collect();
        let mut old_names = Vec::new();
        self.terms.free_names(path[0], &mut old_names);
        let beside = |name: Term<'a>| -> (Term<'a>, Vec<Term<'a>>) {
            let before =
                path.iter().rfind(|state| !self.terms.is_free(name, state)).unwrap_or(&path[0]);
            (
                name,
                old_names.iter().copied().filter(|old| self.terms.is_free(old, before)).collect(),
            )
        };
        let besides: Vec<(Term<'a>, Vec<Term<'a>>)> =
            self.new_names(reached.term, &path[..1]).into_iter().map(beside).collect();
        let made_beside = |name: Term<'a>| {
            besides
                .iter()
                .find(|(known, _)| known.is_name(name))
                .map_or(&[][..], |(_, names)| names)
        };
        let last = self.loosened(&[reached.term], &path[..1], made_beside);
        self.unify(wanted, last[0])
    }
}

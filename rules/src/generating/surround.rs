//! How likely each rule is to be put around a judgment that grows outward, and that to end.

use super::grow::Generator;
use super::moves::Move;
use super::outward::Wrap;
use crate::checking::{By, Task};
use crate::grammar::RelationId;
use crate::lowering::{Frame, Op, Rule, Usage};

/// How many rules may be put around a judgment once the size is spent.
const MOST_OVERDRAFT: u8 = 4;

/// The judgment so far, as far as the next step depends on it.
#[derive(Clone, Copy)]
struct SoFar {
    size: usize,
    /// How many of its entries are still to be bound.
    unbound: usize,
    /// Whether no rule is around its seed.
    is_seed: bool,
    is_variable: bool,
    /// Whether its last rule introduces its result.
    is_built: bool,
    /// Whether there is something in its result to take apart.
    is_compound: bool,
    is_bulky: bool,
    /// Whether it is a value that is to be bound.
    is_shared: bool,
}

impl<'a> Generator<'_, 'a> {
    pub(super) fn offer_frames(&mut self, task: &Task<'a>, id: RelationId) {
        let (relation, Some(last)) = (&self.engine.calculus.relations[id], self.so_far(task))
        else {
            return;
        };
        let so_far = SoFar {
            size: task.growth.size,
            unbound: self.unbound(task),
            is_seed: Some(last) <= task.origin.inference.map(|sown| sown + 1),
            is_variable: self.engine.walk(task.args[relation.subject]).name().is_some(),
            is_built: matches!(self.agenda.log[last].by, By::Rule(rule) if rule.traits.introduces),
            is_compound: self.results(task).any(|result| self.is_compound(result)),
            is_bulky: self.is_bulky(task),
            is_shared: task.growth.is_stored,
        };
        if so_far.is_shared && !so_far.is_compound {
            return;
        }
        if self.may_close(task) {
            self.offer(self.weight_of_closing(task, so_far), Move::Close);
        }
        if task.growth.overdraft < MOST_OVERDRAFT {
            let first = self.moves.len();
            for &outer in &relation.kin {
                for rule in &self.engine.calculus.relations[outer].rules {
                    for frame in rule.frames.iter().filter(|frame| frame.relation == id) {
                        self.offer_frame(
                            task,
                            Wrap { relation: outer, rule, frame, constant: None },
                            so_far,
                        );
                    }
                }
            }
            self.weigh_conversions(task, first);
        }
    }

    fn weight_of_closing(&self, task: &Task<'a>, so_far: SoFar) -> u32 {
        let goal = self.goal_of(task);
        let (is_top, is_free) = (goal.origin.depth == 0, !self.has_results(&goal));
        let weight = match so_far.size {
            _ if so_far.is_seed && !is_top => return 1,
            _ if so_far.is_compound && is_free && (so_far.is_built || is_top) => 10,
            0 | 1 => 5000,
            // Whatever else a context does with a plain result can only hide it.
            _ if goal.given.is_some() && !so_far.is_compound => 1000,
            2 | 3 => 500,
            4..=6 => 70,
            _ => 10,
        };
        weight * super::weights::USUAL
    }

    fn offer_frame(&mut self, task: &Task<'a>, wrap: Wrap<'a>, so_far: SoFar) {
        let (id, rule, relations) = (wrap.relation, wrap.rule, &self.engine.calculus.relations);
        let relation = &relations[wrap.frame.relation];
        let asked = &rule.body.goals[wrap.frame.goal].args;
        let fits = asked
            .iter()
            .zip(task.args)
            .all(|(pattern, arg)| self.engine.may_match(&rule.body, pattern, arg));
        if wrap.frame.extensions.len() > so_far.unbound
            || !fits
            || !self.may_apply(task, rule, asked)
        {
            return;
        }
        // From another judgment, some rule must lead to that of the goal, as `return` does.
        let leads_home = id != wrap.frame.relation && self.goal_of(task).op == Op::Holds(id);
        let least = if leads_home { 20 } else { 0 };
        let mut weight =
            weight_of_frame(rule, wrap.frame, so_far).max(least) * self.preference(id, rule);
        if rule.traits.has_table {
            weight *= 2;
        }
        // To take a result as it is leaves more of it open for the uses after this one.
        let is_as_it_is =
            relation.results.iter().all(|&part| self.is_instance(task.args[part], &asked[part]));
        if (so_far.is_compound && !is_as_it_is)
            || (so_far.is_bulky && !matches!(wrap.frame.usage, Usage::Eliminates | Usage::Opens))
        {
            weight = weight.div_ceil(6);
        }
        self.offer(weight, Move::Wrap(wrap));
        if wrap.frame.usage == Usage::Passes
            && !so_far.is_shared
            && !so_far.is_bulky
            && rule.weight != Some(0)
        {
            for constant in relations[id].rules.iter().filter(|rule| rule.traits.is_constant()) {
                let weight = if so_far.size >= 1 { 50 } else { 10 } * self.preference(id, constant);
                self.offer(weight, Move::Wrap(Wrap { constant: Some(constant), ..wrap }));
            }
        }
    }
}

fn weight_of_frame(rule: &Rule, frame: &Frame, so_far: SoFar) -> u32 {
    let SoFar { size, is_compound, .. } = so_far;
    match frame.usage {
        _ if !frame.extensions.is_empty() && size <= 2 * so_far.unbound => 200,
        _ if !frame.extensions.is_empty() => 20,
        // It gets a share of what the others weigh.
        _ if rule.traits.keeps_subject => 0,
        Usage::Opens | Usage::Binds if so_far.is_shared => 4000,
        Usage::Passes if so_far.is_shared => 1000,
        // A second name for a variable shows little.
        Usage::Binds if so_far.is_variable => 2,
        Usage::Passes if so_far.is_variable => 12,
        Usage::Eliminates | Usage::Opens if so_far.is_built || is_compound => 120,
        Usage::Eliminates | Usage::Opens if size == 0 => 4,
        Usage::Eliminates | Usage::Opens => 30,
        Usage::Converts if size == 0 => 20,
        Usage::Converts => 50,
        Usage::Binds if is_compound && size >= 6 => 80,
        Usage::Passes if is_compound && size >= 6 => 30,
        Usage::Binds | Usage::Passes => 4,
        Usage::Keeps if size >= 3 => 4,
        Usage::Keeps => 0,
    }
}

//! Rules read as ways to make a subject: which parts of a judgment go in, and in which order a rule
//! can derive its premises, invent its leaves and run its conditions.

use crate::checking::{Plan, Step, scope_of};
use crate::grammar::{ClassId, Grammar, Kind, ProductionId, RelationId};
use crate::lowering::{Calculus, Frame, Goal, Op, Pattern, Rule, Slots, Usage, bit};

pub struct Recipes {
    /// One bit for each part that must be known to compute the others from the subject.
    pub scope: u32,
    /// Those others.
    pub outputs: Vec<usize>,
    pub rules: Vec<Option<Recipe>>,
    /// For some sorts, the judgment that says of a phrase that it is well-formed in this scope.
    pub formations: Vec<(ClassId, RelationId)>,
    /// Whether a leaf that is no variable may have a result with parts.
    pub has_constants: bool,
    /// The forms that rules have in their results, here or in what it leads to, or that a table has.
    pub results: Vec<ProductionId>,
    /// The kinds of names that some production binds.
    bound_kinds: Vec<ClassId>,
}

pub struct Recipe {
    /// As it is written.
    pub forward: Vec<Action>,
    /// From its last premise, so that that decides what the others are asked.
    pub backward: Option<Vec<Action>>,
    pub arounds: Vec<Around>,
    pub likenesses: Vec<Likeness>,
    /// For some results, the only heads that they can have.
    pub forms: Vec<(usize, Vec<ProductionId>)>,
    /// Whether it is a leaf that asks its scope about a part of its subject, as for a variable.
    pub looks_up: bool,
    /// Whether it is a leaf whose subject just names its results.
    pub grants_every_wish: bool,
    /// Whether a run takes only some of the parts of its subject, as of a conditional.
    pub has_arms: bool,
    /// The slots that a goal or a result has.
    asked: Slots,
}

/// How a rule goes on from a premise that is there already, and whose result it uses.
pub struct Around {
    pub goal: usize,
    pub rest: Vec<Action>,
    pub weight: u32,
}

pub enum Action {
    Invent(usize),
    Derive { goal: usize, relation: RelationId },
    Check(Step),
}

/// A slot that is likely equal to an argument of a goal.
pub struct Likeness {
    pub slot: usize,
    pub goal: usize,
    pub place: usize,
}

fn outputs_of(calculus: &Calculus, id: RelationId) -> Vec<usize> {
    let (relation, Some(scope)) = (&calculus.relations[id], scope_of(calculus, id)) else {
        return Vec::new();
    };
    let parts = 0..calculus.grammar[relation.head].parts.len();
    parts.filter(|&place| place != relation.subject && scope >> place & 1 == 0).collect()
}

/// The rules or clauses that `goal` calls, and the place of `pattern` among their parts.
fn table_of<'c>(
    calculus: &'c Calculus,
    goal: &Goal,
    pattern: &Pattern,
) -> Option<(&'c [Rule], usize)> {
    let rows = match goal.op {
        Op::Holds(id) => &calculus.relations[id].rules,
        Op::Call(function) => &calculus.functions[function],
        _ => return None,
    };
    Some((rows, goal.args.iter().position(|arg| arg == pattern)?))
}

fn result_forms(calculus: &Calculus, id: RelationId) -> Vec<ProductionId> {
    let mut patterns: Vec<&Pattern> = Vec::new();
    for (other, relation) in calculus
        .relations
        .iter()
        .enumerate()
        .filter(|(other, _)| calculus.relations[id].reaches[*other])
    {
        let outputs = outputs_of(calculus, other);
        for rule in &relation.rules {
            patterns.extend(outputs.iter().map(|&place| &rule.head[place]));
            for goal in rule.body.goals.iter().filter(|_| rule.traits.branches == 0) {
                if let Op::Call(function) = goal.op {
                    patterns.extend(
                        calculus.functions[function].iter().filter_map(|row| row.head.last()),
                    );
                }
            }
        }
    }
    let mut forms = Vec::new();
    while let Some(pattern) = patterns.pop() {
        forms.extend(pattern.head().filter(|_| matches!(pattern, Pattern::Node(..))));
        patterns.extend(pattern.parts());
    }
    forms.sort_unstable();
    forms.dedup();
    forms
}

impl Recipes {
    #[inline]
    pub fn of(calculus: &Calculus, id: RelationId) -> &Recipes {
        calculus.relations[id].recipes.get_or_init(|| Recipes::new(calculus, id))
    }

    fn new(calculus: &Calculus, id: RelationId) -> Recipes {
        let (relation, scope) = (&calculus.relations[id], scope_of(calculus, id));
        let recipe = |rule| Reading { calculus, id, scope: scope?, rule }.recipe();
        let classes = |id: RelationId| {
            calculus.grammar[calculus.relations[id].head].parts.iter().map(|part| part.class)
        };
        let scope_classes = |id: RelationId, scope: u32| {
            classes(id)
                .enumerate()
                .filter(move |(place, _)| scope >> place & 1 == 1)
                .map(|(_, class)| class)
        };
        let formation = |other: RelationId| {
            let (its, own) = (scope_of(calculus, other)?, scope.filter(|&scope| scope != 0)?);
            let is_it = outputs_of(calculus, other).is_empty()
                && scope_classes(other, its).eq(scope_classes(id, own));
            Some((classes(other).nth(calculus.relations[other].subject)?, other)).filter(|_| is_it)
        };
        let reached =
            (0..calculus.relations.len()).filter(|&other| other != id && relation.reaches[other]);
        let parts = calculus.grammar.productions.iter().flat_map(|production| &production.parts);
        let mut bound_kinds: Vec<ClassId> =
            parts.filter(|part| part.is_binder).map(|part| part.class).collect();
        bound_kinds.dedup();
        let rules: Vec<Option<Recipe>> = relation.rules.iter().map(recipe).collect();
        let outputs = outputs_of(calculus, id);
        let is_constant = |(rule, recipe): (&Rule, &Option<Recipe>)| {
            let Some(recipe) = recipe else { return false };
            let is_plain = |(_, heads): &(usize, Vec<ProductionId>)| {
                heads.iter().all(|&head| calculus.grammar[head].parts.is_empty())
            };
            (rule.traits.branches == 0 && !recipe.grants_every_wish && !recipe.looks_up)
                && recipe.forms.iter().filter(|forms| is_plain(forms)).count() < outputs.len()
        };
        Recipes {
            results: result_forms(calculus, id),
            has_constants: scope != Some(0) && relation.rules.iter().zip(&rules).any(is_constant),
            bound_kinds,
            scope: scope.unwrap_or(0),
            outputs,
            rules,
            formations: reached.filter_map(formation).collect(),
        }
    }

    /// Whether a phrase of `class` can hold a name that some production binds.
    pub fn binds_in(&self, grammar: &Grammar, class: ClassId) -> bool {
        self.bound_kinds.iter().any(|&kind| grammar.can_hold(class, kind))
    }

    /// Whether it has results, and each rule has a recipe in which premises derive all the parts that can be large.
    pub fn is_compositional(calculus: &Calculus, id: RelationId) -> bool {
        let (grammar, relation) = (&calculus.grammar, &calculus.relations[id]);
        let sort = grammar[relation.head].parts[relation.subject].class;
        let derives_all = |(rule, recipe): (&Rule, &Option<Recipe>)| {
            let is_large = |action: &Action| matches!(*action, Action::Invent(slot) if grammar.can_hold(rule.body.slots[slot].class, sort));
            recipe.as_ref().is_some_and(|recipe| !recipe.forward.iter().any(is_large))
        };
        (!outputs_of(calculus, id).is_empty()
            && relation.rules.iter().any(|rule| rule.traits.branches > 0))
            && relation.rules.iter().zip(&Recipes::of(calculus, id).rules).all(derives_all)
    }
}

impl Recipe {
    /// Whether the value of `slot` can make the rule fail.
    pub fn is_asked_about(&self, slot: usize) -> bool {
        self.asked & bit(slot) != 0
    }
}

/// A rule of the relation `id`.
struct Reading<'r> {
    calculus: &'r Calculus,
    id: RelationId,
    scope: u32,
    rule: &'r Rule,
}

impl Reading<'_> {
    fn recipe(&self) -> Option<Recipe> {
        let (body, subject) = (&self.rule.body, self.calculus.relations[self.id].subject);
        let is_plain = |(place, pattern): (usize, &Pattern)| {
            self.scope >> place & 1 == 0
                || matches!(*pattern, Pattern::Slot(slot) if !body.slots[slot].is_computed)
        };
        let is_leaf = self.rule.traits.branches == 0;
        if !body.fits_in_bits() || !(is_leaf || self.rule.head.iter().enumerate().all(is_plain)) {
            return None;
        }
        let forward = self.schedule(None, false)?;
        let choices = forward.iter().filter(|action| !matches!(action, Action::Check(_)));
        let backward =
            (choices.count() > 1 && !is_leaf).then(|| self.schedule(None, true)).flatten();
        let in_goals =
            body.slots_of(&self.rule.goals).into_iter().fold(0, |all, slot| all | bit(slot));
        let (own, given) = (self.rule.head[subject].slots(), self.given());
        let looks_up = |goal: &Goal| {
            let needs = goal.slots();
            needs & given != 0
                && needs & own != 0
                && matches!(goal.op, Op::Lookup | Op::Call(_) | Op::Holds(_))
        };
        let others = self.rule.head.iter().enumerate().filter(|(place, _)| *place != subject);
        let outputs = outputs_of(self.calculus, self.id);
        let is_named = |(before, &place): (usize, &usize)| match self.rule.head[place] {
            Pattern::Slot(slot) => {
                (own & bit(slot) != 0 && self.rule.head[subject].has_parts())
                    && outputs[..before]
                        .iter()
                        .all(|&other| self.rule.head[other] != self.rule.head[place])
            }
            _ => false,
        };
        Some(Recipe {
            forms: outputs
                .iter()
                .filter_map(|&place| Some((place, self.heads_of(&self.rule.head[place])?)))
                .collect(),
            has_arms: self.has_arms(),
            grants_every_wish: is_leaf
                && !outputs.is_empty()
                && outputs.iter().enumerate().all(is_named),
            forward,
            backward,
            arounds: self.rule.frames.iter().filter_map(|frame| self.around(frame)).collect(),
            likenesses: self.rule.goals.iter().flat_map(|&goal| self.likenesses(goal)).collect(),
            looks_up: is_leaf
                && own.count_ones() == 1
                && self.is_variable(own)
                && body.goals.iter().any(looks_up),
            asked: others.fold(in_goals, |all, (_, pattern)| all | pattern.slots()),
        })
    }

    /// The heads that `pattern` can have, if it has one or comes from a table that lists them.
    fn heads_of(&self, pattern: &Pattern) -> Option<Vec<ProductionId>> {
        let listed = |&goal: &usize| {
            let (rows, place) = table_of(self.calculus, &self.rule.body.goals[goal], pattern)?;
            rows.iter().map(|row| row.head[place].head()).collect()
        };
        pattern.head().map(|head| vec![head]).or_else(|| self.rule.goals.iter().find_map(listed))
    }

    /// Whether the contexts of the steps go into its subject, but leave out two of its large parts.
    fn has_arms(&self) -> bool {
        let (grammar, relations) = (&self.calculus.grammar, &self.calculus.relations);
        let Some(head) = self.rule.head[relations[self.id].subject].head() else { return false };
        let steps = relations
            .iter()
            .filter(|relation| relation.is_reduction)
            .flat_map(|relation| &relation.rules);
        let mut entered = Vec::new();
        for goal in steps.flat_map(|rule| &rule.body.goals) {
            if let Op::Plug { context, .. } = goal.op {
                let ways = grammar[context].automaton.iter().flat_map(|own| own.entering(head));
                entered.extend(ways.map(|way| way.frame.part));
            }
        }
        let parts = grammar[head].parts.iter().enumerate();
        let arms = parts
            .filter(|(place, part)| part.class == grammar[head].sort && !entered.contains(place));
        !entered.is_empty() && arms.count() >= 2
    }

    fn around(&self, frame: &Frame) -> Option<Around> {
        let args = &self.rule.body.goals[frame.goal].args;
        let is_kept =
            |place: usize| self.scope >> place & 1 == 0 || args[place] == self.rule.head[place];
        let weight = match frame.usage {
            _ if frame.relation != self.id || !(0..args.len()).all(is_kept) => return None,
            Usage::Eliminates | Usage::Opens => 4,
            Usage::Converts => 1,
            Usage::Binds | Usage::Passes | Usage::Keeps => return None,
        };
        Some(Around { goal: frame.goal, rest: self.schedule(Some(frame.goal), false)?, weight })
    }

    /// Whether the one slot in `slots` has no phrases with parts of its own sort, as a type has.
    fn is_variable(&self, slots: Slots) -> bool {
        let (grammar, class) =
            (&self.calculus.grammar, self.rule.body.slots[slots.trailing_zeros() as usize].class);
        let mut parts = grammar.heads(class).flat_map(|head| &grammar[head].parts);
        !parts.any(|part| grammar.can_hold(part.class, class))
    }

    /// The slots of its scope.
    fn given(&self) -> Slots {
        let scope =
            self.rule.head.iter().enumerate().filter(|(place, _)| self.scope >> place & 1 == 1);
        scope.fold(0, |all, (_, pattern)| all | pattern.slots())
    }

    /// The relation of `goal`, if that is a premise which can make a part of the subject.
    fn derivable(&self, goal: &Goal) -> Option<RelationId> {
        let Op::Holds(id) = goal.op else { return None };
        let (relations, own) = (&self.calculus.relations, &self.rule.head);
        let makes_a_part =
            goal.needs.get(relations[id].subject)? & own[relations[self.id].subject].slots() != 0;
        scope_of(self.calculus, id)?;
        (makes_a_part && (id == self.id || !outputs_of(self.calculus, id).is_empty())).then_some(id)
    }

    /// Whether `goal` is no judgment, or one whose scope is `known`.
    fn has_scope(&self, goal: &Goal, known: Slots) -> bool {
        let Op::Holds(id) = goal.op else { return true };
        let scope = scope_of(self.calculus, id).unwrap_or(u32::MAX);
        goal.needs
            .iter()
            .enumerate()
            .all(|(place, needs)| scope >> place.min(31) & 1 == 0 || needs & !known == 0)
    }

    /// Conditions run as soon as they can. Backward, leaves come before the premises.
    fn schedule(&self, done: Option<usize>, is_backward: bool) -> Option<Vec<Action>> {
        let (body, relations) = (&self.rule.body, &self.calculus.relations);
        let (mut known, mut actions) = (self.given() | body.opened, Vec::new());
        let mut waiting: Vec<usize> = self.rule.goals.clone();
        waiting.retain(|&goal| !body.goals[goal].is_for_unifying && Some(goal) != done);
        known |= done.map_or(0, |goal| body.goals[goal].slots());
        if is_backward {
            waiting.reverse();
        }
        let wanted = self.rule.head.iter().fold(0, |all, pattern| all | pattern.slots());
        let computed = (0..body.slots.len()).filter(|&slot| body.slots[slot].is_computed);
        let computed = computed.fold(0, |all, slot| all | bit(slot));
        while !waiting.is_empty() || wanted & !known != 0 {
            let subject_of = |&goal: &usize| {
                let id = self.derivable(&body.goals[goal])?;
                Some((goal, id, body.goals[goal].needs[relations[id].subject] & !known))
            };
            let premises: Vec<_> =
                waiting.iter().filter_map(subject_of).filter(|premise| premise.2 != 0).collect();
            let derived = premises.iter().fold(computed, |all, premise| all | premise.2);
            let leaves = self.rule.head[relations[self.id].subject].slots() & !known & !derived;
            let can_run = |&goal: &usize| {
                let mut mentioned = 0;
                body.visit_goals(&[goal], &mut |inner| mentioned |= inner.slots());
                // Left to itself, a condition would always give a part of the subject its first value.
                let decides_a_part = mentioned & (leaves | derived) & !computed & !known != 0;
                let step = Plan::step_for(self.calculus, body, goal, known)?;
                (self.has_scope(&body.goals[goal], known) && !decides_a_part)
                    .then_some((goal, step))
            };
            let premise =
                premises.iter().find(|premise| self.has_scope(&body.goals[premise.0], known));
            if let Some((goal, (step, learnt))) = waiting.iter().find_map(can_run) {
                waiting.retain(|&other| other != goal);
                known |= learnt;
                actions.push(Action::Check(step));
            } else if let Some(&(goal, relation, _)) =
                premise.filter(|_| !is_backward || leaves == 0)
            {
                waiting.retain(|&other| other != goal);
                known |= body.goals[goal].slots();
                actions.push(Action::Derive { goal, relation });
            } else if leaves != 0 {
                known |= bit(leaves.trailing_zeros() as usize);
                actions.push(Action::Invent(leaves.trailing_zeros() as usize));
            } else {
                return None;
            }
        }
        Some(actions)
    }

    /// The last argument of a condition is like the first other one of its sort.
    fn likenesses(&self, index: usize) -> Vec<Likeness> {
        let (grammar, body) = (&self.calculus.grammar, &self.rule.body);
        let goal = &body.goals[index];
        let sort = |pattern: &Pattern| match pattern {
            Pattern::Slot(slot) => Some(grammar.sort_of(body.slots[*slot].class)),
            _ => pattern.head().map(|head| grammar[head].sort),
        };
        let is_condition =
            matches!(goal.op, Op::Call(_) | Op::Equal | Op::Substitute { .. } | Op::Holds(_));
        let last = goal.args.len().saturating_sub(1);
        let is_alike = |&place: &usize| {
            sort(&goal.args[place]) == sort(&goal.args[last])
                && sort(&goal.args[last]).is_some_and(|sort| grammar[sort].kind == Kind::Sort)
        };
        let first =
            (0..last).find(is_alike).filter(|_| is_condition && self.derivable(goal).is_none());
        let pairs = first.into_iter().flat_map(|first| [(first, last), (last, first)]);
        let likeness = |(own, place): (usize, usize)| match goal.args[own] {
            Pattern::Slot(slot) => Some(Likeness { slot, goal: index, place }),
            _ => None,
        };
        pairs.filter_map(likeness).collect()
    }
}

//! What is asked of a judgment that is a hypothesis of a theorem.

use smallvec::SmallVec;

use super::{Assembler, Order};
use crate::checking::Frame;
use crate::grammar::{ClassId, ProductionId, RelationId};
use crate::lowering::Pattern;
use crate::terms::{Parts, Term};

/// How many entries a scope that is a list has.
fn length(scope: Term<'_>, is_list: &impl Fn(Term<'_>) -> bool) -> usize {
    let rest = scope.parts().iter().find(|part| is_list(part));
    rest.map_or(0, |rest| 1 + length(rest, is_list))
}

impl<'a> Assembler<'_, '_, 'a> {
    /// Derives a judgment with the parts `args`, and gives `frame` its values.
    pub fn meet(
        &mut self,
        frame: &mut Frame<'a>,
        args: &'a [Pattern],
        relation: RelationId,
        size: usize,
    ) -> Option<()> {
        let (calculus, recipes) = (self.generator.engine.calculus, self.recipes(relation));
        let declared = &calculus.grammar[calculus.relations[relation].head].parts;
        let (mut parts, mut binders) = (Parts::new(), 0);
        for (place, (arg, part)) in args.iter().zip(declared).enumerate() {
            let is_scope = recipes.scope >> place & 1 == 1;
            if is_scope {
                self.invent_slots(frame, arg);
            }
            let value = match arg.slots() & !frame.state.bound {
                0 => self.generator.engine.build(frame, arg),
                _ if recipes.outputs.contains(&place) => self.first_wish(relation, part.class),
                _ => self.anything,
            };
            let is_list = |term: Term<'_>| calculus.grammar[term.head].sort == part.class;
            binders += if is_scope { length(value, &is_list) } else { 0 };
            parts.push(value);
        }
        let class = self.class_of_subject(frame.body, args, relation);
        self.setbacks = 30 + 6 * size;
        let parts = self.generator.engine.terms.slice(&parts);
        let order = Order {
            relation,
            recipes,
            parts,
            class,
            size,
            depth: 0,
            binders,
            asides: 0,
            overdraft: 0,
        };
        let derived = self.derive(order)?;
        self.concluded.extend(recipes.outputs.iter().map(|&place| derived[place]));
        self.takes(frame, args, derived).then_some(())
    }

    fn invent_slots(&mut self, frame: &mut Frame<'a>, pattern: &Pattern) {
        pattern.visit_slots(&mut |slot| {
            if frame.get(slot).is_none() {
                let size = self.generator.choices.choose([(1, 1), (3, 3), (3, 5), (2, 8)]);
                let class = frame.body.slots[slot].class;
                frame.set(slot, self.generator.invent(class, size, &mut Vec::new()));
            }
        });
    }

    /// A later hypothesis often comes back to a result of an earlier one. A program mostly has a result
    /// with no parts, such as `int`, so that it runs its functions and is not left as one.
    fn first_wish(&mut self, relation: RelationId, class: ClassId) -> Term<'a> {
        let (engine, choices) = (&*self.generator.engine, &mut *self.generator.choices);
        let earlier: Parts<'a> = self
            .concluded
            .iter()
            .copied()
            .filter(|result| engine.terms.belongs(result, class))
            .collect();
        if !earlier.is_empty() && choices.chance(1, 2) {
            return choices.pick(&earlier);
        }
        let is_atom = |form: &ProductionId| {
            engine.grammar[class].heads.contains(form.index())
                && engine.grammar[*form].parts.is_empty()
        };
        let forms = super::Recipes::of(engine.calculus, relation).results.iter();
        let atoms: SmallVec<[ProductionId; 4]> = forms.copied().filter(is_atom).collect();
        match self.generator.is_run && !atoms.is_empty() && choices.chance(2, 3) {
            true => engine.terms.node(choices.pick(&atoms), &[]),
            false => self.anything,
        }
    }
}

//! What follows from the productions: which sorts include and hold which, and the parser's indexes.

use std::sync::OnceLock;

use super::bits::Bits;
use super::offers::Offers;
use super::{ClassId, Grammar, Kind, ProductionId, Role, Shape, Shared};

/// The size of the smallest phrase of a class that has none.
pub const INFINITE: u32 = u32::MAX;

impl Grammar {
    fn class_ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len()).map(ClassId::new)
    }

    pub(super) fn find_inclusions(&mut self) {
        for class in self.class_ids() {
            self[class].includes = Bits::closure(class.index(), |outer, next| {
                let inclusions = self.classes[outer].inclusions.iter();
                next.extend(inclusions.map(|(_, inner)| self.sort_of(*inner).index()));
            });
        }
    }

    /// Finds all that the productions decide, once they are all there.
    pub(super) fn index(&mut self) {
        for class in &mut self.classes {
            class.corners = OnceLock::new();
        }
        for id in self.production_ids() {
            self.find_operator(id);
        }
        self.offers = Shared::new(Offers::of(self));
        for sort in
            self.class_ids().filter(|&class| self.sort_of(class) == class).collect::<Vec<_>>()
        {
            let mut heads = Bits::default();
            for included in self[sort].includes.iter() {
                for id in
                    self.classes[included].productions.iter().filter(|&&id| self[id].is_head())
                {
                    heads.insert(id.index());
                }
            }
            self[sort].heads = heads;
            self[sort].is_shallow = true;
            self[sort].reaches = self.find_reach(sort);
        }
        let is_brackets = |id: ProductionId| self[id].notation().replace(' ', "") == "[]";
        self.owns_brackets =
            self.production_ids().any(|id| self[id].role == Role::Constructor && is_brackets(id));
    }

    fn find_operator(&mut self, id: ProductionId) {
        let is_infix = self[id].items.len() == 3 && self[id].parts.len() == 3;
        if is_infix && self.has_only_tokens(self[id].parts[1].class) {
            let production = &mut self.productions[id.index()];
            production.operator = Some(1);
            production.parts[1].is_juxtaposed = false;
        }
    }

    fn has_only_tokens(&self, class: ClassId) -> bool {
        let sorts = self[self.sort_of(class)].includes.iter().map(|sort| &self.classes[sort]);
        sorts.into_iter().all(|sort| {
            let mut constructors = sort.productions.iter().filter(|&&id| self[id].is_head());
            sort.kind == Kind::Sort && constructors.all(|&id| self[id].parts.is_empty())
        })
    }

    fn find_reach(&self, sort: ClassId) -> Bits {
        Bits::closure(sort.index(), |outer, next| {
            let class = &self.classes[outer];
            next.extend(class.inclusions.iter().map(|(_, inner)| self.sort_of(*inner).index()));
            for production in class.productions.iter().map(|&id| &self[id]) {
                if matches!(production.role, Role::Constructor | Role::Entry) {
                    next.extend(
                        production.parts.iter().map(|part| self.sort_of(part.class).index()),
                    );
                }
            }
            if outer == ClassId::OUTCOME.index() {
                next.push(ClassId::ANY.index());
            }
        })
    }

    /// The sorts that the text of a phrase of `sort` can start with.
    pub(super) fn corners(&self, sort: ClassId) -> &Bits {
        self[sort].corners.get_or_init(|| {
            Bits::closure(sort.index(), |outer, next| {
                let class = &self.classes[outer];
                next.extend(class.inclusions.iter().map(|(_, inner)| self.sort_of(*inner).index()));
                for production in class.productions.iter().map(|&id| &self[id]) {
                    if production.items.first().is_some_and(|item| item.token.is_none()) {
                        next.push(self.sort_of(production.parts[0].class).index());
                    }
                }
            })
        })
    }

    /// Finds the size of the smallest phrase of each class.
    pub(super) fn find_least_sizes(&mut self) {
        for class in self.declared_classes() {
            self[class].least_size = INFINITE;
        }
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for class in self.declared_classes() {
                let size = match self[class].kind {
                    Kind::Subset => self[class].shapes.iter().map(|s| self.least_of_shape(s)).min(),
                    Kind::Context => Some(1),
                    _ => {
                        let heads = self.heads(class).filter(|&id| self[id].role != Role::Hole);
                        heads.map(|id| self.least_of_production(id)).min()
                    }
                };
                let size = size.unwrap_or(INFINITE);
                has_changed |= size < self[class].least_size;
                self[class].least_size = size;
            }
        }
    }

    pub fn least_of_production(&self, id: ProductionId) -> u32 {
        let parts = self[id].parts.iter();
        parts.fold(1, |size, part| size.saturating_add(self[part.class].least_size))
    }

    pub fn least_of_shape(&self, shape: &Shape) -> u32 {
        match shape {
            Shape::Any(class) => self[*class].least_size,
            Shape::Number(..) => 1,
            Shape::Node(_, parts) => {
                parts.iter().fold(1, |size, part| size.saturating_add(self.least_of_shape(part)))
            }
        }
    }
}

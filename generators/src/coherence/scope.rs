//! The variables in scope, each with a type for either side.

use gainsay_calculi::coherence::{Tm, Type};
use gainsay_kit::Name;
use smallvec::SmallVec;

use super::types::{is_subtype, share_term, value_type};
use super::{Generator, Goals};

/// They include the stems of the variables that translation and lowering bring in.
const NAMES: [Name; 10] = [
    Name::short("x"),
    Name::short("y"),
    Name::short("k"),
    Name::short("f"),
    Name::short("z"),
    Name::short("g"),
    Name::short("j"),
    Name::short("u"),
    Name::short("v"),
    Name::short("w"),
];

#[derive(Clone, Copy)]
pub(super) struct Binding<'a> {
    pub name: Name,
    /// `None` for a variable that only shadows.
    pub types: Option<Goals<'a>>,
    /// The one argument that a recursive function may get, so that it ends.
    pub argument: Option<Tm<'a>>,
    pub is_continuation: bool,
    pub used: bool,
}

impl<'a> Binding<'a> {
    pub fn new(name: Name, types: Goals<'a>) -> Self {
        Binding { name, types: Some(types), argument: None, is_continuation: false, used: false }
    }

    pub fn hidden(name: Name) -> Self {
        Binding { name, types: None, argument: None, is_continuation: false, used: true }
    }

    /// The fewest arguments with which it meets `goals`.
    fn arity(&self, goals: Goals<'a>) -> Option<usize> {
        let (mut types, mut arity) = (self.types?, 0);
        loop {
            let may_stop = arity > 0 || self.argument.is_none();
            if may_stop && is_subtype(types[0], goals[0]) && is_subtype(types[1], goals[1]) {
                return Some(arity);
            }
            let [&Type::Arrow(a, t), &Type::Arrow(b, u)] = types else { return None };
            (types, arity) = (share_term([a, b]).then_some([t, u])?, arity + 1);
        }
    }
}

/// A variable that meets the goals once it has `arity` arguments.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub place: usize,
    pub arity: usize,
    pub used: bool,
}

pub(super) type Candidates = SmallVec<[Candidate; 8]>;

/// The bindings, innermost last.
#[derive(Default)]
pub(super) struct Scope<'a>(pub SmallVec<[Binding<'a>; 12]>);

impl<'a> Scope<'a> {
    /// The bindings that are not shadowed, innermost first, with their places.
    fn visible(&self) -> impl Iterator<Item = (usize, &Binding<'a>)> {
        let all = self.0.iter().enumerate().rev();
        all.filter(|(place, binding)| self.0[place + 1..].iter().all(|b| b.name != binding.name))
    }

    /// The ways to meet `goals` with a variable. With no room left, only an unused one is called.
    pub fn candidates(&self, goals: Goals<'a>, has_room: bool) -> Candidates {
        let fitting = self.visible().filter_map(|(place, binding)| {
            Some(Candidate { place, arity: binding.arity(goals)?, used: binding.used })
        });
        fitting.filter(|found| has_room || found.arity == 0 || !found.used).collect()
    }

    /// Whether the innermost binder is a `shift0` or a `\!`.
    pub fn ends_in_continuation(&self) -> bool {
        self.0.last().is_some_and(|binding| binding.is_continuation)
    }

    /// The pure types that the innermost unused variable gives, after a call if it is a function.
    pub fn unused_result(&self) -> Option<Goals<'a>> {
        let result = match self.visible().find(|(_, binding)| !binding.used)?.1.types? {
            [Type::Arrow(_, t), Type::Arrow(_, u)] => [value_type(t), value_type(u)],
            other => other,
        };
        share_term(result).then_some(result)
    }
}

impl<'a> Generator<'a, '_> {
    /// A name for the next binder, which now and then shadows an outer one.
    pub(super) fn name(&mut self) -> Name {
        let depth = self.scope.0.len();
        let outwards = match self.choices.chance(self.mix.shadowing, 8) {
            true => self.choices.below(depth + 1),
            false => 0,
        };
        NAMES[(depth - outwards) % NAMES.len()]
    }

    /// A name for a variable of the environment. Such names are distinct.
    pub(super) fn unshadowing_name(&self) -> Name {
        NAMES[self.scope.0.len()]
    }

    pub(super) fn under<T>(
        &mut self,
        binding: Binding<'a>,
        make: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scope.0.push(binding);
        let made = make(self);
        self.scope.0.pop();
        made
    }
}

//! The state of generation: the mix of features, and the variables in scope.

use gainsay_calculi::coercions::{Calculus, Cx};
use gainsay_kit::{Choices, Name};
use smallvec::SmallVec;

use super::goal::Goal;

pub struct Generator<'a, 'c> {
    pub cx: Cx<'a>,
    pub choices: &'c mut Choices,
    pub calculus: Calculus,
    pub mix: Mix,
    pub scope: SmallVec<[Binding<'a>; 12]>,
    labels: u32,
}

/// How often each feature comes in one case. Rates are out of 64.
pub struct Mix {
    pub failure_rate: u32,
    pub dynamic_rate: u32,
    pub function_rate: u32,
    pub shadow_rate: u32,
    pub coercions: u32,
    pub conditionals: u32,
    pub recursion: u32,
    pub blame: u32,
    /// The rate of terms of a wrong type, until the case has one.
    pub slip_rate: u32,
    names: &'static [Name; 8],
}

#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub name: Name,
    pub goal: Goal<'a>,
    pub used: bool,
    /// A recursive function within its own definition, which only the loop may call.
    pub reserved: bool,
}

const NAMES: [Name; 8] = [
    Name::short("x"),
    Name::short("y"),
    Name::short("z"),
    Name::short("f"),
    Name::short("g"),
    Name::short("u"),
    Name::short("v"),
    Name::short("w"),
];

/// With the name that the translation likes for its own variables, which must capture nothing.
const NAMES_WITH_K: [Name; 8] = {
    let mut names = NAMES;
    names[1] = Name::short("k");
    names
};

impl<'a, 'c> Generator<'a, 'c> {
    pub fn new(cx: Cx<'a>, choices: &'c mut Choices, calculus: Calculus) -> Self {
        let mix = Mix {
            failure_rate: choices.bias(&[0, 0, 1, 2, 16, 5]),
            dynamic_rate: choices.bias(&[12, 36, 24]),
            function_rate: choices.bias(&[6, 28, 16]),
            shadow_rate: choices.bias(&[0, 0, 16]),
            coercions: choices.bias(&[6, 24, 12]),
            conditionals: choices.bias(&[0, 1, 4]),
            recursion: choices.bias(&[0, 0, 3]),
            blame: choices.bias(&[0, 0, 0, 0, 4, 1]),
            slip_rate: 0,
            names: match calculus {
                Calculus::Source => choices.bias(&[&NAMES_WITH_K, &NAMES]),
                Calculus::Target => &NAMES,
            },
        };
        Generator { cx, choices, calculus, mix, scope: SmallVec::new(), labels: 0 }
    }

    /// A label that nothing else in the case has, so that wrong blame shows.
    pub fn label(&mut self) -> Name {
        self.labels += 1;
        Name::short("p").numbered(self.labels)
    }

    /// A name for the next binder, which now and then shadows one in scope.
    pub fn name(&mut self) -> Name {
        let (depth, names) = (self.scope.len(), self.mix.names);
        if depth > 0 && self.choices.chance(self.mix.shadow_rate, 64) {
            return names[self.choices.below(depth) % names.len()];
        }
        names[depth % names.len()]
    }

    /// A name for a binder that is none of `taken`.
    pub fn name_apart(&mut self, taken: &[Name]) -> Name {
        let name = self.name();
        let others = NAMES.into_iter().cycle().skip(self.scope.len()).take(NAMES.len());
        [name].into_iter().chain(others).find(|name| !taken.contains(name)).unwrap_or(name)
    }

    pub fn bind(&mut self, name: Name, goal: Goal<'a>) {
        self.scope.push(Binding { name, goal, used: false, reserved: false });
    }

    /// Generates `inside` with `name` in scope.
    pub fn with<T>(
        &mut self,
        name: Name,
        goal: Goal<'a>,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.bind(name, goal);
        let result = inside(self);
        self.scope.pop();
        result
    }

    /// The places in scope of the variables that pass `test`: unused ones, then innermost, first.
    pub fn visible(&self, test: impl Fn(&Binding<'a>) -> bool) -> SmallVec<[usize; 8]> {
        let (mut places, mut unused) = (SmallVec::new(), 0);
        for (place, binding) in self.scope.iter().enumerate().rev() {
            let shadowed = || self.scope[place + 1..].iter().any(|b| b.name == binding.name);
            if !binding.reserved && test(binding) && !shadowed() {
                places.insert(if binding.used { places.len() } else { unused }, place);
                unused += usize::from(!binding.used);
            }
        }
        places
    }

    /// Takes one of `places`, the first more often than not.
    pub fn take(&mut self, places: &[usize]) -> Binding<'a> {
        let any = places.len() > 1 && self.choices.chance(1, 3);
        let place = if any { self.choices.pick(places) } else { places[0] };
        self.scope[place].used = true;
        self.scope[place]
    }
}

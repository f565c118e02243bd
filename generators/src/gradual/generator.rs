//! The state of one case in the making: its mix of features, and the variables in scope.

use gainsay_calculi::gradual::{Cx, Language, Tm, Ty, TypeEnv};
use gainsay_kit::{Choices, Name};
use smallvec::SmallVec;

use super::goal::Goal;

/// A left term and a right one, with `left <= right`.
pub type Twin<'a> = [Tm<'a>; 2];

/// Makes the left and the right of something.
#[inline]
pub fn sides<T>(make: impl FnMut(usize) -> T) -> [T; 2] {
    std::array::from_fn(make)
}

/// Binders take these in turn. The translation uses some of them too, and must not capture.
const NAMES: [Name; 14] = {
    const fn n(letter: &str) -> Name {
        Name::short(letter)
    }
    [
        n("x"),
        n("y"),
        n("z"),
        n("a"),
        n("b"),
        n("c"),
        n("p"),
        n("s"),
        n("d"),
        n("e"),
        n("t"),
        n("u"),
        n("v"),
        n("w"),
    ]
};

/// Who stands on one side of a cast.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Party {
    Term,
    Context,
}

impl Party {
    pub fn other(self) -> Party {
        if self == Party::Term { Party::Context } else { Party::Term }
    }
}

/// How often each feature comes in this case.
pub struct Mix {
    /// The weight of casts that the types do not force.
    pub casts: u32,
    /// The weight of `err` and `loop`.
    pub effects: u32,
    /// The weight of complex values.
    pub complex: u32,
    /// Of 16 dynamic values and casts, how many are wrong somewhere.
    pub failures: u32,
    /// Whether a context may draw wrong casts and arguments of its own.
    pub stray_mistakes: bool,
    /// Of 16 parts of a type, how many become dynamic when it is loosened.
    pub looseness: u32,
    /// Of 16 dynamic values and casts at an encoded type, how many use its encoding instead.
    pub encodings: u32,
    /// Of 16 encodings, how many have a key that is no `Bool`.
    pub wrong_keys: u32,
    /// Of 16 binders, how many shadow another.
    pub shadowing: u32,
    /// The weight of a step just outside the hypotheses. At most one is taken.
    pub near_miss: u32,
    /// Of 16 terms, how many have a wrong type, until the case has one.
    pub slips: u32,
}

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: Name,
    pub goal: Goal<'a>,
    pub is_used: bool,
}

pub struct Generator<'a, 'c> {
    pub cx: Cx<'a>,
    pub choices: &'c mut Choices,
    pub language: Language,
    pub mix: Mix,
    pub scope: SmallVec<[Variable<'a>; 12]>,
    /// Types that dynamic values have had, which later casts should try.
    pub seen: SmallVec<[Ty<'a>; 8]>,
    /// How many terms are being made around the current one.
    pub depth: usize,
    /// How many more terms may be made before the rest are as small as they can be.
    pub allowance: usize,
    /// Whether the current term is in a thunk, a field or a function, and so may never run.
    pub is_suspended: bool,
    /// Whether the case has taken a near miss.
    pub has_gambled: bool,
    /// Who makes the one mistake of the case, if one is planned.
    pub culprit: Option<Party>,
}

impl<'a, 'c> Generator<'a, 'c> {
    pub fn new(cx: Cx<'a>, choices: &'c mut Choices, language: Language) -> Self {
        let is_gradual = u32::from(language == Language::Gtt);
        let mix = Mix {
            casts: choices.bias(&[1, 2, 6, 3]) * is_gradual,
            effects: choices.bias(&[0, 0, 4, 1]),
            complex: choices.bias(&[0, 1, 2]),
            failures: choices.bias(&[0, 0, 2, 12, 6]),
            looseness: choices.bias(&[2, 9, 5]) * is_gradual,
            encodings: choices.bias(&[0, 14]),
            wrong_keys: 2,
            stray_mistakes: true,
            shadowing: choices.bias(&[0, 0, 3]),
            near_miss: 0,
            slips: 0,
        };
        let allowance = choices.size() + 8;
        let (scope, seen) = (SmallVec::new(), SmallVec::new());
        Generator {
            cx,
            choices,
            language,
            mix,
            scope,
            seen,
            depth: 0,
            allowance,
            is_suspended: false,
            has_gambled: false,
            culprit: None,
        }
    }

    pub fn is_gradual(&self) -> bool {
        self.language == Language::Gtt
    }

    /// Whether the next dynamic value or cast should be wrong.
    pub fn fails(&mut self) -> bool {
        self.choices.chance(self.mix.failures, 16)
    }

    /// Draws nothing wrong at random from here on.
    pub fn stop_straying(&mut self) {
        (self.mix.failures, self.mix.wrong_keys, self.mix.stray_mistakes) = (0, 0, false);
    }

    /// Notes that the case may now miss its hypotheses.
    pub fn gamble(&mut self) {
        (self.mix.near_miss, self.mix.slips, self.has_gambled) = (0, 0, true);
        self.choices.gamble();
    }

    /// Brings a variable into scope, under a name that no other has.
    pub fn declare(&mut self, goal: Goal<'a>) -> Name {
        let name = self.new_name();
        self.scope.push(Variable { name, goal, is_used: false });
        name
    }

    fn new_name(&self) -> Name {
        let is_free = |name: &Name| self.scope.iter().all(|variable| variable.name != *name);
        NAMES.into_iter().find(is_free).unwrap_or_else(|| self.cx.fresh(NAMES[0]))
    }

    /// Makes `body` under a new binder, which may shadow another.
    pub fn under<T>(&mut self, goal: Goal<'a>, body: impl FnOnce(&mut Self) -> T) -> (Name, T) {
        let shadows = self.choices.chance(self.mix.shadowing, 16);
        let old = self.scope.iter().rfind(|variable| shadows && variable.is_used);
        let name = old.map_or_else(|| self.new_name(), |variable| variable.name);
        (name, self.under_name(name, goal, body))
    }

    pub fn under_name<T>(
        &mut self,
        name: Name,
        goal: Goal<'a>,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scope.push(Variable { name, goal, is_used: false });
        let result = body(self);
        self.scope.pop();
        result
    }

    /// The place of a visible variable that `suits`: the innermost unused one, or else the
    /// innermost.
    pub fn find_variable(&self, suits: impl Fn(Goal<'a>) -> bool) -> Option<usize> {
        let is_visible = |place: usize| {
            self.scope[place + 1..].iter().all(|later| later.name != self.scope[place].name)
        };
        let search = |is_used| {
            (0..self.scope.len()).rev().find(|&place| {
                let variable = &self.scope[place];
                variable.is_used == is_used && suits(variable.goal) && is_visible(place)
            })
        };
        search(false).or_else(|| search(true))
    }

    pub fn take_variable(&mut self, place: usize) -> (Twin<'a>, Goal<'a>) {
        let variable = &mut self.scope[place];
        variable.is_used = true;
        ([self.cx.var(variable.name); 2], variable.goal)
    }

    /// The variables in scope, with their types on one side.
    pub fn env(&self, side: usize) -> TypeEnv<'a> {
        let bind = |env: TypeEnv<'a>, x: &Variable<'a>| {
            env.bind(self.cx.session, x.name, x.goal.types[side])
        };
        self.scope.iter().fold(TypeEnv::EMPTY, bind)
    }
}

//! A well-typed `gtt` term with the type of every part, read off its annotations.

use gainsay_kit::{Env, Name, Tree};
use smallvec::SmallVec;

use super::{Cx, Form::*, Kind, STACK_HOLE, Tm, Ty, Type::*, TypeEnv};

/// A term, its type, and the same for its children.
#[derive(Clone, Copy)]
pub struct Annotated<'a> {
    pub term: Tm<'a>,
    pub ty: Ty<'a>,
    pub parts: &'a [Annotated<'a>],
    /// For a bound variable, how many binders lie between it and its own.
    pub binder: Option<usize>,
}

/// Annotates a term that has a type under `env` and `stoup`. It checks nothing.
pub(super) fn annotate<'a>(
    cx: Cx<'a>,
    env: TypeEnv<'a>,
    stoup: Option<Ty<'a>>,
    term: Tm<'a>,
) -> Annotated<'a> {
    let free = stoup.map_or(env, |b| env.bind(cx.session, STACK_HOLE, b));
    Scope { cx, free, bound: Env::EMPTY }.annotate(term)
}

#[derive(Clone, Copy)]
struct Scope<'a> {
    cx: Cx<'a>,
    free: TypeEnv<'a>,
    bound: TypeEnv<'a>,
}

/// The part at `place`. A type that lacks it is from an ill-typed term, and stays as it is.
fn part(ty: Ty<'_>, place: usize) -> Ty<'_> {
    ty.parts().nth(place).unwrap_or(ty)
}

impl<'a> Scope<'a> {
    fn with(self, x: Name, a: Ty<'a>) -> Self {
        Scope { bound: self.bound.bind(self.cx.session, x, a), ..self }
    }

    /// The scope of the child after those that are `done`.
    fn of_next_child(self, term: Tm<'a>, done: &[Annotated<'a>]) -> Self {
        match (term.form, done) {
            (Lam(x, a, _), []) => self.with(x, a),
            (Let(x, ..), [v]) => self.with(x, v.ty),
            (Bind(x, ..) | Case(_, x, ..), [first]) => self.with(x, part(first.ty, 0)),
            (Case(.., y, _), [v, _]) => self.with(y, part(v.ty, 1)),
            (SplitPair(_, x, y, _), [v]) => self.with(x, part(v.ty, 0)).with(y, part(v.ty, 1)),
            (TyCase(_, arms), [_, earlier @ ..]) => {
                let tags = self.cx.rules.interpretation.tags(Kind::Value);
                self.with(arms[earlier.len()].0, tags.get(earlier.len()).unwrap_or(&&Dyn))
            }
            _ => self,
        }
    }

    fn annotate(self, term: Tm<'a>) -> Annotated<'a> {
        let cx = self.cx;
        let mut parts = SmallVec::<[Annotated<'a>; 3]>::new();
        term.each_child(|child| parts.push(self.of_next_child(term, &parts).annotate(child)));
        let ty = match term.form {
            Var(x) => self.bound.get(x).or_else(|| self.free.get(x)).unwrap_or(&Zero),
            Unit => &One,
            Truth(_) => &Bool,
            Empty => &Top,
            Fields(_) => &CoDyn,
            Inl(t, _) | Inr(t, _) | Error(t) | Loop(t) | Abort(t, _) => t,
            Up(_, t, _) | Down(_, t, _) => t,
            Pair(..) => cx.product(parts[0].ty, parts[1].ty),
            Both(..) => cx.with(parts[0].ty, parts[1].ty),
            Thunk(_) => cx.u(parts[0].ty),
            Ret(_) => cx.f(parts[0].ty),
            Lam(_, a, _) => cx.fun(a, parts[0].ty),
            Force(_) | Fst(_) => part(parts[0].ty, 0),
            App(..) | Snd(_) => part(parts[0].ty, 1),
            _ => parts.last().map_or(&Zero, |branch| branch.ty),
        };
        let binder = term.as_variable().and_then(|x| self.bound.iter().position(|(y, _)| x == y));
        Annotated { term, ty, parts: cx.slice(&parts), binder }
    }
}

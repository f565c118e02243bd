//! Levy's translations `N` and `V`, from `polar-cbn` and `polar-cbv` to `polar` (Section 8).

use gainsay_kit::{Frame, Name, Tree, fill};

use super::{Cx, Definition, Language, Paper, Signature, Term, Term::*, Tm, Ty, Type::*, Types};

const A: Name = Name::short("a");
const B: Name = Name::short("b");

/// `let a = m in body(a)`, for a fresh `a`.
pub(super) fn bind<'a>(
    cx: Cx<'a>,
    like: Name,
    m: Tm<'a>,
    body: impl FnOnce(Tm<'a>) -> Term<'a>,
) -> Term<'a> {
    let a = cx.fresh(like);
    Let(a, m, cx.alloc(body(cx.alloc(Var(a)))))
}

/// `let a = m in match a with {...}`, for `match m with {...}`.
fn bind_subject<'a>(cx: Cx<'a>, node: Term<'a>) -> Term<'a> {
    let Some(m) = node.subject() else { return node };
    bind(cx, A, m, |a| *fill(cx.session, &[Frame { node: cx.alloc(node), hole: 0 }], a))
}

/// `N`, on a node whose parts are already translated.
pub trait NameTranslation: Sync {
    /// `N[x] = force x`
    fn variable<'a>(&self, _cx: Cx<'a>, x: Tm<'a>) -> Term<'a> {
        Force(x)
    }

    /// `N[m n] = m (thunk n)`
    fn application<'a>(&self, cx: Cx<'a>, m: Tm<'a>, n: Tm<'a>) -> Term<'a> {
        App(m, cx.alloc(Thunk(n)))
    }

    /// Any node.
    fn node<'a>(&self, cx: Cx<'a>, node: Term<'a>) -> Term<'a> {
        let (rules, thunk) = (cx.rules.name_translation, |m| cx.alloc(Thunk(m)));
        match node {
            Var(_) => rules.variable(cx, cx.alloc(node)),
            App(m, n) => rules.application(cx, m, n),
            Unit => Return(cx.alloc(Unit)),
            Pair(m, n) => Return(cx.alloc(Pair(thunk(m), thunk(n)))),
            Inject(l, m) => Return(cx.alloc(Inject(l, thunk(m)))),
            _ => bind_subject(cx, node),
        }
    }
}

impl NameTranslation for Paper {}

/// `V`, on a node whose parts are already translated.
pub trait ValueTranslation: Sync {
    /// `V[f] = f`
    fn name<'a>(&self, _cx: Cx<'a>, f: Term<'a>) -> Term<'a> {
        f
    }

    /// `V[m n] = let b = n in let a = m in force a b`
    fn application<'a>(&self, cx: Cx<'a>, m: Tm<'a>, n: Tm<'a>) -> Term<'a> {
        bind(cx, B, n, |b| bind(cx, A, m, |a| App(cx.alloc(Force(a)), b)))
    }

    /// Any node.
    fn node<'a>(&self, cx: Cx<'a>, node: Term<'a>) -> Term<'a> {
        let (rules, give) = (cx.rules.value_translation, |v| Return(cx.alloc(v)));
        match node {
            Defined(..) => rules.name(cx, node),
            App(m, n) => rules.application(cx, m, n),
            Var(_) | Unit => give(node),
            Lam(..) | Record(_) => give(Thunk(cx.alloc(node))),
            Pair(m, n) => bind(cx, A, m, |a| bind(cx, B, n, |b| give(Pair(a, b)))),
            Inject(l, m) => bind(cx, A, m, |a| give(Inject(l, a))),
            Project(m, l) => bind(cx, A, m, |a| Project(cx.alloc(Force(a)), l)),
            _ => bind_subject(cx, node),
        }
    }
}

impl ValueTranslation for Paper {}

/// The translation of one signature of `polar-cbn` or `polar-cbv`.
pub struct Levy<'a> {
    cx: Cx<'a>,
    by_name: bool,
    types: Types<'a>,
    /// The translation of each node so far, by its number.
    images: Vec<Option<Ty<'a>>>,
    /// The translated signature.
    pub target: Signature<'a>,
}

impl<'a> Levy<'a> {
    /// Translates `source`. Its type names and defined names stay.
    pub fn new(cx: Cx<'a>, source: Signature<'a>) -> Self {
        let (by_name, types) = (source.language == Language::ByName, Types::new(cx.session));
        let mut levy = Levy { cx, by_name, types, images: Vec::new(), target: source };
        let names = cx.session.slice(source.names);
        for name in names.iter_mut() {
            let definition = levy.ty(name.expanded());
            *name = levy.ty(*name);
            name.define(definition);
        }
        let translated = source.map(cx, |f| Definition {
            ty: levy.declared(f.ty),
            body: levy.term(f.body),
            ..f
        });
        levy.target = Signature { language: Language::Polar, types, names, ..translated };
        levy
    }

    /// `N[ty]`, or `V[ty]`.
    pub fn ty(&mut self, ty: Ty<'a>) -> Ty<'a> {
        if let Some(Some(image)) = self.images.get(ty.id()) {
            return *image;
        }
        let (types, form) = (self.types, ty.form());
        let (down, up) = (|n| types.node(Down(n)), |p| types.node(Up(p)));
        let image = match (self.by_name, form) {
            (true, One | Times(..) | Plus(_)) => up(types.map(form, |a| down(self.ty(a)))),
            (true, Arrow(a, b)) => types.node(Arrow(down(self.ty(a)), self.ty(b))),
            (false, Arrow(a, b)) => down(types.node(Arrow(self.ty(a), up(self.ty(b))))),
            (false, With(_)) => down(types.map(form, |a| up(self.ty(a)))),
            _ => types.map(form, |a| self.ty(a)),
        };
        if self.images.len() <= ty.id() {
            self.images.resize(ty.id() + 64, None);
        }
        *self.images[ty.id()].insert(image)
    }

    /// What a declared type or an annotation becomes.
    fn declared(&mut self, ty: Ty<'a>) -> Ty<'a> {
        let image = self.ty(ty);
        if self.by_name { image } else { self.types.node(Up(image)) }
    }

    fn term(&mut self, term: Tm<'a>) -> Tm<'a> {
        let cx = self.cx;
        term.rewrite(cx.session, &mut |node| match node {
            Anno(m, ty) => Anno(m, self.declared(ty)),
            _ if self.by_name => cx.rules.name_translation.node(cx, node),
            _ => cx.rules.value_translation.node(cx, node),
        })
    }
}

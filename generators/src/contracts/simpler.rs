//! Candidates for shrinking. Types are compared exactly and written many times, so a smaller case
//! is often well-typed only if every copy changes at once, or if it is built anew.

use std::mem::discriminant;

use gainsay_calculi::contracts::{
    Constant, Cx, Evaluation, Scope, Term, Term::*, Tm, Ty, UNNAMED, hole,
};
use gainsay_kit::{Name, Run, Tree, substitute};

use super::Holed;

/// The work is quadratic, so larger cases are left to the other passes first.
const LARGEST: usize = 600;
/// How many of a case's numbers are tried as arguments.
const MOST_NUMBERS: usize = 4;
/// How many of the types at which it instantiates something are tried, besides `Int`.
const MOST_INSTANCES: usize = 2;
/// How many later states of a run are offered to the shrinker.
const LATER_STATES: usize = 40;
const TYPE_VARIABLE: Name = Name::short("A");
const LABEL: Name = Name::short("k");

type Likeness = for<'a> fn(&Term<'a>, &Term<'a>) -> bool;

pub fn simpler_programs<'a>(cx: Cx<'a>, program: Tm<'a>) -> Vec<Tm<'a>> {
    let mut run = Run::new(Evaluation(cx), "program", program).following();
    let later = std::iter::from_fn(|| run.step().ok().map(|_| run.term())).take(LATER_STATES);
    let size = program.size();
    let smaller = later.filter(|state| !state.is_larger_than(size));
    let rebuilt = plain_uses(cx, &[program], |cast| cast).into_iter().map(|[_, used]| used);
    rebuilt.chain(smaller).chain(everywhere(cx, &[program]).into_iter().flatten()).collect()
}

pub fn simpler_holed<'a>(cx: Cx<'a>, case: Holed<'a>) -> Vec<Holed<'a>> {
    let mut versions: Vec<_> =
        (0..case.holes.len()).map(|place| plugged(cx, case, place)).collect();
    let terms: Vec<_> = case.holes.iter().map(|(_, term)| *term).chain([case.context]).collect();
    for [cast, context] in plain_uses(cx, &terms, |_| cx.var(hole(1))) {
        versions.push(Holed { context, holes: cx.slice(&[(1, cast)]) });
    }
    for new in everywhere(cx, &terms) {
        let holes: Vec<_> = case.holes.iter().zip(&new).map(|(old, term)| (old.0, *term)).collect();
        versions.push(Holed { context: new[holes.len()], holes: cx.slice(&holes) });
    }
    versions
}

/// `case` with one hole filled for good, and the others numbered from 1.
fn plugged<'a>(cx: Cx<'a>, case: Holed<'a>, filled: usize) -> Holed<'a> {
    let (mut holes, mut entries) = (Vec::new(), Vec::new());
    for (place, &(number, term)) in case.holes.iter().enumerate() {
        if place != filled {
            holes.push((holes.len() + 1, term));
        }
        let renumbered = cx.var(hole(holes.len()));
        entries.push((hole(number), if place == filled { term } else { renumbered }));
    }
    Holed { context: substitute(cx.session, case.context, &entries), holes: cx.slice(&holes) }
}

/// `env` without each one of its entries.
pub fn shorter<'a>(cx: Cx<'a>, env: Scope<'a>) -> impl Iterator<Item = Scope<'a>> {
    env.iter().map(move |(dropped, _)| {
        let kept = env.outermost_first().into_iter().filter(|(x, _)| *x != dropped);
        kept.fold(Scope::EMPTY, |env, (x, entry)| env.with(cx, x, entry))
    })
}

fn size_of(terms: &[Tm<'_>]) -> usize {
    terms.iter().map(|term| term.size()).sum()
}

/// Versions of `terms` in each of which all copies of one subterm have become something simpler.
pub fn everywhere<'a>(cx: Cx<'a>, terms: &[Tm<'a>]) -> Vec<Vec<Tm<'a>>> {
    let mut versions = Vec::new();
    if size_of(terms) > LARGEST {
        return versions;
    }
    let likenesses: [Likeness; 2] = [|a, b| a == b, has_the_form_of];
    for alike in likenesses {
        for (old, copies) in subterms(terms, alike) {
            for way in 0..replacements(cx, old, copies).len() {
                let mut replace = |node: Term<'a>| match alike(&node, old) {
                    true => *replacements(cx, cx.alloc(node), copies)[way],
                    false => node,
                };
                let version: Vec<_> =
                    terms.iter().map(|term| term.rewrite(cx.session, &mut replace)).collect();
                if version != terms && !versions.contains(&version) {
                    versions.push(version);
                }
            }
        }
    }
    versions
}

/// Equality but for names, constants and operators: the copies of a dependent type differ so.
fn has_the_form_of<'a>(a: &Term<'a>, b: &Term<'a>) -> bool {
    discriminant(a) == discriminant(b)
        && a.children().iter().zip(b.children()).all(|(a, b)| has_the_form_of(a, b))
}

/// One of each kind of subterm, outermost first, with its number of copies.
fn subterms<'a>(terms: &[Tm<'a>], alike: Likeness) -> Vec<(Tm<'a>, usize)> {
    let (mut seen, mut pending) = (Vec::<(Tm<'a>, usize)>::new(), terms.to_vec());
    while let Some(term) = pending.pop() {
        match seen.iter_mut().find(|(known, _)| alike(known, term)) {
            Some((_, copies)) => *copies += 1,
            None => seen.push((term, 1)),
        }
        pending.extend(term.children());
    }
    seen
}

/// What `old` could become. Terms of one form have as many ways.
fn replacements<'a>(cx: Cx<'a>, old: Tm<'a>, copies: usize) -> Vec<Tm<'a>> {
    let mut found = match *old {
        App(&Lam(x, _, body), argument) | TApp(&TLam(x, body), argument) => {
            vec![cx.subst(body, x, argument)]
        }
        // A cast at a function type moves past a use, or into a body, and forgets the domain.
        App(&App(&Cast(&Arrow(x, _, s), &Arrow(y, _, t), l), f), e) => {
            vec![cx.cast(cx.subst(s, x, e), cx.subst(t, y, e), l, cx.app(f, e))]
        }
        TApp(&App(&Cast(&Forall(a, s), &Forall(b, t), l), f), u) => {
            vec![cx.cast(cx.subst(s, a, u), cx.subst(t, b, u), l, cx.alloc(TApp(f, u)))]
        }
        App(&Cast(&Arrow(x, _, s), &Arrow(y, domain, t), l), f @ &Lam(z, _, body)) => {
            let result = cx.cast(cx.rename(s, x, z), cx.rename(t, y, z), l, body);
            vec![f, cx.alloc(Lam(z, domain, result))]
        }
        App(&Cast(s, t, l), e) => vec![e, cx.cast(s.unref(), t, l, cx.int(0))],
        Refine(x, t, _) => {
            let constant = |b| cx.alloc(Refine(x, t, cx.boolean(b)));
            vec![t, &Int, constant(false), constant(true)]
        }
        Arrow(_, s, t) => vec![&Int, s, t],
        Forall(a, t) => vec![cx.subst(t, a, &Int)],
        Bool => vec![&Int],
        _ => Vec::new(),
    };
    // One copy is within reach of the passes that swap phrases.
    if copies > 1 && !matches!(old, Int | Bool | Arrow(..) | Forall(..) | Refine(..)) {
        found.extend([cx.int(0), cx.int(1), cx.boolean(true), cx.boolean(false)]);
        found.extend(old.children());
    }
    found
}

/// Casts made of parts of the casts in `terms`, each with a plain use of `place(cast)`, which
/// stands for it. Together the two are smaller than `terms`.
fn plain_uses<'a>(
    cx: Cx<'a>,
    terms: &[Tm<'a>],
    place: impl Fn(Tm<'a>) -> Tm<'a>,
) -> Vec<[Tm<'a>; 2]> {
    let (size, mut found) = (size_of(terms), Vec::new());
    if size > LARGEST {
        return found;
    }
    let subterms = subterms(terms, |a, b| a == b);
    let numbers = subterms.iter().filter_map(|(term, _)| match term {
        Const(Constant::Int(n)) if !(0..=1).contains(n) => Some(*n),
        _ => None,
    });
    let numbers: Vec<_> = [0, 1].into_iter().chain(numbers.take(MOST_NUMBERS)).collect();
    let instances = subterms.iter().filter_map(|(term, _)| match term {
        TApp(_, ty) if ty.is_closed() && !matches!(ty, Int) => Some(*ty),
        _ => None,
    });
    let instances: Vec<_> = [&Int].into_iter().chain(instances.take(MOST_INSTANCES)).collect();
    for cast in smaller_casts(cx, &subterms) {
        let Cast(s, t, _) = *cast else { continue };
        let room = size + place(cast).size() - cast.size().min(size);
        let mut offer = |used: Tm<'a>| {
            let fits = !used.is_larger_than(room);
            if fits {
                found.push([cast, used]);
            }
            fits
        };
        for instance in &instances[..if cast.is_closed() { 1 } else { instances.len() }] {
            let enclosed = enclose(cx, cast, instance, place(cast));
            let whole = close(cx, cx.alloc(Arrow(UNNAMED, s, t)), instance);
            if let (true, Arrow(_, domain, _)) = (offer(enclosed), whole) {
                offer(cx.app(enclosed, endless(cx, domain)));
            }
            for &n in &numbers {
                let (mut used, mut ty) = (enclosed, whole);
                while let Some(next) = use_once(cx, used, ty, n).filter(|next| offer(next.0)) {
                    (used, ty) = next;
                }
            }
        }
    }
    found.sort_by_cached_key(|pair| size_of(pair));
    found
}

/// The casts among `subterms`: closed, with a part left out, and cut down to one innermost part.
fn smaller_casts<'a>(cx: Cx<'a>, subterms: &[(Tm<'a>, usize)]) -> Vec<Tm<'a>> {
    let mut casts = Vec::new();
    for (term, _) in subterms {
        let Cast(s, t, l) = **term else { continue };
        let closed = [s, t].map(|ty| close(cx, ty, &Int));
        let mut pairs = narrower(cx, closed);
        pairs.push(closed);
        for [s, t] in innermost(cx, [s, t]) {
            for open in [[s, t], [t, s]] {
                let core = open.map(|ty| close(cx, ty, &Int));
                pairs.extend([open, core]);
                if s != t {
                    pairs.push(core.map(|ty| cx.arrow(UNNAMED, ty, &Int)));
                    pairs.push(core.map(|ty| cx.arrow(UNNAMED, &Int, ty)));
                    pairs.push(core.map(|ty| cx.alloc(Forall(TYPE_VARIABLE, ty))));
                }
            }
        }
        for [s, t] in pairs {
            if !casts.iter().any(|old: &Tm<'a>| matches!(**old, Cast(a, b, _) if (a, b) == (s, t)))
            {
                casts.push(cx.alloc(Cast(s, t, l)));
            }
        }
    }
    casts
}

/// The parts of two compatible types that face each other and are no functions. They may be open.
fn innermost<'a>(cx: Cx<'a>, [s, t]: [Ty<'a>; 2]) -> Vec<[Ty<'a>; 2]> {
    match (*s.unref(), *t.unref()) {
        (Arrow(_, s1, s2), Arrow(_, t1, t2)) => {
            [innermost(cx, [t1, s1]), innermost(cx, [s2, t2])].concat()
        }
        (Forall(a, s), Forall(b, t)) => innermost(cx, [s, cx.rename(t, b, a)]),
        _ => vec![[s, t]],
    }
}

fn is_type_variable(name: Name) -> bool {
    name.to_string().starts_with(|c: char| c.is_ascii_uppercase())
}

/// `body` under binders that give the free names of `open` the type `instance` or the value 0.
fn enclose<'a>(cx: Cx<'a>, open: Tm<'a>, instance: Ty<'a>, body: Tm<'a>) -> Tm<'a> {
    let mut bound = Vec::new();
    open.free_occurrences().into_iter().fold(body, |body, name| {
        if bound.contains(&name) {
            return body;
        }
        bound.push(name);
        match is_type_variable(name) {
            true => cx.alloc(TApp(cx.alloc(TLam(name, body)), instance)),
            false => cx.let_in(name, &Int, cx.int(0), body),
        }
    })
}

/// `ty` with `instance` for its free type variables and 0 for its free variables.
fn close<'a>(cx: Cx<'a>, ty: Ty<'a>, instance: Ty<'a>) -> Ty<'a> {
    ty.free_occurrences().into_iter().fold(ty, |ty, name| {
        cx.subst(ty, name, if is_type_variable(name) { instance } else { cx.int(0) })
    })
}

/// Pairs of compatible types in which one part of `s` and `t` is left out.
fn narrower<'a>(cx: Cx<'a>, [s, t]: [Ty<'a>; 2]) -> Vec<[Ty<'a>; 2]> {
    let mut found = if matches!((s, t), (Int, Int)) { vec![] } else { vec![[&Int; 2]] };
    match (*s.unref(), *t.unref()) {
        (Arrow(x, s1, s2), Arrow(y, t1, t2)) => {
            let arrows = |[s1, t1]: [Ty<'a>; 2], [s2, t2]: [Ty<'a>; 2]| {
                [cx.arrow(x, s1, s2), cx.arrow(y, t1, t2)]
            };
            found.extend([[cx.subst(s2, x, cx.int(0)), cx.subst(t2, y, cx.int(0))], [t1, s1]]);
            found.extend(
                narrower(cx, [s1, t1]).into_iter().map(|domains| arrows(domains, [s2, t2])),
            );
            found.extend(
                narrower(cx, [s2, t2]).into_iter().map(|results| arrows([s1, t1], results)),
            );
        }
        (Forall(a, s), Forall(b, t)) => {
            found.push([cx.subst(s, a, &Int), cx.subst(t, b, &Int)]);
            let bind = |[s, t]: [Ty<'a>; 2]| [cx.alloc(Forall(a, s)), cx.alloc(Forall(b, t))];
            found.extend(narrower(cx, [s, t]).into_iter().map(bind));
        }
        _ => {}
    }
    found
}

/// Calls or instantiates `e : ty`, and gives the type of that.
fn use_once<'a>(cx: Cx<'a>, e: Tm<'a>, ty: Ty<'a>, n: i64) -> Option<(Tm<'a>, Ty<'a>)> {
    match *ty {
        Arrow(x, s, t) => {
            let argument = sample(cx, s, n);
            Some((cx.app(e, argument), cx.subst(t, x, argument)))
        }
        Forall(a, t) => Some((cx.alloc(TApp(e, &Int)), cx.subst(t, a, &Int))),
        _ => None,
    }
}

/// A term of the type `ty` that loops.
fn endless<'a>(cx: Cx<'a>, ty: Ty<'a>) -> Tm<'a> {
    let [f, i] = ["f", "i"].map(Name::short);
    let again = cx.alloc(Lam(i, &Int, cx.app(cx.var(f), cx.var(i))));
    cx.app(cx.alloc(Fix(f, cx.arrow(UNNAMED, &Int, ty), again)), cx.int(0))
}

/// The plainest term of the type `ty` that is made of `n`. That of `A` is an argument of type `A`.
fn sample<'a>(cx: Cx<'a>, ty: Ty<'a>, n: i64) -> Tm<'a> {
    let named_after = |a: Name| Name::new(&format!("_{a}"));
    match *ty {
        Bool => cx.boolean(n != 0),
        Var(a) => cx.var(named_after(a)),
        Refine(..) => cx.cast(ty.unref(), ty, LABEL, sample(cx, ty.unref(), n)),
        Arrow(x, s, t) => {
            let y = if let Var(a) = s { named_after(*a) } else { cx.fresh(Name::short("y")) };
            cx.alloc(Lam(y, s, sample(cx, cx.rename(t, x, y), n)))
        }
        Forall(a, t) => cx.alloc(TLam(a, sample(cx, t, n))),
        _ => cx.int(n),
    }
}

//! Smaller cases that need several inputs to change at once.

use std::collections::BTreeSet;

use gainsay_calculi::polarized::{Term::*, Type::*, *};
use gainsay_kit::{Name, Tree, all_steps};

use super::Case;

/// The shrinker reads each from its text and checks it, so these need not even be well-formed.
pub fn simpler<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Case<'a>> {
    let mut cases = descents(cx, case);
    cases.extend(without_names(cx, case));
    cases.extend(without_labels(cx, case));
    cases.extend(with_simpler_terms(cx, case));
    cases.extend(with_other_mains(cx, case));
    cases.into_iter().map(|case| pruned(cx, case)).collect()
}

/// The nodes that the types and the terms of the case reach.
fn reached<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Ty<'a>> {
    let mut roots = Vec::new();
    rewritten(cx, case, &[], &mut |ty| *roots.push_mut(ty), &mut |node| node);
    Ty::reachable(&roots)
}

/// The case without the type names that nothing mentions.
fn pruned<'a>(cx: Cx<'a>, case: Case<'a>) -> Case<'a> {
    let reached = reached(cx, case);
    let names: Vec<_> =
        case.signature.names.iter().copied().filter(|t| reached.contains(t)).collect();
    Case { signature: Signature { names: cx.slice(&names), ..case.signature }, ..case }
}

/// The case under other type `names`, with each type and each node of a term changed.
fn rewritten<'a>(
    cx: Cx<'a>,
    case: Case<'a>,
    names: &[Ty<'a>],
    ty: &mut dyn FnMut(Ty<'a>) -> Ty<'a>,
    node: &mut dyn FnMut(Term<'a>) -> Term<'a>,
) -> Case<'a> {
    let types: Vec<_> = case.types.iter().map(|a| ty(*a)).collect();
    let before: Vec<_> = case.before.iter().map(|&(a, b)| (ty(a), ty(b))).collect();
    let signature = case.signature.map(cx, |f| Definition { ty: ty(f.ty), ..f });
    let mut term = |m: Tm<'a>| {
        m.rewrite(cx.session, &mut |m| node(if let Anno(m, a) = m { Anno(m, ty(a)) } else { m }))
    };
    let signature = signature.map(cx, |f| Definition { body: term(f.body), ..f });
    let arguments: Vec<_> = case.arguments.iter().map(|v| term(v)).collect();
    Case {
        signature: Signature { names: cx.slice(names), ..signature },
        types: cx.slice(&types),
        term: case.term.map(term),
        arguments: cx.slice(&arguments),
        before: cx.slice(&before),
        ..case
    }
}

/// The case with `form` applied to every node of every type, definitions of names included.
/// `hidden` is a name that gives way to another type wherever it stands.
fn retyped<'a>(
    cx: Cx<'a>,
    case: Case<'a>,
    hidden: Option<(Ty<'a>, Ty<'a>)>,
    form: &dyn Fn(Type<'a>) -> Type<'a>,
    node: &mut dyn FnMut(Term<'a>) -> Term<'a>,
) -> Case<'a> {
    fn copy<'a>(
        types: Types<'a>,
        ty: Ty<'a>,
        hidden: Option<(Ty<'a>, Ty<'a>)>,
        form: &dyn Fn(Type<'a>) -> Type<'a>,
    ) -> Ty<'a> {
        match hidden {
            Some((name, other)) if name == ty => copy(types, other, None, form),
            _ => types.map(form(ty.form()), |part| copy(types, part, hidden, form)),
        }
    }
    let types = Types::new(cx.session);
    let mut change = |ty| copy(types, ty, hidden, form);
    let mut names = Vec::new();
    for &name in case.signature.names.iter().filter(|t| hidden.is_none_or(|(name, _)| name != **t))
    {
        names.push_mut(change(name)).define(change(name.expanded()));
    }
    rewritten(cx, case, &names, &mut change, node)
}

/// One name gives way to its definition, to another name, or to a small type.
fn without_names<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Case<'a>> {
    let Signature { names, types, .. } = case.signature;
    let small = [One, Plus(&[]), With(&[]), Up(types.node(One))].map(|form| types.node(form));
    let mut cases = Vec::new();
    for &name in names.iter().take(24) {
        let others =
            [name.expanded()].into_iter().chain(small).chain(names.iter().copied().take(12));
        for other in others.filter(|other| *other != name) {
            cases.push(retyped(cx, case, Some((name, other)), &|form| form, &mut |node| node));
        }
    }
    cases
}

/// One label leaves every type, record and match.
fn without_labels<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Case<'a>> {
    fn without<'a, T: Copy>(cx: Cx<'a>, items: &[(Name, T)], label: Name) -> &'a [(Name, T)] {
        cx.slice(&items.iter().copied().filter(|(l, _)| *l != label).collect::<Vec<_>>())
    }
    let mut labels = BTreeSet::new();
    for node in reached(cx, case) {
        if let Plus(fields) | With(fields) = node.head() {
            labels.extend(fields.iter().map(|(l, _)| *l));
        }
    }
    let dropped = |l| {
        let form = |form| match form {
            Plus(fields) => Plus(without(cx, fields, l)),
            With(fields) => With(without(cx, fields, l)),
            _ => form,
        };
        retyped(cx, case, None, &form, &mut |node| match node {
            Record(fields) => Record(without(cx, fields, l)),
            MatchLabel(v, arms) => MatchLabel(v, without(cx, arms, l)),
            _ => node,
        })
    };
    labels.into_iter().take(16).map(dropped).collect()
}

/// The case about corresponding parts of its types, with each term that might go with them.
fn descents<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Case<'a>> {
    let Some(first) = case.types.first() else { return Vec::new() };
    let part = |ty: Ty<'a>, place: usize| match (first.head(), ty.head()) {
        (Plus(own) | With(own), Plus(fields) | With(fields)) => field(fields, own[place].0),
        (_, Mu(..) | Nu(..)) => Some(case.signature.types.unfolding(ty)),
        (_, head) => head.parts().get(place).copied(),
    };
    let mut terms = vec![case.term];
    if let Some(term) = case.term {
        term.each_child(|child| terms.push(Some(child)));
        terms.extend(case.arguments.iter().flat_map(|v| [Some(*v), Some(cx.alloc(App(term, v)))]));
        terms.extend([&Unit, &Record(&[]), &Return(&Unit)].map(Some));
    }
    let mut cases = Vec::new();
    for place in 0..first.head().parts().len() {
        let parts: Option<Vec<_>> = case.types.iter().map(|ty| part(*ty, place)).collect();
        let Some(mut parts) = parts else { continue };
        if matches!(first.head(), Arrow(..)) && place == 0 {
            parts.reverse();
        }
        cases.extend(terms.iter().map(|&term| Case { types: cx.slice(&parts), term, ..case }));
    }
    cases
}

/// The case with one redex contracted anywhere, or with a step of its term taken.
fn with_simpler_terms<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Case<'a>> {
    let (signature, evaluator) = (case.signature, Evaluator::new(cx, case.signature));
    let mut contractions = |m: Tm<'a>| match *m {
        Defined(_, place) => vec![signature.definitions[place].body],
        _ if m.free_occurrences().is_empty() => {
            all_steps(evaluator, m.erased(cx)).iter().map(|step| step.result).collect()
        }
        _ => Vec::new(),
    };
    let mut cases = vec![Case { signature: signature.erased(cx), ..case }];
    if let Some(term) = case.term {
        for term in term.rewritten_once(cx.session, &mut contractions).into_iter().map(Some) {
            let indices = [case.index, case.index.saturating_sub(1)];
            cases.extend(indices.map(|index| Case { term, index, ..case }));
        }
    }
    for changed in signature.definitions {
        for body in changed.body.rewritten_once(cx.session, &mut contractions) {
            let put = |f: Definition<'a>| {
                if f.name == changed.name { Definition { body, ..f } } else { f }
            };
            cases.push(Case { signature: signature.map(cx, put), ..case });
        }
    }
    cases
}

/// The program whose `main` is a part of it, at a type that the program has or at a small one.
fn with_other_mains<'a>(cx: Cx<'a>, case: Case<'a>) -> Vec<Case<'a>> {
    fn gather<'a>(m: Tm<'a>, found: &mut Vec<(Tm<'a>, Ty<'a>)>) {
        if let Anno(inner, ty) = *m {
            found.push((inner, ty));
        }
        m.each_child(|child| gather(child, found));
    }
    let signature = case.signature;
    if case.term.is_some() || !case.types.is_empty() {
        return Vec::new();
    }
    let (mut mains, types) = (Vec::new(), signature.types);
    for f in signature.definitions {
        mains.push((f.body, f.ty));
        gather(f.body, &mut mains);
    }
    let is_polarized = signature.language.is_polarized();
    let mut cases = Vec::new();
    for (body, ty) in mains.into_iter().take(60) {
        let is_value = is_polarized && ty.is_positive();
        let (body, ty) =
            if is_value { (cx.alloc(Return(body)), types.node(Up(ty))) } else { (body, ty) };
        let mut variants = vec![(body, ty)];
        // A constructor and its type must shrink together.
        body.each_child(|part| variants.extend(ty.head().parts().into_iter().map(|ty| (part, ty))));
        let small = if is_polarized { types.node(Up(types.node(One))) } else { types.node(One) };
        let end = if is_polarized { &Return(&Unit) } else { &Unit };
        variants.push((with_results(cx, body, end), small));
        for (body, ty) in variants {
            let main = Definition { name: Signature::MAIN, ty, body };
            let put = |f: Definition<'a>| if f.name == main.name { main } else { f };
            cases.push(Case { signature: signature.map(cx, put), ..case });
            let mut to_main = |m| if let Defined(..) = m { Defined(main.name, 0) } else { m };
            let alone = Definition { body: body.rewrite(cx.session, &mut to_main), ..main };
            let signature = Signature { definitions: cx.slice(&[alone]), ..signature };
            cases.push(Case { signature, ..case });
        }
    }
    cases
}

/// `body` with `end` in each of its tail positions.
fn with_results<'a>(cx: Cx<'a>, body: Tm<'a>, end: Tm<'a>) -> Tm<'a> {
    if body.subject().is_none() && !matches!(body, Let(..)) {
        return end;
    }
    let mut is_subject = true;
    cx.alloc(body.map_children(cx.session, |part| match std::mem::take(&mut is_subject) {
        true => part,
        false => with_results(cx, part, end),
    }))
}

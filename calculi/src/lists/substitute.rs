//! The substitution of `stlc-sub`, spelled out on names, and the rewrite `B` that tests it.

use gainsay_kit::{Name, Semantics, Tree};

use super::rule::*;
use super::{Cx, Model, Paper, Term::*, Tm};

/// What is claimed of a well-typed term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    /// P-Step: it is a value, or has one step, which keeps its type.
    Step,
    /// P-Rewrite: `B` keeps its type and its answer.
    Rewrite,
}

/// `M[x := N]`. The first rule that fits applies.
pub trait Substitution: Sync {
    /// `m[x := n]`.
    fn substitute<'a>(&self, cx: Cx<'a>, m: Tm<'a>, x: Name, n: Tm<'a>) -> Tm<'a> {
        let rules = cx.rules.substitution;
        let (rule, result) = match *m {
            Var(y) if rules.s_var(y, x) => (S_VAR, n),
            Lam(y, ..) if y == x => (S_SHADOW, m),
            Lam(y, a, body) => {
                let z = fresh(y, &rules.avoided(x, y, body));
                (
                    S_ABS,
                    cx.alloc(Lam(z, a, rules.substitute(cx, rules.renamed(cx, body, y, z), x, n))),
                )
            }
            App(m1, m2) => {
                (S_APP, rules.s_app(cx, [m1, m2].map(|part| rules.substitute(cx, part, x, n))))
            }
            _ => (S_OTHER, m),
        };
        // Sharing hides how fast a term grows, so each copy is charged to the case's memory.
        if rule == S_VAR {
            n.rewrite(cx.session, &mut |node| node);
        }
        cx.fire(rule);
        result
    }

    /// S-Var: whether the variable `y` is replaced, where `x` is to be.
    fn s_var(&self, y: Name, x: Name) -> bool {
        y == x
    }

    /// The `S` of S-Abs: `x`, `y`, and every name in the body. It lacks the names of `N`.
    fn avoided(&self, x: Name, y: Name, body: Tm<'_>) -> Vec<Name> {
        names(body, vec![x, y])
    }

    /// The `M'` of S-Abs: the body with every `y`, binders included, spelled `z`.
    fn renamed<'a>(&self, cx: Cx<'a>, body: Tm<'a>, y: Name, z: Name) -> Tm<'a> {
        body.rewrite(cx.session, &mut |node| match node {
            Var(name) if name == y => Var(z),
            Lam(name, a, inner) if name == y => Lam(z, a, inner),
            other => other,
        })
    }

    /// S-App, given the two parts after substitution.
    fn s_app<'a>(&self, cx: Cx<'a>, [m1, m2]: [Tm<'a>; 2]) -> Tm<'a> {
        cx.alloc(App(m1, m2))
    }
}

impl Substitution for Paper {}

/// `found`, and every name in `term`, bound or free.
pub(super) fn names(term: Tm<'_>, mut found: Vec<Name>) -> Vec<Name> {
    if let Var(name) | Lam(name, ..) = *term
        && !found.contains(&name)
    {
        found.push(name);
    }
    term.each_child(|child| found = names(child, std::mem::take(&mut found)));
    found
}

/// Redex's `variable-not-in`: `y`, or else its stem and the least number that no like name has.
fn fresh(y: Name, avoided: &[Name]) -> Name {
    if !avoided.contains(&y) {
        return y;
    }
    let without_digits = |text: &str| text.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let mut stem = y.to_string();
    stem.truncate(without_digits(&stem));
    let alike = avoided.iter().map(Name::to_string).filter(|text| text.starts_with(&stem));
    let taken: Vec<usize> =
        alike.filter_map(|text| text[without_digits(&text)..].parse().ok()).collect();
    let number =
        (1..=taken.len()).find(|number| !taken.contains(number)).unwrap_or(taken.len() + 1);
    Name::new(&format!("{stem}{number}"))
}

/// `B(term)`: contracts the redexes that the text has, under lambdas too. It sets `contracted` if
/// B-Beta fires, and gives up if the result outgrows the session.
pub fn rewrite<'a>(model: Model<'a>, term: Tm<'a>, contracted: &mut bool) -> Option<Tm<'a>> {
    let cx = model.cx;
    let mut b = |part| rewrite(model, part, contracted);
    let result = match *term {
        App(&Lam(x, _, m), n) if model.is_value(n) || matches!(n, Var(_)) => {
            let (m, n) = (b(m)?, b(n)?);
            *contracted = true;
            cx.rules.substitution.substitute(cx, m, x, n)
        }
        Lam(x, a, m) => cx.alloc(Lam(x, a, b(m)?)),
        App(m, n) => model.app(b(m)?, b(n)?),
        _ => term,
    };
    (!cx.is_exhausted()).then_some(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fresh_names_are_those_of_redex() {
        let fresh = |y, avoided: &[&str]| {
            fresh(Name::new(y), &avoided.iter().map(|n| Name::new(n)).collect::<Vec<_>>())
        };
        assert_eq!(fresh("a", &["b"]), Name::new("a"));
        assert_eq!(fresh("a", &["a"]), Name::new("a1"));
        assert_eq!(fresh("a1", &["a1", "ab2"]), Name::new("a3"));
    }
}

//! Term dynamism `E <= E'`: a decidable part of the paper's logic, without beta and eta.

use std::mem::discriminant;

use gainsay_kit::Rule;
use rustc_hash::FxHashMap;

use super::annotate::{Annotated, annotate};
use super::rule::*;
use super::{Cx, Form::*, Paper, Tm, TypeEnv};

/// The rules of `E <= E'`, without their premises about parts.
pub trait TermDynamism: Sync {
    /// ErrBot: `err <= E'`.
    fn err_bot(&self, left: Tm<'_>, _right: Tm<'_>) -> bool {
        matches!(left.form, Error(_))
    }

    /// Whether `rule` asks that the types of its two sides be related. Every rule does.
    fn needs_related_types(&self, _rule: Rule) -> bool {
        true
    }
}

impl TermDynamism for Paper {}

/// `left <= right`, for `gtt` terms that are well-typed in their environments.
pub fn is_term_below<'a>(
    cx: Cx<'a>,
    (left_env, left): (TypeEnv<'a>, Tm<'a>),
    (right_env, right): (TypeEnv<'a>, Tm<'a>),
) -> bool {
    let left = cx.alloc(annotate(cx, left_env, None, left));
    let right = cx.alloc(annotate(cx, right_env, None, right));
    cx.is_below(left.ty, right.ty) && Search { cx, known: FxHashMap::default() }.holds(left, right)
}

type Node<'a> = &'a Annotated<'a>;

struct Search<'a> {
    cx: Cx<'a>,
    known: FxHashMap<[*const Annotated<'a>; 2], bool>,
}

fn is_cast(node: Node<'_>) -> bool {
    matches!(node.term.form, Up(..) | Down(..))
}

impl<'a> Search<'a> {
    fn holds(&mut self, left: Node<'a>, right: Node<'a>) -> bool {
        // The rules overlap only at casts.
        if !is_cast(left) && !is_cast(right) {
            return self.derive(left, right);
        }
        let key = [left, right].map(std::ptr::from_ref);
        self.known.get(&key).copied().unwrap_or_else(|| {
            let holds = self.derive(left, right);
            self.known.insert(key, holds);
            holds
        })
    }

    fn derive(&mut self, left: Node<'a>, right: Node<'a>) -> bool {
        let (cx, rules) = (self.cx, self.cx.rules.term_dynamism);
        let has_related_types = cx.is_below(left.ty, right.ty);
        let mut by = |rule, fits: bool, premises: &dyn Fn(&mut Self) -> bool| {
            fits && (has_related_types || !rules.needs_related_types(rule)) && premises(self) && {
                cx.fire(rule);
                true
            }
        };
        let without_left_cast = |search: &mut Self| search.holds(&left.parts[0], right);
        let without_right_cast = |search: &mut Self| search.holds(left, &right.parts[0]);
        by(ERR_BOT, rules.err_bot(left.term, right.term), &|_| true)
            || by(CONG, have_same_form(left, right), &|search| {
                left.parts.iter().zip(right.parts).all(|(l, r)| search.holds(l, r))
            })
            || by(UP_L, matches!(left.term.form, Up(..)), &without_left_cast)
            || by(DN_L, matches!(left.term.form, Down(..)), &without_left_cast)
            || by(UP_R, matches!(right.term.form, Up(..)), &without_right_cast)
            || by(DN_R, matches!(right.term.form, Down(..)), &without_right_cast)
    }
}

fn have_same_form(left: Node<'_>, right: Node<'_>) -> bool {
    match (&left.term.form, &right.term.form) {
        (Var(x), Var(y)) => left.binder == right.binder && (left.binder.is_some() || x == y),
        (Truth(p), Truth(q)) => p == q,
        (l, r) => discriminant(l) == discriminant(r) && !is_cast(left),
    }
}

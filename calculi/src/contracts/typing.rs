//! Well-formed types, compatibility, and the typing of source programs. There is no subsumption.

use gainsay_kit::{Alpha, Diagnostic, Name};

use super::rule::*;
use super::{Cx, Entry, NONZERO, Op, Paper, Scope, Term::*, Tm, Ty, UnaryOp};

type Checked<'a> = Result<Ty<'a>, Diagnostic>;
type Formed = Result<(), Diagnostic>;

/// Arguments are copied into types, so a short program can have a huge one.
const MAX_TYPE_NODES: usize = 1 << 20;

/// What a [`Diagnostic`] names in place of a rule when a type is too large to work with.
pub const SIZE_LIMIT: &str = "size limit";

/// The source type of `e` under the rules in force.
pub fn type_of<'a>(cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>) -> Checked<'a> {
    let rules = cx.rules.typing;
    match *e {
        Var(x) => cx.derive(T_VAR, e, || rules.t_var(cx, g, x)),
        Const(k) => cx.derive(T_CONST, e, || Ok(k.ty())),
        Unary(op, operand) => cx.derive(T_OP, e, || rules.t_unary_op(cx, g, op, operand)),
        Binary(op, left, right) => cx.derive(T_OP, e, || rules.t_op(cx, g, op, left, right)),
        If(test, yes, no) => cx.derive(T_IF, e, || rules.t_if(cx, g, test, yes, no)),
        Lam(x, s, body) => cx.derive(T_ABS, e, || rules.t_abs(cx, g, x, s, body)),
        Fix(f, t, lambda) => cx.derive(T_FIX, e, || rules.t_fix(cx, g, f, t, lambda)),
        App(function, argument) => cx.derive(T_APP, e, || rules.t_app(cx, g, function, argument)),
        TLam(a, body) => cx.derive(T_TABS, e, || rules.t_tabs(cx, g, a, body)),
        TApp(function, s) => cx.derive(T_TAPP, e, || rules.t_tapp(cx, g, function, s)),
        Cast(s, t, _) => cx.derive(T_CAST, e, || rules.t_cast(cx, g, s, t)),
        Waiting(t, body, _) => cx.derive(T_WCHECK, e, || rules.t_wcheck(cx, g, t, body)),
        Active(..) | Blame(_) => Err(cx.error(e, || "only a run can make this term".into())),
        Int | Bool | Arrow(..) | Forall(..) | Refine(..) => {
            Err(cx.error(e, || "expected a term, found a type".into()))
        }
    }
}

/// Checks that `t` is well-formed under the rules in force.
pub fn well_formed<'a>(cx: Cx<'a>, g: Scope<'a>, t: Ty<'a>) -> Formed {
    let rules = cx.rules.typing;
    let derive = |rule, premises: &dyn Fn() -> Formed| {
        cx.derive(rule, t, || premises().map(|()| "type")).map(drop)
    };
    match *t {
        Int | Bool => derive(WF_BASE, &|| Ok(())),
        Var(a) => derive(WF_TVAR, &|| rules.wf_tvar(cx, g, a)),
        Arrow(x, s, body) => derive(WF_FUN, &|| rules.wf_fun(cx, g, x, s, body)),
        Forall(a, body) => derive(WF_FORALL, &|| rules.wf_forall(cx, g, a, body)),
        Refine(x, refined, p) => derive(WF_REFINE, &|| rules.wf_refine(cx, g, x, refined, p)),
        _ => Err(cx.error(t, || "expected a type, found a term".into())),
    }
}

/// Checks that each type of `g` is well-formed under the entries to its left.
pub fn check_scope<'a>(cx: Cx<'a>, g: Scope<'a>) -> Formed {
    let mut left = Scope::EMPTY;
    for (name, entry) in g.outermost_first() {
        if let Entry::Variable(t) = entry {
            well_formed(cx, left, t)?;
        }
        left = left.with(cx, name, entry);
    }
    Ok(())
}

/// The rules of well-formedness, compatibility and source typing.
pub trait Typing: Sync {
    /// WF_TVar: `A` is in scope.
    fn wf_tvar<'a>(&self, cx: Cx<'a>, g: Scope<'a>, a: Name) -> Formed {
        cx.require(matches!(g.get(a), Some(Entry::TypeVariable)), &a, || {
            format!("the type variable `{a}` is not in scope")
        })
    }

    /// WF_Fun: `S` is well-formed and, with `x:S`, so is `T`.
    fn wf_fun<'a>(&self, cx: Cx<'a>, g: Scope<'a>, x: Name, s: Ty<'a>, t: Ty<'a>) -> Formed {
        well_formed(cx, g, s)?;
        let (g, _, t) = g.enter(cx, x, Entry::Variable(s), t);
        well_formed(cx, g, t)
    }

    /// WF_Forall: with `A`, `T` is well-formed.
    fn wf_forall<'a>(&self, cx: Cx<'a>, g: Scope<'a>, a: Name, t: Ty<'a>) -> Formed {
        let (g, _, t) = g.enter(cx, a, Entry::TypeVariable, t);
        well_formed(cx, g, t)
    }

    /// Whether `{x:T | p}` can be formed over `t`. Any type can be refined.
    fn can_refine(&self, _t: Ty<'_>) -> bool {
        true
    }

    /// WF_Refine: `T` is well-formed and, with `x:T`, `p : Bool`.
    fn wf_refine<'a>(&self, cx: Cx<'a>, g: Scope<'a>, x: Name, t: Ty<'a>, p: Tm<'a>) -> Formed {
        well_formed(cx, g, t)?;
        cx.require(cx.rules.typing.can_refine(t), t, || format!("`{t}` cannot be refined"))?;
        let (g, _, p) = g.enter(cx, x, Entry::Variable(t), p);
        check(cx, g, p, &Bool)
    }

    /// The C_ rules: `s` and `t` are equal once every refinement is erased.
    fn compatible<'a>(&self, cx: Cx<'a>, alpha: &mut Alpha, s: Ty<'a>, t: Ty<'a>) -> bool {
        let parts = |alpha: &mut Alpha, s, t| cx.rules.typing.compatible(cx, alpha, s, t);
        let (rule, holds) = match (*s, *t) {
            (Refine(_, s, _), _) => (C_REFINE_L, parts(alpha, s, t)),
            (_, Refine(_, t, _)) => (C_REFINE_R, parts(alpha, s, t)),
            (Int, Int) | (Bool, Bool) => (C_BASE, true),
            (Var(a), Var(b)) => (C_TVAR, alpha.same_name(a, b)),
            (Arrow(_, s1, s2), Arrow(_, t1, t2)) => {
                (C_FUN, parts(alpha, s1, t1) && parts(alpha, s2, t2))
            }
            (Forall(a, s), Forall(b, t)) => {
                (C_FORALL, alpha.binding([(a, b)], |alpha| parts(alpha, s, t)))
            }
            _ => return false,
        };
        if holds {
            cx.fire(rule);
        }
        holds
    }

    /// The types of the two operands of `op`.
    fn operand_types(&self, op: Op) -> [Ty<'static>; 2] {
        [op.operand_base(), if op.divides() { NONZERO } else { op.operand_base() }]
    }

    /// T_Var: `x` has its declared type.
    fn t_var<'a>(&self, cx: Cx<'a>, g: Scope<'a>, x: Name) -> Checked<'a> {
        match g.get(x) {
            Some(Entry::Variable(t)) => Ok(t),
            _ => Err(cx.error(&x, || format!("`{x}` is not in scope"))),
        }
    }

    /// T_Op, for one operand.
    fn t_unary_op<'a>(&self, cx: Cx<'a>, g: Scope<'a>, op: UnaryOp, e: Tm<'a>) -> Checked<'a> {
        check(cx, g, e, op.operand_type())?;
        Ok(&Bool)
    }

    /// T_Op, for two.
    fn t_op<'a>(&self, cx: Cx<'a>, g: Scope<'a>, op: Op, e1: Tm<'a>, e2: Tm<'a>) -> Checked<'a> {
        let [t1, t2] = cx.rules.typing.operand_types(op);
        check(cx, g, e1, t1)?;
        check(cx, g, e2, t2)?;
        Ok(op.result_type())
    }

    /// T_If: `e : Bool`, `e1 : T` and `e2 : T` give `if e then e1 else e2 : T`.
    fn t_if<'a>(&self, cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>, e1: Tm<'a>, e2: Tm<'a>) -> Checked<'a> {
        check(cx, g, e, &Bool)?;
        let t = type_of(cx, g, e1)?;
        check(cx, g, e2, t)?;
        Ok(t)
    }

    /// T_Abs: `S` well-formed and, with `x:S`, `e : T` give `\x:S. e : (x:S) -> T`.
    fn t_abs<'a>(&self, cx: Cx<'a>, g: Scope<'a>, x: Name, s: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        well_formed(cx, g, s)?;
        let (g, x, e) = g.enter(cx, x, Entry::Variable(s), e);
        Ok(cx.arrow(x, s, type_of(cx, g, e)?))
    }

    /// T_Fix: `T` well-formed and, with `f:T`, `e : T` give `fix f:T. e : T`.
    fn t_fix<'a>(&self, cx: Cx<'a>, g: Scope<'a>, f: Name, t: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        well_formed(cx, g, t)?;
        let (g, _, e) = g.enter(cx, f, Entry::Variable(t), e);
        check(cx, g, e, t)?;
        Ok(t)
    }

    /// T_App: `e : (x:S) -> T` and `e' : S` give `e e' : T[x := e']`.
    fn t_app<'a>(&self, cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>, argument: Tm<'a>) -> Checked<'a> {
        let (x, s, t) = function_parts(cx, g, e)?;
        check(cx, g, argument, s)?;
        instantiate(cx, t, x, argument)
    }

    /// T_TAbs: with `A`, `e : T` gives `/\A. e : forall A. T`.
    fn t_tabs<'a>(&self, cx: Cx<'a>, g: Scope<'a>, a: Name, e: Tm<'a>) -> Checked<'a> {
        let (g, a, e) = g.enter(cx, a, Entry::TypeVariable, e);
        Ok(cx.alloc(Forall(a, type_of(cx, g, e)?)))
    }

    /// T_TApp: `e : forall A. T` and `S` well-formed give `e [S] : T[A := S]`.
    fn t_tapp<'a>(&self, cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>, s: Ty<'a>) -> Checked<'a> {
        let found = type_of(cx, g, e)?;
        let Forall(a, t) = *found else {
            return Err(cx.error(e, || format!("expected a `forall` type, found `{found}`")));
        };
        well_formed(cx, g, s)?;
        instantiate(cx, t, a, s)
    }

    /// T_Cast: `S` and `T` well-formed and compatible give `<S => T>^l : S -> T`.
    fn t_cast<'a>(&self, cx: Cx<'a>, g: Scope<'a>, s: Ty<'a>, t: Ty<'a>) -> Checked<'a> {
        well_formed(cx, g, s)?;
        well_formed(cx, g, t)?;
        require_compatible(cx, s, t)?;
        Ok(cx.alloc(Arrow(super::UNNAMED, s, t)))
    }

    /// T_WCheck: `{x:T | p}` well-formed and `e : T` give `<<{x:T | p}, e>>^l : {x:T | p}`.
    fn t_wcheck<'a>(&self, cx: Cx<'a>, g: Scope<'a>, checked: Ty<'a>, e: Tm<'a>) -> Checked<'a> {
        well_formed(cx, g, checked)?;
        check(cx, g, e, refined(cx, checked)?)?;
        Ok(checked)
    }
}

impl Typing for Paper {}

fn check<'a>(cx: Cx<'a>, g: Scope<'a>, e: Tm<'a>, wanted: Ty<'a>) -> Formed {
    cx.require_type(e, type_of(cx, g, e)?, wanted)
}

/// The `T` of `{x:T | p}`.
pub(super) fn refined<'a>(cx: Cx<'a>, checked: Ty<'a>) -> Checked<'a> {
    let Refine(_, t, _) = *checked else {
        return Err(cx.error(checked, || "a check needs a refinement".into()));
    };
    Ok(t)
}

pub(super) fn require_compatible<'a>(cx: Cx<'a>, s: Ty<'a>, t: Ty<'a>) -> Formed {
    cx.require(cx.rules.typing.compatible(cx, &mut Alpha::default(), s, t), t, || {
        format!("`{s}` and `{t}` are not compatible")
    })
}

/// The `x`, `S` and `T` of `e : (x:S) -> T`.
pub(super) fn function_parts<'a>(
    cx: Cx<'a>,
    g: Scope<'a>,
    e: Tm<'a>,
) -> Result<(Name, Ty<'a>, Ty<'a>), Diagnostic> {
    match type_of(cx, g, e)? {
        &Arrow(x, s, t) => Ok((x, s, t)),
        found => Err(cx.error(e, || format!("expected a function type, found `{found}`"))),
    }
}

/// `t[x := with]`
pub(super) fn instantiate<'a>(cx: Cx<'a>, t: Ty<'a>, x: Name, with: Tm<'a>) -> Checked<'a> {
    let instance = cx.subst(t, x, with);
    let fits = std::ptr::eq(instance, t) || !instance.is_larger_than(MAX_TYPE_NODES);
    cx.require(fits, with, || format!("the type has more than {MAX_TYPE_NODES} nodes"))
        .map_err(|error| error.in_rule(SIZE_LIMIT))?;
    Ok(instance)
}

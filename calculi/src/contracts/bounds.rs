//! The certifier's table of differences between variables, in exact arithmetic.

use std::ops::RangeInclusive;

use gainsay_kit::Name;

use super::{Constant, Cx, Op, Term::*, Tm, UnaryOp};

const MIN: i128 = i64::MIN as i128;
const MAX: i128 = i64::MAX as i128;

/// A variable plus an offset, or zero plus an offset.
type Side = (Option<Name>, i128);

/// The least known `c` with `a - b <= c`, for every two of the variables and zero.
pub(super) struct Bounds<'a> {
    cx: Cx<'a>,
    /// The variables that a fact has bounded, after `None` for zero.
    names: Vec<Option<Name>>,
    /// Row by row, closed under transitivity.
    table: Vec<i128>,
    absurd: bool,
}

impl<'a> Bounds<'a> {
    /// Goes through `facts` once, in order.
    pub fn of(cx: Cx<'a>, facts: &[Tm<'a>]) -> Bounds<'a> {
        let mut bounds = Bounds { cx, names: vec![None], table: vec![0], absurd: false };
        for fact in facts {
            match **fact {
                _ if bounds.absurd => break,
                Const(Constant::Bool(false)) => bounds.absurd = true,
                Unary(UnaryOp::Prime, t) => bounds.learn(Op::AtLeast, t, &Const(Constant::Int(2))),
                Binary(op, left, right) => bounds.learn(op, left, right),
                _ => {}
            }
        }
        bounds
    }

    /// Whether no numbers meet the facts.
    pub fn is_absurd(&self) -> bool {
        self.absurd
    }

    /// The numbers that `x` can be.
    pub fn range(&self, x: Name) -> RangeInclusive<i128> {
        -self.bound(None, Some(x))..=self.bound(Some(x), None)
    }

    /// Whether the table has the constraints of `p`, or stronger ones.
    pub fn implies(&self, p: Tm<'a>) -> bool {
        let Binary(op, left, right) = *p else { return false };
        let Some((a, b)) = self.side(left).zip(self.side(right)) else { return false };
        let has = |(a, i): Side, (b, j): Side, gap| self.bound(a, b) <= j - i - gap;
        match op {
            Op::Less => has(a, b, 1),
            Op::AtMost => has(a, b, 0),
            Op::Greater => has(b, a, 1),
            Op::AtLeast => has(b, a, 0),
            Op::Equal => has(a, b, 0) && has(b, a, 0),
            Op::Unequal => has(a, b, 1) || has(b, a, 1),
            _ => false,
        }
    }

    fn learn(&mut self, op: Op, left: Tm<'a>, right: Tm<'a>) {
        let Some((a, b)) = self.side(left).zip(self.side(right)) else { return };
        match op {
            Op::Less => self.add(a, b, 1),
            Op::AtMost => self.add(a, b, 0),
            Op::Greater => self.add(b, a, 1),
            Op::AtLeast => self.add(b, a, 0),
            Op::Equal => {
                self.add(a, b, 0);
                self.add(b, a, 0);
            }
            _ => {}
        }
    }

    fn side(&self, term: Tm<'a>) -> Option<Side> {
        let (x, offset) = match *term {
            Const(Constant::Int(n)) => return Some((None, n.into())),
            Var(x) => return Some((Some(x), 0)),
            Binary(Op::Add, &Var(x), &Const(Constant::Int(c))) => (x, i128::from(c)),
            Binary(Op::Subtract, &Var(x), &Const(Constant::Int(c))) => (x, -i128::from(c)),
            _ => return None,
        };
        self.cx.rules.subtyping.is_side(self.range(x), offset).then_some((Some(x), offset))
    }

    fn place(&self, name: Option<Name>) -> Option<usize> {
        self.names.iter().position(|known| *known == name)
    }

    /// The least known `c` with `a - b <= c`. A variable with no place has the whole range.
    fn bound(&self, a: Option<Name>, b: Option<Name>) -> i128 {
        if a == b {
            return 0;
        }
        let (row, above) = self.place(a).map_or((0, MAX), |row| (row, 0));
        let (column, below) = self.place(b).map_or((0, -MIN), |column| (column, 0));
        above + self.table[row * self.names.len() + column] + below
    }

    /// Adds `a + i + gap <= b + j`.
    fn add(&mut self, (a, i): Side, (b, j): Side, gap: i128) {
        let c = j - i - gap;
        self.absurd |= self.bound(b, a) + c < 0;
        if self.absurd || self.bound(a, b) <= c {
            return;
        }
        let mut names = self.names.clone();
        names.extend([a, b].into_iter().filter(|name| self.place(*name).is_none()));
        let into: Vec<_> = names.iter().map(|from| self.bound(*from, a)).collect();
        let onward: Vec<_> = names.iter().map(|to| self.bound(b, *to)).collect();
        let mut table = Vec::with_capacity(names.len() * names.len());
        for (from, into) in names.iter().zip(into) {
            let row = names.iter().zip(&onward);
            table.extend(row.map(|(to, onward)| self.bound(*from, *to).min(into + c + onward)));
        }
        (self.names, self.table) = (names, table);
    }
}

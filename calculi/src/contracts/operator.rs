//! Constants and the operators on them.

use gainsay_kit::Datum;

use super::{Term, Ty};

/// `k`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// An integer, which wraps at 64 bits.
    Int(i64),
    /// `true` or `false`.
    Bool(bool),
}

/// An operator with two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
    /// `==`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
    /// `&&`
    And,
    /// `||`
    Or,
    /// `<->`
    Iff,
}

/// An operator with one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    /// `not`
    Not,
    /// `prime?`
    Prime,
    /// `odd?`
    Odd,
}

impl Constant {
    /// `Int` or `Bool`.
    pub fn ty(self) -> Ty<'static> {
        match self {
            Constant::Int(_) => &Term::Int,
            Constant::Bool(_) => &Term::Bool,
        }
    }

    pub(super) fn datum(self) -> Datum {
        match self {
            Constant::Int(n) => Datum::Int(n),
            Constant::Bool(b) => Datum::Bool(b),
        }
    }
}

impl Op {
    /// Every operator.
    pub const ALL: [Op; 14] = {
        use Op::*;
        [
            Add, Subtract, Multiply, Divide, Remainder, Equal, Unequal, Less, AtMost, Greater,
            AtLeast, And, Or, Iff,
        ]
    };

    pub(super) fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||", "<->"]
            [self as usize]
    }

    /// Higher binds tighter.
    pub(super) fn precedence(self) -> u8 {
        [5, 5, 6, 6, 6, 4, 4, 4, 4, 4, 4, 3, 2, 1][self as usize]
    }

    /// Whether it compares two integers.
    pub fn is_comparison(self) -> bool {
        self.precedence() == Op::Equal.precedence()
    }

    /// Whether it is undefined when its right operand is 0.
    pub fn divides(self) -> bool {
        matches!(self, Op::Divide | Op::Remainder)
    }

    /// The base type of both operands.
    pub fn operand_base(self) -> Ty<'static> {
        if matches!(self, Op::And | Op::Or | Op::Iff) { &Term::Bool } else { &Term::Int }
    }

    /// The type of the result.
    pub fn result_type(self) -> Ty<'static> {
        if self.precedence() > Op::Equal.precedence() { &Term::Int } else { &Term::Bool }
    }

    /// `left op right`, where that is defined.
    pub fn apply(self, left: Constant, right: Constant) -> Option<Constant> {
        use Constant::{Bool, Int};
        Some(match (self, left, right) {
            (Op::Add, Int(a), Int(b)) => Int(a.wrapping_add(b)),
            (Op::Subtract, Int(a), Int(b)) => Int(a.wrapping_sub(b)),
            (Op::Multiply, Int(a), Int(b)) => Int(a.wrapping_mul(b)),
            (Op::Divide, Int(a), Int(b)) if b != 0 => Int(a.wrapping_div(b)),
            (Op::Remainder, Int(a), Int(b)) if b != 0 => Int(a.wrapping_rem(b)),
            (Op::Equal, Int(a), Int(b)) => Bool(a == b),
            (Op::Unequal, Int(a), Int(b)) => Bool(a != b),
            (Op::Less, Int(a), Int(b)) => Bool(a < b),
            (Op::AtMost, Int(a), Int(b)) => Bool(a <= b),
            (Op::Greater, Int(a), Int(b)) => Bool(a > b),
            (Op::AtLeast, Int(a), Int(b)) => Bool(a >= b),
            (Op::And, Bool(a), Bool(b)) => Bool(a && b),
            (Op::Or, Bool(a), Bool(b)) => Bool(a || b),
            (Op::Iff, Bool(a), Bool(b)) => Bool(a == b),
            _ => return None,
        })
    }
}

impl UnaryOp {
    pub(super) fn symbol(self) -> &'static str {
        ["not", "prime?", "odd?"][self as usize]
    }

    /// The type of the operand. The result is a `Bool`.
    pub fn operand_type(self) -> Ty<'static> {
        if self == UnaryOp::Not { &Term::Bool } else { &Term::Int }
    }

    /// `op operand`, where that is defined.
    pub fn apply(self, operand: Constant) -> Option<Constant> {
        Some(Constant::Bool(match (self, operand) {
            (UnaryOp::Not, Constant::Bool(b)) => !b,
            (UnaryOp::Prime, Constant::Int(n)) => u64::try_from(n).is_ok_and(is_prime),
            (UnaryOp::Odd, Constant::Int(n)) => n % 2 != 0,
            _ => return None,
        }))
    }
}

/// The Miller-Rabin test, which the first twelve primes make exact on 64 bits.
fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if let Some(&factor) = BASES.iter().find(|base| n.is_multiple_of(**base)) {
        return n == factor;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    BASES.iter().all(|&base| {
        let power = (0..=odd.ilog2()).rev().fold(1, |power, bit| {
            times(times(power, power), if odd >> bit & 1 == 1 { base } else { 1 })
        });
        let squares = std::iter::successors(Some(power), |&x| Some(times(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[cfg(test)]
mod tests {
    use super::is_prime;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..20_000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
        assert!(is_prime((1 << 61) - 1));
    }
}

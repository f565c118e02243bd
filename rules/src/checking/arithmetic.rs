//! Computed numbers: exact, and then wrapped.

use super::engine::{Engine, Halt};
use crate::grammar::{Comparison, Kind, Operator, ProductionId};
use crate::lowering::Arithmetic;
use crate::terms::Term;

/// `Ok(None)` is undefined. A value past 128 bits is unknown.
type Exact = Result<Option<i128>, Halt>;

impl<'a> Engine<'a> {
    fn is_natural(&self, head: ProductionId) -> bool {
        self.grammar[self.grammar[head].sort].kind == Kind::Naturals
    }

    fn exactly(&self, sum: &Arithmetic, args: &[Term<'a>], wraps: bool) -> Exact {
        let (operator, operands) = match sum {
            Arithmetic::Literal(number) => return Ok(Some(*number)),
            Arithmetic::Argument(place) => {
                let (bits, is_natural) = (args[*place].value(), self.is_natural(args[*place].head));
                return Ok(Some(if is_natural {
                    i128::from(bits)
                } else {
                    i128::from(bits as i64)
                }));
            }
            Arithmetic::Apply(operator, operands) => (*operator, operands),
        };
        let mut values = [0; 2];
        for (value, operand) in values.iter_mut().zip(operands) {
            let Some(known) = self.exactly(operand, args, wraps)? else { return Ok(None) };
            *value = known;
        }
        apply(operator, values, wraps)
    }

    /// The number with the head `head` that `sum` comes to.
    pub(super) fn compute(
        &self,
        sum: &Arithmetic,
        args: &[Term<'a>],
        head: ProductionId,
    ) -> Result<Option<Term<'a>>, Halt> {
        let is_natural = self.is_natural(head);
        let value = match self.exactly(sum, args, false) {
            Err(_) if keeps_low_bits(sum, is_natural) => self.exactly(sum, args, true)?,
            exact => exact?.filter(|&value| value >= 0 || !is_natural),
        };
        Ok(value.map(|value| self.terms.number(head, value as u64)))
    }

    pub(super) fn compare(
        &self,
        sides: &[Arithmetic],
        args: &[Term<'a>],
        comparison: Comparison,
    ) -> Result<bool, Halt> {
        let sides = (self.exactly(&sides[0], args, false)?, self.exactly(&sides[1], args, false)?);
        let (Some(left), Some(right)) = sides else { return Ok(false) };
        Ok(match comparison {
            Comparison::Less => left < right,
            Comparison::AtMost => left <= right,
            Comparison::Greater => left > right,
            Comparison::AtLeast => left >= right,
        })
    }
}

/// Whether wrapping on the way gives the same 64 bits as wrapping at the end, and the same sign.
fn keeps_low_bits(sum: &Arithmetic, is_natural: bool) -> bool {
    let Arithmetic::Apply(operator, operands) = sum else { return true };
    let is_safe = match operator {
        Operator::Add | Operator::Multiply => true,
        Operator::Subtract | Operator::Negate => !is_natural,
        _ => false,
    };
    is_safe && operands.iter().all(|operand| keeps_low_bits(operand, is_natural))
}

fn apply(operator: Operator, [a, b]: [i128; 2], wraps: bool) -> Exact {
    let (value, has_overflowed) = match operator {
        Operator::Add => a.overflowing_add(b),
        Operator::Subtract => a.overflowing_sub(b),
        Operator::Multiply => a.overflowing_mul(b),
        Operator::Negate => a.overflowing_neg(),
        Operator::Min => (a.min(b), false),
        Operator::Max => (a.max(b), false),
        Operator::Divide | Operator::Modulo | Operator::Quotient => {
            if b == 0 {
                return Ok(None);
            }
            let ((quotient, has_overflowed), rest) = (a.overflowing_div(b), a.wrapping_rem(b));
            let is_rounded_up = rest != 0 && (rest < 0) != (b < 0);
            let value = match operator {
                Operator::Divide if is_rounded_up => quotient - 1,
                Operator::Modulo if is_rounded_up => rest + b,
                Operator::Modulo => rest,
                _ => quotient,
            };
            (value, has_overflowed)
        }
    };
    if has_overflowed && !wraps { Err(Halt::Fuel) } else { Ok(Some(value)) }
}

//! What is drawn once for a case, so that cases differ in kind and not only in detail.

use gainsay_kit::Choices;

/// Each share is in sixteenths.
#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Whether it makes only the choices that the rules have, and each once. An enumeration has this
    /// style, since the other ways lead to the same cases again.
    pub is_plain: bool,
    /// How much a use of a variable weighs, beside all the rules that could be taken instead.
    pub uses: u32,
    /// The same for a value that is built in order to be used.
    pub builds: u32,
    /// The same for a rule that consumes no syntax, such as subsumption.
    pub conversions: u32,
    /// How often a phrase is one that the case has already.
    pub reuse: u32,
    /// Whether hypotheses about one phrase grow rule by rule together, or one after the other.
    pub is_together: bool,
    /// Whether a program binds one value, and then does little but use it.
    pub is_focused: bool,
}

pub const WHOLE: u32 = 16;
const ONE_IS_PLAIN: [bool; 32] = {
    let mut levels = [false; 32];
    levels[31] = true;
    levels
};

impl Style {
    pub fn draw(choices: &mut Choices) -> Style {
        if choices.bias(&ONE_IS_PLAIN) {
            return Style { is_plain: true, conversions: 2, ..Style::default() };
        }
        Style {
            is_plain: false,
            uses: choices.bias(&[6, 64, 24]),
            builds: choices.bias(&[0, 2, 8, 4]),
            conversions: choices.bias(&[1, 8, 2, 4]),
            reuse: choices.bias(&[0, 6, 3]),
            is_together: choices.bias(&[false, true]),
            is_focused: choices.bias(&[false, true]),
        }
    }
}

/// So many `sixteenths` of `weight`.
pub fn part_of(weight: u32, sixteenths: u32) -> u32 {
    (u64::from(weight) * u64::from(sixteenths)).div_ceil(WHOLE.into()).min(u32::MAX.into()) as u32
}

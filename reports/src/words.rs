//! Numbers and names as a reader wants them.

use twox_hash::XxHash64;

use crate::slug;

/// As [`slug`], with a hash of `text` if the words alone do not spell it. A rule file may have both
/// `safety` and `safety'`, and each needs a file of its own.
pub fn distinct_slug(text: &str) -> String {
    let (text, words) = (text.trim(), slug(text));
    if words == text.replace(['/', ' '], "-") {
        return words;
    }
    format!("{words}-{:08x}", XxHash64::oneshot(0, text.as_bytes()) as u32)
}

/// `1,234,567`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 case` or `2 cases`.
pub fn counted(number: u64, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { many })
}

/// A share that never rounds a few to none, or nearly all to all.
pub fn percent(part: u64, whole: u64) -> String {
    let share = 100.0 * part as f64 / whole.max(1) as f64;
    match part {
        _ if whole == 0 => "-".into(),
        0 => "0%".into(),
        _ if share < 0.1 => "<0.1%".into(),
        _ if share < 10.0 => format!("{share:.1}%"),
        _ if part < whole => format!("{:.0}%", share.min(99.0)),
        _ => "100%".into(),
    }
}

/// A time with two or three digits that matter.
pub fn seconds(time: f64) -> String {
    match time {
        ..0.01 => format!("{:.2} ms", time * 1000.0),
        ..1.0 => format!("{:.0} ms", time * 1000.0),
        _ => format!("{time:.1} s"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_hides_no_exception() {
        assert_eq!([percent(1, 100_000), percent(99_999, 100_000)], ["<0.1%", "99%"]);
        assert_eq!([grouped(999), grouped(1_000_000)], ["999", "1,000,000"]);
    }
}

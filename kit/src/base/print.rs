//! Helpers for printers.

use std::fmt::{self, Display, Formatter, Write};

/// Writes `inside`, in parentheses if they are `needed`.
pub fn parenthesised(
    f: &mut Formatter<'_>,
    needed: bool,
    inside: impl FnOnce(&mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    if !needed {
        return inside(f);
    }
    f.write_str("(")?;
    inside(f)?;
    f.write_str(")")
}

/// Writes each of `items`, with `separator` between them.
pub fn separated<T>(
    f: &mut Formatter<'_>,
    separator: &str,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            f.write_str(separator)?;
        }
        write(f, item)?;
    }
    Ok(())
}

/// The text of `value`, cut off after about `limit` bytes. It stops printing there, so it is safe
/// on a term whose sharing hides a huge tree.
pub fn abridged(value: impl Display, limit: usize) -> String {
    struct Bounded(String, usize);
    impl Write for Bounded {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let room = self.1.saturating_sub(self.0.len());
            self.0.push_str(&text[..text.floor_char_boundary(room)]);
            if text.len() > room { Err(fmt::Error) } else { Ok(()) }
        }
    }
    let mut out = Bounded(String::with_capacity(limit.min(64)), limit);
    if write!(out, "{value}").is_err() {
        out.0.push_str(" ...");
    }
    out.0
}

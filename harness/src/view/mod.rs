//! The terminal: colour for a person, plain text for a pipe.

pub mod audit;
pub mod story;
mod table;

use std::fmt::{self, Display};
use std::io::Write;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};

pub use table::Table;

use crate::exit::{Failure, NEXT_ERROR};

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const KNOWN: Style = AnsiColor::Cyan.on_default();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();

static CLOSED: AtomicBool = AtomicBool::new(false);

/// Prints a line of results. A reader that has gone away is no error.
macro_rules! say {
    () => { $crate::view::line(format_args!("")) };
    ($($part:tt)*) => { $crate::view::line(format_args!($($part)*)) };
}
pub(crate) use say;

pub fn line(text: fmt::Arguments<'_>) {
    if writeln!(anstream::stdout(), "{text}").is_err() {
        CLOSED.store(true, Relaxed);
    }
}

/// Whether standard output has no reader any more.
pub fn is_closed() -> bool {
    CLOSED.load(Relaxed)
}

pub fn json(value: &impl serde::Serialize) {
    say!("{}", serde_json::to_string(value).unwrap_or_default());
}

pub fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

/// Prints the lines of a diff, each after `indent`.
pub fn diff(text: &str, indent: &str) {
    for line in text.lines() {
        let style = match line.chars().next() {
            Some('-') => AnsiColor::Red.on_default(),
            Some('+') => GOOD,
            _ => PLAIN,
        };
        say!("{indent}{}", paint(style, line));
    }
}

/// Prints a line for a person: among the results, or beside them if those are for a program.
pub fn remark(beside: bool, text: impl Display) {
    match beside {
        true => drop(writeln!(anstream::stderr(), "{text}")),
        false => say!("{text}"),
    }
}

pub fn warn(text: impl Display) {
    remark(true, format_args!("{} {text}", paint(DOUBTFUL, "warning:")));
}

pub fn complain(failure: &Failure) {
    let label = paint(BAD, "error:");
    let message = failure.message.replace(NEXT_ERROR, &format!("\n{label} "));
    remark(true, format_args!("{label} {message}"));
}

/// `text` as one word of a shell command.
pub fn quoted(text: &str) -> String {
    shlex::try_quote(text).map_or_else(|_| text.replace('\0', ""), Into::into)
}

pub fn quoted_path(path: &Path) -> String {
    quoted(&path.to_string_lossy())
}

/// A bar from 0 to 1000 on standard error, which shows only in a terminal.
pub fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed}  {wide_msg}");
    ProgressBar::new(1000).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

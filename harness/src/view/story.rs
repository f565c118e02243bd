//! One case in the terminal.

use anstyle::Style;
use gainsay_kit::Derivation;
use gainsay_reports::{Story, Texts, Trace};

use super::{BAD, FAINT, STRONG, paint, say};

const REDEX: Style = Style::new().underline().bold();

/// How many steps of a run are shown to someone who did not ask for a trace.
pub const UNASKED_STEPS: usize = 20;

/// Each text after its label, the labels in one column.
pub fn labelled(lines: &Texts) {
    let width = lines.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
    for (label, text) in lines {
        let text = text.trim().replace('\n', &format!("\n{:1$}", "", width + 4));
        say!("  {}  {text}", paint(FAINT, format_args!("{label:width$}")));
    }
}

/// The inputs, the cause and the sides, and then `more`.
pub fn block(story: &Story, more: impl IntoIterator<Item = (&'static str, String)>) {
    let cause = (!story.cause.is_empty()).then(|| ("cause".to_owned(), story.cause.clone()));
    let sides = story.sides.iter().map(|(side, seen)| (format!("  {side}"), seen.clone()));
    let more = more.into_iter().map(|(label, text)| (label.to_owned(), text));
    labelled(&story.input.iter().cloned().chain(cause).chain(sides).chain(more).collect());
}

/// The runs of a case, each up to `most` steps and then its last state.
pub fn runs(story: &Story, most: usize) {
    for whole in &story.traces {
        let mut shown = whole.clone();
        shown.steps.truncate(most);
        let disagreement = story.disagreement(whole).and_then(|row| match row {
            _ if row == whole.steps.len() => Some(shown.steps.len()),
            _ => Some(row).filter(|row| *row < shown.steps.len()),
        });
        trace(&shown, disagreement);
    }
}

/// Each state with the rule that leaves it. Without colour, carets mark the redex.
pub fn trace(trace: &Trace, disagreement: Option<usize>) {
    let is_plain = anstream::AutoStream::choice(&std::io::stdout()) == anstream::ColorChoice::Never;
    let notes = trace.steps.iter().map(|step| &*step.rule).chain([trace.closing()]);
    let width = notes.map(|note| note.chars().count()).max();
    let row = |place: usize, number: u64, note: &str, state: &str| {
        let note = paint(FAINT, format_args!("{note:0$}", width.unwrap_or(0)));
        let flag = if disagreement == Some(place) {
            paint(BAD, "   <-- first disagreement")
        } else {
            String::new()
        };
        say!("  {number:>4}  {note}  {state}{flag}");
    };
    say!("{}", paint(STRONG, format_args!("  run: {}", trace.title)));
    for (place, step) in trace.steps.iter().enumerate() {
        let [before, redex, after] = &step.state;
        row(place, place as u64, &step.rule, &format!("{before}{}{after}", paint(REDEX, redex)));
        if is_plain && !redex.is_empty() {
            let indent = width.unwrap_or(0) + 10 + before.chars().count();
            say!("{:indent$}{}", "", "^".repeat(redex.chars().count()));
        }
    }
    if trace.omitted() > 0 {
        say!("        ({} more steps)", trace.omitted());
    }
    row(trace.steps.len(), trace.length, trace.closing(), &trace.last);
}

/// A derivation with its conclusion on top and its premises below.
pub fn derivation(derivation: &Derivation, first_prefix: &str, prefix: &str) {
    say!("{first_prefix}{}  {}", paint(STRONG, derivation.rule), derivation.judgement);
    for (place, premise) in derivation.premises.iter().enumerate() {
        let [branch, stem] =
            if place + 1 == derivation.premises.len() { ["`- ", "   "] } else { ["|- ", "|  "] };
        self::derivation(premise, &format!("{prefix}{branch}"), &format!("{prefix}{stem}"));
    }
}

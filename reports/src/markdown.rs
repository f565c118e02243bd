//! `summary.md`, for the summary page of a CI job.

use crate::{RuleFileRecord, RunRecord, Story, Trace, grouped, percent};

/// GitHub shows no summary over 1 MiB.
const MAX_BYTES: usize = 900_000;
const MAX_LINE_CHARS: usize = 2000;
const SHOWN_STEPS: usize = 20;

/// `text` as plain text, also in the cell of a table.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '<' => "&lt;".into(),
        '&' => "&amp;".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '>' => format!("\\{c}"),
        _ if c.is_control() => " ".into(),
        _ => c.to_string(),
    };
    text.chars().take(MAX_LINE_CHARS).map(escape).collect()
}

/// As [`escaped`], with what stands between backquotes as code.
fn with_code(text: &str) -> String {
    let mut marked = String::new();
    for (place, piece) in text.split('`').map(escaped).enumerate() {
        let is_code = place % 2 == 1;
        marked += &if is_code { format!("<code>{piece}</code>") } else { piece };
    }
    marked
}

/// `lines` in a code block that nothing in them can close.
fn fenced(lines: impl Iterator<Item = String>) -> String {
    let cut = |line: String| line.chars().take(MAX_LINE_CHARS).chain(['\n']).collect::<String>();
    let text: String = lines.map(cut).collect();
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}text\n{text}{fence}\n")
}

/// How many of a file's rules fired, and those that the generator cannot use.
fn rules_of(record: &RunRecord, file: &RuleFileRecord) -> String {
    let mut text = format!("\n{}: {}\n", escaped(&file.suite), escaped(&record.coverage(file)));
    for (rule, reason) in &file.unusable {
        text += &format!("\n- The generator cannot use {}: {}\n", escaped(rule), with_code(reason));
    }
    text
}

/// The inputs and the sides.
fn brief_story(story: &Story) -> Vec<String> {
    story.input.iter().chain(&story.sides).map(|(name, text)| format!("{name}: {text}")).collect()
}

/// The inputs, the sides and the runs. The later lines of a text stand under its first.
fn whole_story(story: &Story) -> Vec<String> {
    let mut lines = Vec::new();
    for (name, text) in story.input.iter().chain(&story.sides) {
        let mut label = format!("{name}: ");
        for line in text.lines() {
            lines.push(format!("{label}{line}"));
            label = " ".repeat(label.chars().count());
        }
    }
    lines.extend(story.traces.iter().flat_map(trace_lines));
    lines
}

/// Each of the first states, with the rule that leaves it.
fn trace_lines(trace: &Trace) -> Vec<String> {
    let mut lines = vec![format!("run: {}", trace.title)];
    let steps = &trace.steps[..trace.steps.len().min(SHOWN_STEPS)];
    for (place, step) in steps.iter().enumerate() {
        lines.push(format!("{place:>4}  {}   [{}]", step.state.concat(), step.rule));
    }
    let omitted = trace.length.saturating_sub(steps.len() as u64);
    if omitted > 0 {
        lines.push(format!("      ({omitted} more steps)"));
    }
    lines.push(format!("{:>4}  {}   [{}]", trace.length, trace.last, trace.closing()));
    lines
}

pub fn render(record: &RunRecord) -> String {
    let mut parts =
        vec![format!("# Audit\n\n**{}**\n\n{}\n", record.answer(), escaped(&record.byline()))];
    parts.extend(record.gaps.iter().take(20).map(|gap| format!("\n- {}\n", escaped(gap))));
    let mut claims: Vec<_> = record.claims.iter().collect();
    claims.sort_by_key(|claim| (!claim.is_surprise(), claim.doubt().is_none()));
    parts.push(
        "\n| claim | place | provenance | status | cases | nontrivial | inconclusive | undecided |\n".into(),
    );
    parts.push("| --- | --- | --- | --- | ---: | ---: | ---: | ---: |\n".into());
    for claim in &claims {
        let (about, tally) = (&claim.about, &claim.tally);
        let status = if claim.is_surprise() { "**refuted**" } else { claim.standing() };
        let [id, place, provenance] =
            [&about.id, &about.place, &about.provenance].map(|s| escaped(s));
        let [nontrivial, inconclusive, undecided] =
            [tally.nontrivial, tally.inconclusive, tally.undecided]
                .map(|part| escaped(&percent(part, tally.cases)));
        let cases = grouped(tally.cases);
        parts.push(format!(
            "| {id} | {place} | {provenance} | {status} | {cases} | {nontrivial} | {inconclusive} | {undecided} |\n"
        ));
    }
    parts.extend(record.rule_files.iter().map(|file| rules_of(record, file)));
    for claim in claims {
        let heading = format!("\n## {}: {}\n\n", escaped(&claim.about.id), claim.standing());
        parts.extend(claim.doubt().map(|doubt| format!("{heading}Cause: {}\n", escaped(&doubt))));
        for find in &claim.finds {
            let (cause, mut lines) = match record.rule_file(&claim.about.suite) {
                Some(_) => (with_code(&find.story.cause), whole_story(&find.story)),
                None => (escaped(&find.story.cause), brief_story(&find.story)),
            };
            lines.push(format!("{} replay {}", record.program, record.path_of(claim, find)));
            let block = fenced(lines.into_iter());
            let caveat = escaped(&claim.about.caveat);
            parts.push(format!("{heading}Cause: {cause}. {caveat}\n\n{block}"));
        }
    }
    let mut page = String::new();
    for part in parts {
        if page.len() + part.len() > MAX_BYTES {
            return page + "\nThe rest is in `index.html`.\n";
        }
        page += &part;
    }
    page
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_of_a_side_stand_under_each_other() {
        let sides = vec![("why".into(), "one\n  two".into())];
        assert_eq!(whole_story(&Story { sides, ..Story::default() }), ["why: one", "       two"]);
    }

    #[test]
    fn terms_stay_text() {
        assert_eq!(with_code("`a <: b` fails"), "<code>a &lt;: b</code> fails");
        assert_eq!(escaped("\\x:*. x<a> || b"), "\\\\x:\\*. x&lt;a\\> \\|\\| b");
        assert_eq!(fenced(["```".to_owned()].into_iter()), "````text\n```\n````\n");
    }
}

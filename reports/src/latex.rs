//! A case and its runs as a LaTeX document, in the notation of its paper.

use crate::Story;

const USUAL_NOTATION: &[(&str, &str)] = &[
    ("\\", r"\lambda"),
    ("->", r"\to"),
    ("=>", r"\Rightarrow"),
    ("<=", r"\leq"),
    ("[]", r"[\cdot]"),
];

/// A document with one section for each of `stories`, which come with a title, a verdict, and how
/// their paper writes its tokens. It needs only `amsmath`.
pub fn latex<'s>(
    stories: impl IntoIterator<Item = (String, &'s str, &'s Story, &'s [(&'s str, &'s str)])>,
) -> String {
    let mut page = String::from(
        "\\documentclass{article}\n\\usepackage{amsmath}\n\\usepackage[margin=25mm]{geometry}\n\
         \\begin{document}\n\\raggedright\n",
    );
    for (title, verdict, story, notation) in stories {
        let math = |text: &str| math(text, notation);
        page += &format!("\\section*{{{}}}\nVerdict: {verdict}.", prose(&title));
        if !story.cause.is_empty() {
            page += &format!(" Cause: {}.", prose(&story.cause));
        }
        page += "\n\\begin{description}\n";
        for (name, text) in story.input.iter().chain(&story.sides) {
            page += &format!("\\item[{{{}}}] $ {}$\n", prose(name), math(text));
        }
        page += "\\end{description}\n";
        for trace in &story.traces {
            page += &format!("\\subsection*{{Run: {}}}\n\\begin{{itemize}}\n", prose(&trace.title));
            let mut arrow = "";
            for step in &trace.steps {
                let [before, redex, after] = step.state.each_ref().map(|part| math(part));
                // An underlined redex could not break across lines.
                let redex = format!("$\\boldmath$ {redex}$\\unboldmath$ ");
                let rule = prose(&step.rule);
                page += &format!(
                    "\\item[{arrow}] $ {before}{redex}{after}$ \\hfill\\mbox{{\\textsc{{{rule}}}}}\n"
                );
                arrow = "$\\longrightarrow$";
            }
            if trace.omitted() > 0 {
                page += &format!("\\item[] ({} more steps)\n", trace.omitted());
            }
            let (last, closing) = (math(&trace.last), prose(trace.closing()));
            page += &format!(
                "\\item[{arrow}] $ {last}$ \\hfill\\mbox{{\\emph{{{closing}}}}}\n\\end{{itemize}}\n"
            );
        }
    }
    page + "\\end{document}\n"
}

fn prose(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '{' | '}' => format!("\\{c}"),
        '\\' | '<' | '>' | '|' | '~' | '^' | '_' | '"' => {
            format!("{{\\ttfamily\\char{}}}", c as u32)
        }
        '`' => String::new(),
        ' '..='~' => c.to_string(),
        _ => " ".into(),
    };
    text.chars().map(escape).collect()
}

fn math(text: &str, notation: &[(&str, &str)]) -> String {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let (mut out, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let word = &rest[..rest.find(|c| !is_word(c)).unwrap_or(rest.len())];
        let matches =
            |token: &str| if word.is_empty() { rest.starts_with(token) } else { token == word };
        let known = USUAL_NOTATION.iter().chain(notation).filter(|(token, _)| matches(token));
        let (length, written) = match known.max_by_key(|(token, _)| token.len()) {
            Some((token, written)) => (token.len(), format!("{{{written}}}")),
            None if !word.is_empty() => (word.len(), math_word(word)),
            None => (first.len_utf8(), math_symbol(first)),
        };
        out += &written;
        rest = &rest[length..];
    }
    out
}

fn math_word(word: &str) -> String {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    match stem.len() {
        0 => word.into(),
        1 if stem == word && stem != "_" => word.into(),
        1 if stem != "_" => format!("{{{stem}_{{{}}}}}", &word[1..]),
        _ => format!("\\textsf{{{}}}", prose(word)),
    }
}

fn math_symbol(symbol: char) -> String {
    match symbol {
        '#' | '$' | '%' | '&' | '{' | '}' => format!("\\{symbol}"),
        '~' => r"{\sim}".into(),
        '^' => r"{\wedge}".into(),
        '\'' => "{}'".into(),
        '`' | '"' => String::new(),
        // The text has its own spaces, so no symbol gets those of an operator.
        '!'..='~' => format!("{{{symbol}}}"),
        _ => "\\;\\allowbreak\n".into(),
    }
}

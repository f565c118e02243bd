//! Words, symbols and prose in LaTeX. Whatever the text, the result is ASCII and compiles.

use super::symbols;
use crate::grammar::{is_in_word, is_letter};

/// A longer word may break, so that it cannot run off the page.
const LONGEST_WORD: usize = 24;

/// Each accent with its letters, and those letters without it.
const ACCENTS: [(&str, &str, &str); 10] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ("c", "çşÇŞ", "csCS"),
    ("r", "åůÅŮ", "auAU"),
    ("H", "őűŐŰ", "ouOU"),
    (".", "żŻ", "zZ"),
];

/// Text outside of mathematics, such as a title or the name of a rule.
pub fn prose(text: &str) -> String {
    let word = |word: &str| chunks(word).map(letters).collect::<Vec<_>>().join(r"\allowbreak{}");
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn chunks(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = word.char_indices().nth(LONGEST_WORD).map_or(word.len(), |(end, _)| end);
        let chunk;
        (chunk, word) = word.split_at(end);
        Some(chunk).filter(|chunk| !chunk.is_empty())
    })
}

fn letters(text: &str) -> String {
    text.chars().map(letter).collect()
}

fn letter(c: char) -> String {
    let known = match c {
        _ if c.is_ascii_alphanumeric() || " .,;:()[]/+=@*'-".contains(c) => return c.to_string(),
        // The braces keep them from joining a quote in a ligature.
        '!' | '?' => return format!("{c}{{}}"),
        '‘' | '`' => "`",
        '’' => "'",
        '“' => "``",
        '”' => "''",
        '–' => "--",
        '—' => "---",
        'ß' => r"\ss{}",
        'æ' => r"\ae{}",
        'ø' => r"\o{}",
        'Ø' => r"\O{}",
        'ł' => r"\l{}",
        'Ł' => r"\L{}",
        _ => return accented(c).unwrap_or_else(|| format!("${}$", character(c))),
    };
    known.to_owned()
}

fn accented(c: char) -> Option<String> {
    ACCENTS.iter().find_map(|(accent, letters, plain)| {
        let (_, plain) = letters.chars().zip(plain.chars()).find(|(letter, _)| *letter == c)?;
        Some(format!("\\{accent}{{{plain}}}"))
    })
}

/// One character in mathematics. One that the base fonts lack shows as its code point.
fn character(c: char) -> String {
    match symbols::of_character(c) {
        Some(math) => math.to_owned(),
        None if c.is_ascii_graphic() => c.to_string(),
        None if c == ' ' => r"\ ".to_owned(),
        None => format!(r"\codepoint{{{:04X}}}", u32::from(c)),
    }
}

/// A word in mathematics, in the font that the command `font` gives.
pub fn word(font: &str, text: &str) -> String {
    if let Some(symbol) = symbols::of_word(text) {
        return format!("{{{symbol}}}");
    }
    let chunks = chunks(text).map(|chunk| format!("{font}{{{}}}", letters(chunk)));
    chunks.collect::<Vec<_>>().join(r"\joint ")
}

/// A metavariable or a name: its digits, or what follows a `_`, become a subscript.
pub fn variable(text: &str) -> String {
    let unprimed = text.trim_end_matches('\'');
    let primes = &text[unprimed.len()..];
    let undigited = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
    let (root, index) =
        unprimed.split_once('_').unwrap_or((undigited, &unprimed[undigited.len()..]));
    if text.chars().count() > LONGEST_WORD {
        return word(r"\textit", text);
    }
    let root = match root.chars().collect::<Vec<char>>()[..] {
        [c] if c.is_ascii() || symbols::of_character(c).is_some() => character(c),
        _ => word(r"\textit", root),
    };
    match index {
        "" => format!("{{{root}{primes}}}"),
        _ => format!("{{{root}{primes}_{{{}}}}}", word(r"\textrm", index)),
    }
}

/// A token: a keyword, a run of symbols, or in quotes any mix of them.
pub fn token(text: &str) -> String {
    if let Some(arrow) = labelled_arrow(text) {
        return arrow;
    }
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let is_symbol = |c: char| !is_letter(c) || symbols::of_character(c).is_some();
        let (length, math) = match symbols::of_start(rest) {
            Some((digraph, math)) => (digraph.len(), format!("{{{math}}}")),
            None if is_symbol(first) => (first.len_utf8(), format!("{{{}}}", character(first))),
            None => {
                let length = rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
                (length, word(r"\keyword", &rest[..length]))
            }
        };
        pieces.push(math);
        rest = &rest[length..];
    }
    pieces.join(if pieces.len() > LONGEST_WORD { r"\joint " } else { "" })
}

/// `-e->`, `=e=>` or `~e~>`, with its label above it.
fn labelled_arrow(text: &str) -> Option<String> {
    let arrows = [('-', r"\longrightarrow"), ('=', r"\Longrightarrow"), ('~', r"\leadsto")];
    let (shaft, arrow) = arrows.into_iter().find(|(shaft, _)| text.starts_with(*shaft))?;
    let label = text.strip_suffix('>')?.strip_suffix(shaft)?.trim_matches(shaft);
    let is_label = (1..=LONGEST_WORD).contains(&label.len()) && label.chars().all(is_in_word);
    is_label.then(|| format!(r"{{\overset{{{}}}{{{arrow}}}}}", word(r"\keyword", label)))
}

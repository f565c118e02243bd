//! The tokens of a file, each with all of its spellings.

use rustc_hash::{FxHashMap, FxHashSet};

pub type TokenId = usize;

/// These are one token unless a file has both.
const USUAL_ALIASES: [(&str, &str); 9] = [
    ("λ", "\\"),
    ("→", "->"),
    ("⇒", "=>"),
    ("⊢", "|-"),
    ("∈", "in"),
    ("∉", "notin"),
    ("≠", "!="),
    ("∅", "empty"),
    ("□", "[]"),
];

/// The words of formulas.
const RESERVED: [&str; 11] =
    ["not", "and", "or", "in", "notin", "fresh", "free", "given", "when", "is", "outcome"];

#[derive(Clone, Default)]
pub struct Tokens {
    spellings: Vec<Vec<Vec<char>>>,
    ids: FxHashMap<String, TokenId>,
    aliases: Vec<(String, String)>,
    /// All that the file's own productions and heads have.
    declared: FxHashSet<String>,
}

pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'λ' | 'Λ')
}

pub fn is_in_word(c: char) -> bool {
    is_letter(c) || c.is_ascii_digit() || matches!(c, '_' | '\'')
}

impl Tokens {
    /// Notes a token of the file's own. All are noted before the first gets an id.
    pub fn declare(&mut self, text: &str) {
        self.declared.insert(text.to_owned());
    }

    pub fn alias(&mut self, one: &str, other: &str) {
        self.aliases.push((one.to_owned(), other.to_owned()));
        self.declare(one);
        self.declare(other);
    }

    pub fn add_usual_aliases(&mut self) {
        for (symbol, ascii) in USUAL_ALIASES {
            if !(self.declared.contains(symbol) && self.declared.contains(ascii)) {
                self.aliases.push((symbol.to_owned(), ascii.to_owned()));
            }
        }
    }

    /// The token that is spelt `text`.
    pub fn id(&mut self, text: &str) -> TokenId {
        if let Some(&id) = self.ids.get(text) {
            return id;
        }
        let id = self.spellings.len();
        let mut spellings = self.synonyms(text);
        for spelling in &spellings {
            self.ids.insert(spelling.clone(), id);
        }
        spellings.extend(self.partial_spellings(text));
        self.spellings.push(spellings.iter().map(|text| text.chars().collect()).collect());
        id
    }

    /// `text`, and all that aliases make one with it.
    fn synonyms(&self, text: &str) -> Vec<String> {
        let mut found = vec![text.to_owned()];
        let mut next = 0;
        while let Some(known) = found.get(next).cloned() {
            for (one, other) in self.aliases.iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
                if *one == known && !found.contains(other) {
                    found.push(other.clone());
                }
            }
            next += 1;
        }
        found
    }

    /// The symbol outside of ASCII that an `alias` of the file gives to `text`.
    pub fn own_symbol(&self, text: &str) -> Option<&str> {
        let pairs = self.aliases.iter().flat_map(|(a, b)| [(a, b), (b, a)]);
        let mut pairs = pairs.map(|(symbol, ascii)| (symbol.as_str(), ascii.as_str()));
        let is_own = |pair: &(&str, &str)| !pair.0.is_ascii() && !USUAL_ALIASES.contains(pair);
        pairs.find(|pair| pair.1 == text && is_own(pair)).map(|(symbol, _)| symbol)
    }

    /// A run of symbols is one token, so `>^` must be readable as `⟩^` where `⟩` is `>`.
    fn partial_spellings(&self, text: &str) -> Vec<String> {
        let pairs = self.aliases.iter().flat_map(|(a, b)| [(a, b), (b, a)]);
        let pairs = pairs.filter(|(from, to)| from.is_ascii() != to.is_ascii());
        let pairs = pairs.filter(|(from, _)| !from.contains(is_in_word) && text != *from);
        let spelt = pairs.map(|(from, to)| text.replace(from, to));
        spelt.filter(|spelling| spelling != text && !self.declared.contains(spelling)).collect()
    }

    pub fn spellings(&self, token: TokenId) -> &[Vec<char>] {
        &self.spellings[token]
    }

    /// Whether `word` can be no name in a program.
    pub fn is_keyword(&self, word: &str) -> bool {
        word == "empty" || self.declared.contains(word)
    }

    /// Whether `word` can be no name in a formula.
    pub fn is_reserved(&self, word: &str) -> bool {
        self.is_keyword(word) || RESERVED.contains(&word)
    }

    /// Whether some token, the built-in ones included, has `word` in it.
    pub fn mention(&self, word: &str) -> bool {
        self.ids.keys().any(|token| token.split(|c| !is_in_word(c)).any(|part| part == word))
    }

    /// The file's keywords, and those of formulas, in order.
    pub fn words(&self) -> Vec<&str> {
        let declared = self.declared.iter().map(String::as_str);
        let mut words: Vec<&str> = declared.filter(|text| text.starts_with(is_letter)).collect();
        words.extend(RESERVED);
        words.push("empty");
        words.sort_unstable();
        words
    }
}

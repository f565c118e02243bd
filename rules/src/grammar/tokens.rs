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
    /// For each spelling, those that an alias makes one with it.
    aliases: FxHashMap<String, Vec<String>>,
    /// The aliases that may also stand for a part of a token, each way round.
    symbol_aliases: Vec<(String, String)>,
    /// All that the file's own productions and heads have.
    declared: FxHashSet<String>,
}

pub fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'λ' | 'Λ')
}

pub fn is_in_word(c: char) -> bool {
    is_letter(c) || c.is_ascii_digit() || matches!(c, '_' | '\'')
}

/// `word` without its digits and primes, and without a `_` before them.
pub fn root_of(word: &str) -> &str {
    word.trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, '\'' | '_'))
}

pub fn words_of(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split(|c| !is_in_word(c));
    runs.map(|run| run.trim_start_matches(|c| !is_letter(c))).filter(|word| !word.is_empty())
}

impl Tokens {
    /// Notes a token of the file's own. All are noted before the first gets an id.
    pub fn declare(&mut self, text: &str) {
        self.declared.insert(text.to_owned());
    }

    fn join(&mut self, one: &str, other: &str) {
        for (from, to) in [(one, other), (other, one)] {
            self.aliases.entry(from.to_owned()).or_default().push(to.to_owned());
            if from.is_ascii() != to.is_ascii() && !from.contains(is_in_word) {
                self.symbol_aliases.push((from.to_owned(), to.to_owned()));
            }
        }
    }

    pub fn alias(&mut self, one: &str, other: &str) {
        self.join(one, other);
        self.declare(one);
        self.declare(other);
    }

    pub fn add_usual_aliases(&mut self) {
        for (symbol, ascii) in USUAL_ALIASES {
            if !(self.declared.contains(symbol) && self.declared.contains(ascii)) {
                self.join(symbol, ascii);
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
        let mut seen = FxHashSet::from_iter([text]);
        let mut next = 0;
        while let Some(known) = found.get(next) {
            for other in self.aliases.get(known).into_iter().flatten() {
                if seen.insert(other) {
                    found.push(other.clone());
                }
            }
            next += 1;
        }
        found
    }

    /// The symbol outside of ASCII that an `alias` of the file gives to `text`.
    pub fn own_symbol(&self, text: &str) -> Option<&str> {
        let mut symbols = self.aliases.get(text)?.iter().map(String::as_str);
        symbols.find(|&symbol| !symbol.is_ascii() && !USUAL_ALIASES.contains(&(symbol, text)))
    }

    /// A run of symbols is one token, so `>^` must be readable as `⟩^` where `⟩` is `>`.
    fn partial_spellings(&self, text: &str) -> Vec<String> {
        let pairs = self.symbol_aliases.iter();
        let pairs = pairs.filter(|(from, _)| text != from && text.contains(from));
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

    /// Whether a token of the file's own could take the `-` of a negative number.
    pub fn may_take_sign(&self) -> bool {
        let mut rests = self.declared.iter().filter_map(|token| token.strip_prefix('-'));
        rests.any(|rest| rest.chars().next().is_none_or(|c| c.is_ascii_digit()))
    }

    /// Whether `word` can be no name in a formula.
    pub fn is_reserved(&self, word: &str) -> bool {
        self.is_keyword(word) || RESERVED.contains(&word)
    }

    /// The words in all tokens, the built-in ones included.
    pub fn mentioned_words(&self) -> FxHashSet<&str> {
        self.ids.keys().flat_map(|token| words_of(token)).collect()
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

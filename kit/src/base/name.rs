//! Interned names of variables and labels.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// A variable or a label: a stem, then perhaps a number, then perhaps a prime.
///
/// Stems of up to four ASCII characters are stored inline, so that making, copying and comparing
/// names takes neither a lock nor an allocation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(u64);

const INTERNED: u32 = 1 << 31;
const PRIMED: u64 = 1 << 63;
const MAX_DIGITS: usize = 8;

#[derive(Default)]
struct LongStems {
    texts: Vec<String>,
    indices: FxHashMap<String, u32>,
}

static LONG_STEMS: LazyLock<Mutex<LongStems>> = LazyLock::new(Mutex::default);

impl Name {
    /// The hole of a context, written `[]`. No binder can capture it.
    pub const HOLE: Name = Name::short("[]");

    /// A name of up to four ASCII characters that ends in neither a digit nor a prime.
    #[inline]
    pub const fn short(stem: &str) -> Name {
        let bytes = stem.as_bytes();
        assert!(bytes.len() <= 4 && stem.is_ascii(), "a short name has up to four ASCII letters");
        if let Some(last) = bytes.last() {
            assert!(!last.is_ascii_digit() && *last != b'\'', "use `Name::numbered`");
        }
        Name(pack(bytes) as u64)
    }

    /// The name that prints as `text`.
    pub fn new(text: &str) -> Name {
        let (text, prime) = text.strip_suffix('\'').map_or((text, 0), |rest| (rest, PRIMED));
        let (stem, digits) =
            text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let is_numeral = digits == "0" || (!digits.starts_with('0') && digits.len() <= MAX_DIGITS);
        match digits.parse() {
            Ok(number) if is_numeral => Name(Name::stem(stem).numbered(number).0 | prime),
            _ => Name(Name::stem(text).0 | prime),
        }
    }

    fn stem(text: &str) -> Name {
        if text.len() <= 4 && text.is_ascii() {
            return Name(pack(text.as_bytes()).into());
        }
        let mut stems = LONG_STEMS.lock().unwrap_or_else(PoisonError::into_inner);
        let next = stems.texts.len() as u32;
        let index = *stems.indices.entry(text.to_owned()).or_insert(next);
        if index == next {
            stems.texts.push(text.to_owned());
        }
        Name((index | INTERNED).into())
    }

    /// This name's stem followed by `number`. For a new variable, use `Session::fresh`.
    #[inline]
    pub const fn numbered(self, number: u32) -> Name {
        Name((self.0 & u32::MAX as u64) | ((number as u64 + 1) << 32))
    }

    /// This name with its final prime added or removed.
    pub const fn toggle_prime(self) -> Name {
        Name(self.0 ^ PRIMED)
    }

    pub(crate) fn number(self) -> Option<u32> {
        (((self.0 & !PRIMED) >> 32) as u32).checked_sub(1)
    }
}

/// A set of names in one word. It is exact for the names `a` to `z`, and may hold too many others.
#[derive(Clone, Copy, Debug)]
pub struct NameSet(u64);

const LETTERS: u64 = 26;

impl NameSet {
    /// No name.
    pub const EMPTY: NameSet = NameSet(0);
    /// Every name.
    pub const ALL: NameSet = NameSet(u64::MAX);

    /// The set of `name`.
    #[inline]
    pub const fn of(name: Name) -> NameSet {
        let letter = name.0.rotate_right(24).wrapping_sub(b'a' as u64);
        let shared = LETTERS + (((name.0 >> 32) + (name.0 >> 24)) & 31);
        NameSet(1 << if letter < LETTERS { letter } else { shared })
    }

    /// The names of either set.
    #[inline]
    pub const fn union(self, other: NameSet) -> NameSet {
        NameSet(self.0 | other.0)
    }

    /// This set, without `name` if that is a letter.
    #[inline]
    pub const fn without(self, name: Name) -> NameSet {
        NameSet(self.0 & !(NameSet::of(name).0 & ((1 << LETTERS) - 1)))
    }

    /// Whether the two sets may have a name in common.
    #[inline]
    pub const fn may_meet(self, other: NameSet) -> bool {
        self.0 & other.0 != 0
    }

    /// The first of `a` to `z` that is not in the set.
    #[inline]
    pub fn unused_letter(self) -> Option<Name> {
        let letter = u64::from(self.0.trailing_ones());
        (letter < LETTERS).then(|| Name((u64::from(b'a') + letter) << 24))
    }
}

const fn pack(bytes: &[u8]) -> u32 {
    let mut packed = [0; 4];
    packed.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    u32::from_be_bytes(packed)
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stem = self.0 as u32;
        if stem & INTERNED == 0 {
            let bytes = stem.to_be_bytes();
            f.write_str(str::from_utf8(&bytes).unwrap_or_default().trim_end_matches('\0'))?;
        } else {
            let stems = LONG_STEMS.lock().unwrap_or_else(PoisonError::into_inner);
            f.write_str(&stems.texts[(stem & !INTERNED) as usize])?;
        }
        if let Some(number) = self.number() {
            write!(f, "{number}")?;
        }
        if self.0 & PRIMED == 0 { Ok(()) } else { f.write_str("'") }
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// By stem, number and prime. The order does not depend on when a stem was interned.
impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        let (left, right) = (self.0 as u32, other.0 as u32);
        let text = |stem: u32| Name(stem.into()).to_string();
        let stems = if (left | right) & INTERNED == 0 || left == right {
            left.cmp(&right)
        } else {
            text(left).cmp(&text(right))
        };
        stems.then((self.0 >> 32).cmp(&(other.0 >> 32)))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::{Name, NameSet};

    #[test]
    fn a_set_forgets_only_letters() {
        let [a, b, a1, ab] = ["a", "b", "a1", "ab"].map(Name::new);
        let set = [a, a1, ab].map(NameSet::of).into_iter().fold(NameSet::EMPTY, NameSet::union);
        assert_eq!(set.unused_letter(), Some(b));
        assert_eq!(set.without(a).unused_letter(), Some(a));
        assert!(set.without(a1).may_meet(NameSet::of(a1)));
        assert_eq!(NameSet::ALL.unused_letter(), None);
    }

    #[test]
    fn names_print_as_written() {
        for text in ["x", "x0", "x007", "l5'", "x''", "a_long_name12", "k123456789012", "_"] {
            assert_eq!(Name::new(text).to_string(), text);
        }
    }

    #[test]
    fn built_and_parsed_names_are_equal() {
        assert_eq!(Name::short("l").numbered(5).toggle_prime(), Name::new("l5'"));
        assert_ne!(Name::new("x0"), Name::new("x"));
        assert!(Name::new("a_long_name") < Name::new("b"));
    }
}

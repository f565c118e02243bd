//! Texts that are read at run time, made to last as the names in a program do.

use std::hash::Hash;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashSet;

type Pool<T> = LazyLock<Mutex<FxHashSet<&'static T>>>;

/// A copy of `text` that lasts until the process ends, for a name or a cause that is known only at
/// run time. Equal texts share one copy, so loading a suite again takes no more memory. It takes a
/// lock: call it when loading, and not for each case.
pub fn intern(text: &str) -> &'static str {
    static TEXTS: Pool<str> = LazyLock::new(Mutex::default);
    shared(&TEXTS, text, |text| text.to_owned().leak())
}

/// As [`intern`], for a list.
pub fn intern_all(texts: &[impl AsRef<str>]) -> &'static [&'static str] {
    static LISTS: Pool<[&str]> = LazyLock::new(Mutex::default);
    let list: Vec<&'static str> = texts.iter().map(|text| intern(text.as_ref())).collect();
    shared(&LISTS, &list, |list| list.to_vec().leak())
}

fn shared<T: Eq + Hash + ?Sized>(
    pool: &Pool<T>,
    value: &T,
    leak: impl FnOnce(&T) -> &'static T,
) -> &'static T {
    let mut pool = pool.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&known) = pool.get(value) {
        return known;
    }
    let copy = leak(value);
    pool.insert(copy);
    copy
}

#[cfg(test)]
mod tests {
    use super::intern_all;

    #[test]
    fn equal_lists_share_one_copy() {
        let [first, second] = [(); 2].map(|()| intern_all(&["a".to_owned(), "b".to_owned()]));
        assert_eq!(first, ["a", "b"]);
        assert!(std::ptr::eq(first, second));
    }
}

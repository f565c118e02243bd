//! Noticing that a file has been saved.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

/// Some files, each as it was just before it was read.
#[derive(Clone, Default, PartialEq)]
pub struct Stamps(Vec<(PathBuf, Option<Stamp>)>);

/// It is taken by path, so it also changes when an editor renames a new file over the old one.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    inode: u64,
    length: u64,
    changed_seconds: i64,
    changed_nanoseconds: i64,
}

impl Stamp {
    fn of(path: &Path) -> Option<Stamp> {
        let facts = path.metadata().ok()?;
        Some(Stamp {
            inode: facts.ino(),
            length: facts.len(),
            changed_seconds: facts.ctime(),
            changed_nanoseconds: facts.ctime_nsec(),
        })
    }
}

impl Stamps {
    /// Adds a file. One that is missing changes by appearing.
    pub fn add(&mut self, path: &Path) {
        if self.paths().all(|known| known != path) {
            self.0.push((path.to_owned(), Stamp::of(path)));
        }
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(path, _)| &**path)
    }

    /// The same files as they are now.
    pub fn now(&self) -> Stamps {
        Stamps(self.paths().map(|path| (path.to_owned(), Stamp::of(path))).collect())
    }

    pub fn have_changed(&self) -> bool {
        *self != self.now()
    }
}

//! A run directory that this process alone may write to.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::exit::{Result, bad_input};

const LOCK: &str = ".lock";

pub struct Directory {
    pub path: PathBuf,
    /// The system lets go of the lock when the process ends, however it ends.
    _lock: File,
}

impl Directory {
    /// `path` if it is missing or empty, or else a new folder in `gainsay-out`.
    pub fn create(path: Option<&Path>) -> Result<Directory> {
        let path = path.map_or_else(new_folder, |path| Ok(path.to_owned()))?;
        Directory::open(&path, |path| Directory::require_empty(path, &[]))
    }

    /// Makes and locks `path`, if it passes `check`. One that fails is left as it is.
    pub fn open(path: &Path, check: impl Fn(&Path) -> Result<()>) -> Result<Directory> {
        let failed = |error| bad_input(format!("cannot write to {}: {error}", path.display()));
        if !path.join(LOCK).exists() {
            check(path)?;
        }
        fs::create_dir_all(path).map_err(failed)?;
        let lock =
            File::options().create(true).append(true).open(path.join(LOCK)).map_err(failed)?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => {
                return Err(bad_input(format!("{} is in use by another process", path.display())));
            }
            Err(TryLockError::Error(error)) => {
                tracing::warn!(%error, "this file system has no locks")
            }
            Ok(()) => {}
        }
        check(path)?;
        Ok(Directory { path: path.to_owned(), _lock: lock })
    }

    /// Fails if `path` holds anything but the lock, half-written files and the `allowed` names.
    pub fn require_empty(path: &Path, allowed: &[&str]) -> Result<()> {
        let is_ours = |name: &str| name == LOCK || is_draft(name) || allowed.contains(&name);
        let mut entries = path.read_dir().into_iter().flatten().flatten();
        if entries.all(|entry| is_ours(&entry.file_name().to_string_lossy())) {
            return Ok(());
        }
        let hint = match path.join(gainsay_reports::RECORD).exists() {
            true => "holds a run already; choose another --out, or go on with `audit --resume`",
            false => "is not empty; choose another --out",
        };
        Err(bad_input(format!("{} {hint}", path.display())))
    }

    /// Removes the case files of the last run, so that another can be written here.
    pub fn clear_cases(&self) {
        for folder in ["counterexamples", "suspects"] {
            fs::remove_dir_all(self.path.join(folder)).ok();
        }
    }

    /// Removes what a killed process left half-written.
    pub fn sweep(&self) {
        for folder in ["", "counterexamples", "suspects"] {
            for entry in self.path.join(folder).read_dir().into_iter().flatten().flatten() {
                if is_draft(&entry.file_name().to_string_lossy()) {
                    fs::remove_file(entry.path()).ok();
                }
            }
        }
    }
}

fn is_draft(name: &str) -> bool {
    name.starts_with('.') && name.ends_with(".tmp")
}

fn new_folder() -> Result<PathBuf> {
    let parent = Path::new("gainsay-out");
    let failed = |error| bad_input(format!("cannot write to {}: {error}", parent.display()));
    fs::create_dir_all(parent).map_err(failed)?;
    let time = humantime::format_rfc3339_seconds(SystemTime::now()).to_string().replace(':', "");
    let (mut path, mut number) = (parent.join(&time), 1);
    loop {
        match fs::create_dir(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            made => return made.map(|()| path).map_err(failed),
        }
        path = parent.join(format!("{time}-{number}"));
    }
}

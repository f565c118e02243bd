//! Rule files among patterns and languages. What comes out names only entries of the catalogue.

use std::path::Path;

use super::{Shelf, is_rule_path};
use crate::exit::{Failure, Result, bad_input};
use crate::select::{self, Dialect, is_qualified, unknown};

impl Shelf {
    /// Opens the files that `typed` names, and gives patterns for the same claims. A pattern that
    /// matches theorems of those files narrows them; any other stands for itself.
    pub fn patterns(&mut self, typed: &[String]) -> Result<Vec<String>> {
        let (paths, others): (Vec<&String>, Vec<&String>) =
            typed.iter().partition(|pattern| is_rule_path(pattern));
        let mut files = Vec::new();
        for path in paths {
            files.push(self.open(Path::new(path))?.id().to_owned());
        }
        let (mut patterns, mut whole) = (Vec::new(), files.clone());
        for pattern in others {
            let mut narrowed = Vec::new();
            for suite in &files {
                let claims = self.matches_within(suite, pattern)?;
                if !claims.is_empty() {
                    whole.retain(|other| other != suite);
                }
                narrowed.extend(claims);
            }
            if narrowed.is_empty() {
                self.require_beyond(&files, pattern)?;
                narrowed.push(pattern.clone());
            }
            patterns.extend(narrowed);
        }
        patterns.extend(whole);
        Ok(patterns)
    }

    /// The ids of the claims of `suite` that `pattern` matches. It is an error if there is none.
    pub fn claims_within(&self, suite: &str, pattern: &str) -> Result<Vec<String>> {
        let claims = self.matches_within(suite, pattern)?;
        if claims.is_empty() {
            return Err(self.unknown_theorem(&[suite.to_owned()], pattern));
        }
        Ok(claims)
    }

    /// Opens the file that a `LANGUAGE` argument names, if any, and gives the language's id.
    pub fn language(&mut self, typed: &str) -> Result<String> {
        let suite = if is_rule_path(typed) {
            self.open(Path::new(typed))?.id().to_owned()
        } else {
            // `stlc` is a built-in language before it is a shipped file.
            let is_it = |d: Dialect<'_>| is_qualified(d.suite, d.language.id, typed);
            if select::all_languages(self.catalogue()).any(is_it) {
                return Ok(typed.into());
            }
            self.open_shipped_owner(typed)?;
            typed.to_owned()
        };
        let Some(suite) = self.suite(&suite).filter(|suite| suite.text.is_some()) else {
            return Ok(typed.into());
        };
        match suite.languages.first() {
            Some(language) => Ok(format!("{}/{}", suite.info.id, language.id)),
            None => Err(bad_input(format!(
                "{typed} has no language; a `language` declaration makes a sort's phrases programs"
            ))),
        }
    }

    fn matches_within(&self, suite: &str, pattern: &str) -> Result<Vec<String>> {
        let glob = select::glob(pattern)?;
        let claims = self.suite(suite).into_iter().flat_map(|suite| &suite.claims);
        let matching =
            claims.filter(|claim| glob.is_match(claim.info.name) || glob.is_match(&claim.id));
        Ok(matching.map(|claim| claim.id.clone()).collect())
    }

    /// Opens what `pattern` needs. One that matches nothing was most likely meant for `files`.
    fn require_beyond(&mut self, files: &[String], pattern: &String) -> Result<()> {
        self.open_shipped_owner(pattern)?;
        let is_unknown =
            || select::claims(self.catalogue(), std::slice::from_ref(pattern), None).is_err();
        if !files.is_empty() && is_unknown() {
            return Err(self.unknown_theorem(files, pattern));
        }
        Ok(())
    }

    fn unknown_theorem(&self, files: &[String], pattern: &str) -> Failure {
        let claims = files.iter().filter_map(|id| self.suite(id)).flat_map(|suite| &suite.claims);
        unknown("theorem", pattern, claims.map(|claim| &claim.id))
    }
}

//! The ids of derived mutants, where a variant is named. No catalogue lists them: the one that is
//! named joins its suite.

use gainsay_kit::catalogue::Catalogue;
use gainsay_rules::{Mutant, RuleFile};

use super::owner_of;
use crate::exit::{Result, bad_input};
use crate::select::{all_variants, is_named, is_qualified, unknown};

/// Whether `typed` has a `/`, and yet names no variant that a suite of `catalogue` spells out.
pub fn may_be_meant(catalogue: &Catalogue, typed: &str) -> bool {
    let mut spelt_out = all_variants(catalogue).filter(|(_, variant)| !variant.name.contains('/'));
    typed.contains('/') && !spelt_out.any(|(suite, v)| is_qualified(suite, v.name, typed))
}

/// The mutant of `file` that `typed` names, with or without its suite.
pub fn mutant_of(file: &RuleFile, typed: &str) -> Option<Mutant> {
    let within = typed.trim().split_once('/').filter(|(owner, _)| is_named(file.id(), owner));
    within.and_then(|(_, id)| file.mutant(id)).or_else(|| file.mutant(typed.trim()))
}

/// The mutants that `typed` names in any of `files`. It is an error if there is none.
pub fn mutants_of(files: &[RuleFile], typed: &str) -> Result<Vec<Mutant>> {
    let found: Vec<Mutant> = files.iter().filter_map(|file| mutant_of(file, typed)).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    let mut ids = Vec::new();
    for file in files {
        let is_qualified = is_named(file.id(), owner_of(typed));
        let owner = if is_qualified { format!("{}/", file.id()) } else { String::new() };
        ids.extend(file.suite().variants.iter().map(|variant| format!("{owner}{}", variant.name)));
        ids.extend(file.mutants().iter().map(|mutant| format!("{owner}{}", mutant.id())));
    }
    Err(unknown("variant", typed, ids))
}

/// Each of `files` that has the mutant `typed`, with that as one more variant.
pub fn files_with(files: &[RuleFile], typed: &str) -> Result<Vec<RuleFile>> {
    if files.is_empty() {
        return Ok(Vec::new());
    }
    mutants_of(files, typed)?.iter().map(loaded).collect()
}

/// The file of `mutant`, with that as its last variant.
pub fn loaded(mutant: &Mutant) -> Result<RuleFile> {
    mutant.load().map_err(|problems| {
        let (id, why) = (mutant.id(), &problems.list[0].message);
        bad_input(format!("the mutant `{id}` does not load: {why}"))
    })
}

//! From the names that a user types to entries of the catalogue. Letter case does not matter.

use gainsay_kit::catalogue::{
    Catalogue, ClaimEntry, LanguageEntry, Subject, SuiteEntry, VariantEntry,
};
use gainsay_reports::{About, Expected};
use globset::{GlobBuilder, GlobMatcher};

use crate::exit::{Failure, Result, bad_input};

/// A claim, and the rules to check it under.
#[derive(Clone, Copy)]
pub struct Target<'c> {
    pub suite: &'c SuiteEntry,
    pub claim: &'c ClaimEntry,
    pub variant: Option<&'c VariantEntry>,
}

/// A language, and the rules to run it under.
#[derive(Clone, Copy)]
pub struct Dialect<'c> {
    pub suite: &'c SuiteEntry,
    pub language: &'c LanguageEntry,
    pub variant: Option<&'c VariantEntry>,
}

impl<'c> Target<'c> {
    pub fn subject(self) -> &'c dyn Subject {
        self.claim.subjects.under(self.variant)
    }

    pub fn variant_name(self) -> Option<String> {
        self.variant.map(|variant| variant.name.to_owned())
    }

    /// The claim's id, and the variant if there is one.
    pub fn title(self) -> String {
        let id = &self.claim.id;
        self.variant.map_or(id.clone(), |variant| format!("{id} under {}", variant.name))
    }

    pub fn about(self) -> About {
        let info = self.claim.info;
        About {
            id: self.claim.id.clone(),
            suite: self.suite.info.id.into(),
            expected: if info.is_erratum { Expected::Refuted } else { Expected::Holds },
            place: info.place.into(),
            statement: info.statement.into(),
            nontrivial: info.nontrivial.into(),
            provenance: info.provenance.word().into(),
            caveat: info.caveat.into(),
        }
    }
}

pub fn is_named(name: &str, typed: &str) -> bool {
    name.eq_ignore_ascii_case(typed.trim())
}

/// An error that suggests the nearest of `known`.
pub fn unknown(
    kind: &str,
    typed: &str,
    known: impl IntoIterator<Item = impl AsRef<str>>,
) -> Failure {
    let typed: String = typed.trim().chars().take(80).collect();
    let lower = typed.to_lowercase();
    let likeness = |name: &str| {
        let name = &*name.to_lowercase();
        let spellings = [name, name.rsplit('/').next().unwrap_or(name)];
        let [whole, last] =
            spellings.map(|name| strsim::normalized_damerau_levenshtein(name, &lower));
        whole.max(last).max(strsim::jaro_winkler(name, &lower) - 0.35)
    };
    let scored = known.into_iter().map(|name| (likeness(name.as_ref()), name));
    match scored.reduce(|best, next| if next.0 > best.0 { next } else { best }) {
        Some((_, name)) => {
            bad_input(format!("unknown {kind} `{typed}`; did you mean `{}`?", name.as_ref()))
        }
        None => bad_input(format!("unknown {kind} `{typed}`")),
    }
}

pub fn all_claims(catalogue: &Catalogue) -> impl Iterator<Item = Target<'_>> {
    let suites = catalogue.iter();
    suites.flat_map(|suite| {
        suite.claims.iter().map(move |claim| Target { suite, claim, variant: None })
    })
}

pub fn glob(pattern: &str) -> Result<GlobMatcher> {
    let mut builder = GlobBuilder::new(pattern.trim().trim_end_matches('/'));
    Ok(builder.case_insensitive(true).build().map_err(bad_input)?.compile_matcher())
}

/// The claims that match any of `patterns`, or all if there is none. A variant narrows them to
/// those of its suite.
pub fn claims<'c>(
    catalogue: &'c Catalogue,
    patterns: &[String],
    variant_name: Option<&str>,
) -> Result<Vec<Target<'c>>> {
    let all: Vec<Target<'c>> = all_claims(catalogue).collect();
    let mut chosen = vec![patterns.is_empty(); all.len()];
    for pattern in patterns {
        let glob = glob(pattern)?;
        let matches = |t: &Target<'_>| glob.is_match(&t.claim.id) || glob.is_match(t.suite.info.id);
        let is_rule_file =
            |suite: &SuiteEntry| suite.text.is_some() && glob.is_match(suite.info.id);
        // A rule file may have no theorem yet.
        if !all.iter().any(matches) && !catalogue.iter().any(is_rule_file) {
            let suites = catalogue.iter().map(|suite| suite.info.id);
            return Err(unknown(
                "claim or suite",
                pattern,
                suites.chain(all.iter().map(|t| &*t.claim.id)),
            ));
        }
        for (chosen, target) in chosen.iter_mut().zip(&all) {
            *chosen |= matches(target);
        }
    }
    let mut targets: Vec<_> = all.into_iter().zip(chosen).filter(|c| c.1).map(|c| c.0).collect();
    if let Some(name) = variant_name {
        let is_chosen =
            |suite: &SuiteEntry| targets.iter().any(|t| t.suite.info.id == suite.info.id);
        let (suite, variant) = variant(catalogue, name, is_chosen)?;
        targets.retain(|target| target.suite.info.id == suite.info.id);
        for target in &mut targets {
            target.variant = Some(variant);
        }
    }
    Ok(targets)
}

/// Those of `targets` that their rules state. It is an error if that leaves none of some.
pub fn stated(mut targets: Vec<Target<'_>>) -> Result<Vec<Target<'_>>> {
    let first = targets.first().copied();
    targets.retain(|target| target.subject().is_stated());
    let Some(Target { suite, claim, .. }) = first.filter(|_| targets.is_empty()) else {
        return Ok(targets);
    };
    let states_it = |variant: &&VariantEntry| claim.subjects.under(Some(variant)).is_stated();
    let names: Vec<&str> = suite.variants.iter().filter(states_it).map(|v| v.name).collect();
    Err(bad_input(format!("{} is stated only under --variant {}", claim.id, names.join(" or "))))
}

pub fn claim<'c>(catalogue: &'c Catalogue, id: &str, variant: Option<&str>) -> Result<Target<'c>> {
    let target = all_claims(catalogue).find(|target| is_named(&target.claim.id, id));
    let target =
        target.ok_or_else(|| unknown("claim", id, all_claims(catalogue).map(|t| &t.claim.id)))?;
    Ok(Target { variant: variant_of(catalogue, target.suite, variant)?, ..target })
}

pub fn all_languages(catalogue: &Catalogue) -> impl Iterator<Item = Dialect<'_>> {
    catalogue.iter().flat_map(|suite| {
        suite.languages.iter().map(move |language| Dialect { suite, language, variant: None })
    })
}

pub fn language<'c>(
    catalogue: &'c Catalogue,
    id: &str,
    variant: Option<&str>,
) -> Result<Dialect<'c>> {
    let is_it = |d: &Dialect<'_>| is_qualified(d.suite, d.language.id, id);
    // A user's own suite comes last, and its language wins over a built-in one of the same name.
    let dialect = all_languages(catalogue).filter(is_it).last();
    let known = all_languages(catalogue).map(|dialect| dialect.language.id);
    let dialect = dialect.ok_or_else(|| unknown("language", id, known))?;
    Ok(Dialect { variant: variant_of(catalogue, dialect.suite, variant)?, ..dialect })
}

/// Whether `typed` is `name` or `SUITE/name`.
pub fn is_qualified(suite: &SuiteEntry, name: &str, typed: &str) -> bool {
    is_named(name, typed) || is_named(&format!("{}/{name}", suite.info.id), typed)
}

pub fn all_variants(catalogue: &Catalogue) -> impl Iterator<Item = (&SuiteEntry, &VariantEntry)> {
    catalogue.iter().flat_map(|suite| suite.variants.iter().map(move |v| (suite, v)))
}

fn variant_of<'c>(
    catalogue: &'c Catalogue,
    suite: &SuiteEntry,
    name: Option<&str>,
) -> Result<Option<&'c VariantEntry>> {
    let find = |name| variant(catalogue, name, |other| other.info.id == suite.info.id);
    Ok(name.map(find).transpose()?.map(|(_, variant)| variant))
}

/// The one variant called `name` in the suites that are `in_play`. A rule file's comes first.
pub fn variant<'c>(
    catalogue: &'c Catalogue,
    name: &str,
    in_play: impl Fn(&SuiteEntry) -> bool,
) -> Result<(&'c SuiteEntry, &'c VariantEntry)> {
    let named = all_variants(catalogue).filter(|(suite, v)| is_qualified(suite, v.name, name));
    let (mut here, elsewhere): (Vec<_>, Vec<_>) = named.partition(|(suite, _)| in_play(suite));
    if here.iter().any(|(suite, _)| suite.text.is_some()) {
        here.retain(|(suite, _)| suite.text.is_some());
    }
    // The ids of derived mutants may differ only in the case of a metavariable.
    let is_exact = |(_, variant): &(_, &VariantEntry)| name.trim().ends_with(variant.name);
    if here.iter().any(is_exact) {
        here.retain(is_exact);
    }
    match (&here[..], elsewhere.first()) {
        ([only], _) => Ok(*only),
        ([], Some((suite, _))) => Err(bad_input(format!(
            "the variant `{name}` belongs to another suite, `{}`",
            suite.info.id
        ))),
        ([], None) => {
            let known = all_variants(catalogue).filter(|(suite, _)| in_play(suite));
            Err(unknown("variant", name, known.map(|(_, variant)| variant.name)))
        }
        (several, _) => {
            let ids: Vec<_> =
                several.iter().map(|(s, v)| format!("`{}/{}`", s.info.id, v.name)).collect();
            Err(bad_input(format!("the variant `{name}` is ambiguous; write {}", ids.join(" or "))))
        }
    }
}

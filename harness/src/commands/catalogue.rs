//! `list` and `explain`.

use gainsay_kit::catalogue::{Catalogue, SuiteEntry, VariantEntry};
use gainsay_rules::Mutant;
use serde_json::{Value, json};

use crate::exit::{Exit, Result};
use crate::rule_files::{Shelf, is_rule_path, loaded, mutant_of, mutants_of};
use crate::select::{self, Dialect, Target, is_named, is_qualified, unknown};
use crate::view::{self, PLAIN, STRONG, Table, paint, say, story};

#[derive(clap::Args)]
pub struct List {
    /// What to list
    #[arg(value_enum, ignore_case = true, default_value = "claims")]
    what: What,
    /// Rule files, suites, claim ids or globs [default: all]
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// Prints one JSON object for each entry
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum What {
    Claims,
    Variants,
    Languages,
}

#[derive(clap::Args)]
pub struct Explain {
    /// A claim, a variant, a language, a suite or a rule file
    id: String,
    /// A rule, a theorem, a variant or a language of that rule file
    name: Option<String>,
    /// Prints it as a JSON object
    #[arg(long)]
    json: bool,
}

fn claim(target: Target<'_>) -> Value {
    let mut entry = json!(target.about());
    entry["paper"] = target.suite.info.title.into();
    let refutes_it = |v: &&VariantEntry| v.refutes.contains(&target.claim.info.name);
    entry["refuted_by"] = target.suite.variants.iter().filter(refutes_it).map(|v| v.name).collect();
    entry
}

fn variant((suite, variant): (&SuiteEntry, &VariantEntry)) -> Value {
    let refutes: Vec<String> =
        variant.refutes.iter().map(|name| format!("{}/{name}", suite.info.id)).collect();
    json!({
        "id": variant.name,
        "suite": suite.info.id,
        "kind": variant.kind.word(),
        "change": variant.change,
        "refutes": refutes,
    })
}

fn derived_mutant(mutant: Mutant) -> Result<Value> {
    let suite = loaded(&mutant)?.suite();
    let mut entry = suite.variants.last().map(|own| variant((&suite, own))).unwrap_or_default();
    let claims = mutant.theorems().iter().map(|name| format!("{}/{name}", suite.info.id));
    entry["reached_by"] = claims.collect();
    entry["diff"] = mutant.diff().into();
    Ok(entry)
}

fn language(Dialect { suite, language, .. }: Dialect<'_>) -> Value {
    json!({
        "id": language.id,
        "suite": suite.info.id,
        "about": language.about,
        "translates_to": language.targets,
        "comparable": language.comparers.is_some(),
    })
}

fn suite(suite: &SuiteEntry) -> Value {
    let mut entry = json!({
        "id": suite.info.id,
        "suite": suite.info.id,
        "paper": suite.info.title,
        "authors": suite.info.authors,
        "fuel": suite.info.fuel,
        "languages": suite.languages.iter().map(|language| language.id).collect::<Value>(),
        "claims": suite.claims.iter().map(|claim| claim.info.name).collect::<Value>(),
        "variants": suite.variants.iter().map(|variant| variant.name).collect::<Value>(),
    });
    if suite.text.is_some() {
        entry["rules"] = rule_names(suite).collect();
    }
    entry
}

/// The rules that `explain` can print. Only a rule file has their text.
fn rule_names(suite: &SuiteEntry) -> impl Iterator<Item = &'static str> {
    suite.info.rules.iter().filter(|_| suite.text.is_some()).map(|rule| rule.name())
}

/// The rule that `typed` names, with or without its suite. Names may differ in letter case alone.
fn rule(suite: &SuiteEntry, typed: &str) -> Option<Value> {
    let name = match typed.trim().split_once('/') {
        Some((owner, name)) if is_named(suite.info.id, owner) => name,
        _ => typed.trim(),
    };
    let entry = |name: &str| {
        let written = suite.text.as_ref()?.rule(name)?;
        Some(json!({ "id": name, "suite": suite.info.id, "rule": written }))
    };
    entry(name).or_else(|| entry(rule_names(suite).find(|rule| is_named(rule, name))?))
}

/// All that `id` names.
fn entries(catalogue: &Catalogue, id: &str) -> Vec<Value> {
    let claims = select::all_claims(catalogue).filter(|t| is_named(&t.claim.id, id));
    let variants = select::all_variants(catalogue).filter(|(s, v)| is_qualified(s, v.name, id));
    let languages =
        select::all_languages(catalogue).filter(|d| is_qualified(d.suite, d.language.id, id));
    let suites = catalogue.iter().filter(|suite| is_named(suite.info.id, id));
    let mut entries: Vec<Value> = claims.map(claim).collect();
    if entries.is_empty() {
        entries.extend(variants.map(variant));
        entries.extend(languages.map(language));
        entries.extend(suites.map(suite));
    }
    entries.extend(catalogue.iter().filter_map(|suite| rule(suite, id)));
    entries
}

/// The ids of all that some of `suites` hold.
fn ids<'c>(suites: &[&'c SuiteEntry]) -> Vec<&'c str> {
    let mut ids: Vec<&str> = Vec::new();
    ids.extend(suites.iter().flat_map(|suite| &suite.claims).map(|claim| &*claim.id));
    ids.extend(suites.iter().flat_map(|suite| &suite.variants).map(|variant| variant.name));
    ids.extend(suites.iter().flat_map(|suite| &suite.languages).map(|language| language.id));
    ids.extend(suites.iter().map(|suite| suite.info.id));
    for suite in suites {
        for name in rule_names(suite) {
            ids.push(name);
        }
    }
    ids
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(text).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}

impl List {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let patterns = shelf.patterns(&self.patterns)?;
        let catalogue = shelf.catalogue();
        let targets = select::claims(catalogue, &patterns, None)?;
        let (mut entries, columns): (Vec<Value>, &[&str]) = match self.what {
            What::Claims => (
                targets.iter().copied().map(claim).collect(),
                &["id", "expected", "provenance", "place"],
            ),
            What::Variants => (
                select::all_variants(catalogue).map(variant).collect(),
                &["id", "suite", "kind", "change"],
            ),
            What::Languages => (
                select::all_languages(catalogue).map(language).collect(),
                &["id", "suite", "about"],
            ),
        };
        let is_chosen = |suite: &str| {
            let is_named_itself = || patterns.iter().any(|pattern| is_named(suite, pattern));
            targets.iter().any(|target| target.suite.info.id == suite) || is_named_itself()
        };
        entries.retain(|entry| patterns.is_empty() || is_chosen(&text(&entry["suite"])));
        if self.json {
            entries.iter().for_each(view::json);
            return Ok(Exit::AsExpected);
        }
        let mut table = Table::new(columns);
        for entry in &entries {
            table.row(PLAIN, columns.iter().map(|key| text(&entry[key])));
        }
        table.print();
        Ok(Exit::AsExpected)
    }
}

impl Explain {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let entries = match self.name.is_some() || is_rule_path(&self.id) {
            true => self.within_file(shelf)?,
            false => self.anywhere(shelf)?,
        };
        for entry in entries {
            if self.json {
                view::json(&entry);
                continue;
            }
            say!("{}", paint(STRONG, text(&entry["id"])));
            if let Some(written) = entry["rule"].as_str() {
                written.lines().for_each(|line| say!("  {line}"));
                continue;
            }
            let facts = entry.as_object().into_iter().flatten().skip(1);
            let facts = facts.filter(|(key, _)| *key != "diff");
            let lines = facts.map(|(key, value)| (key.replace('_', " "), text(value)));
            story::labelled(&lines.filter(|(_, text)| !text.is_empty()).collect());
            view::diff(entry["diff"].as_str().unwrap_or_default(), "  ");
        }
        Ok(Exit::AsExpected)
    }

    fn anywhere(&self, shelf: &mut Shelf) -> Result<Vec<Value>> {
        // `stlc` is a built-in language before it is a shipped file.
        if entries(shelf.catalogue(), &self.id).is_empty() {
            shelf.open_shipped_owner(&self.id)?;
        }
        let mut found = entries(shelf.catalogue(), &self.id);
        if found.is_empty() {
            for opened in shelf.all_opened() {
                found.extend(mutant_of(&opened.file, &self.id).map(derived_mutant).transpose()?);
            }
        }
        if found.is_empty() {
            let suites: Vec<&SuiteEntry> = shelf.catalogue().iter().collect();
            return Err(unknown("id", &self.id, ids(&suites)));
        }
        Ok(found)
    }

    fn within_file(&self, shelf: &mut Shelf) -> Result<Vec<Value>> {
        let file = shelf.open_file_or_id(&self.id)?;
        let own = Catalogue::default().with_entry(file.suite());
        let Some(name) = &self.name else { return Ok(vec![suite(&own[0])]) };
        let mut found = entries(&own, &format!("{}/{}", file.id(), name.trim()));
        if found.is_empty() {
            found = entries(&own, name);
        }
        if found.is_empty() && name.contains('/') {
            return mutants_of(&[file], name)?.into_iter().map(derived_mutant).collect();
        }
        if found.is_empty() {
            return Err(unknown("name", name, ids(&[&own[0]])));
        }
        Ok(found)
    }
}

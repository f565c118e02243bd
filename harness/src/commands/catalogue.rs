//! `list` and `explain`.

use gainsay_kit::catalogue::{Catalogue, SuiteEntry, VariantEntry};
use serde_json::{Value, json};

use crate::exit::{Exit, Result};
use crate::select::{self, Dialect, Target, is_named, is_qualified, unknown};
use crate::view::{self, PLAIN, STRONG, Table, paint, say, story};

#[derive(clap::Args)]
pub struct List {
    /// What to list
    #[arg(value_enum, ignore_case = true, default_value = "claims")]
    what: What,
    /// Suites, claim ids or globs [default: all]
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
    /// A claim, a variant, a language or a suite
    id: String,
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
    json!({
        "id": suite.info.id,
        "suite": suite.info.id,
        "paper": suite.info.title,
        "authors": suite.info.authors,
        "fuel": suite.info.fuel,
        "languages": suite.languages.iter().map(|language| language.id).collect::<Value>(),
        "claims": suite.claims.iter().map(|claim| claim.info.name).collect::<Value>(),
        "variants": suite.variants.iter().map(|variant| variant.name).collect::<Value>(),
    })
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(text).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}

impl List {
    pub fn run(self, catalogue: &Catalogue) -> Result<Exit> {
        let targets = select::claims(catalogue, &self.patterns, None)?;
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
        entries.retain(|entry| {
            self.patterns.is_empty() || targets.iter().any(|t| entry["suite"] == t.suite.info.id)
        });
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
    pub fn run(self, catalogue: &Catalogue) -> Result<Exit> {
        let id = &*self.id;
        let claims = select::all_claims(catalogue).filter(|t| is_named(&t.claim.id, id));
        let variants = select::all_variants(catalogue).filter(|(s, v)| is_qualified(s, v.name, id));
        let languages =
            select::all_languages(catalogue).filter(|d| is_qualified(d.suite, d.language.id, id));
        let suites = catalogue.iter().filter(|suite| is_named(suite.info.id, id));
        let mut entries: Vec<Value> = claims.map(claim).collect();
        if entries.is_empty() {
            entries.extend(
                variants.map(variant).chain(languages.map(language)).chain(suites.map(suite)),
            );
        }
        if entries.is_empty() {
            let known = select::all_claims(catalogue).map(|target| &*target.claim.id);
            let known =
                known.chain(select::all_variants(catalogue).map(|(_, variant)| variant.name));
            let known =
                known.chain(select::all_languages(catalogue).map(|dialect| dialect.language.id));
            return Err(unknown("id", id, known.chain(catalogue.iter().map(|s| s.info.id))));
        }
        for entry in entries {
            if self.json {
                view::json(&entry);
                continue;
            }
            say!("{}", paint(STRONG, text(&entry["id"])));
            let facts = entry.as_object().into_iter().flatten().skip(1);
            let lines = facts.map(|(key, value)| (key.replace('_', " "), text(value)));
            story::labelled(&lines.filter(|(_, text)| !text.is_empty()).collect());
        }
        Ok(Exit::AsExpected)
    }
}

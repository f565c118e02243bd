//! Why the results of two runs must not be mixed.

use gainsay_reports::{ClaimRecord, Record, RunRecord, Texts, are_same_rules};

/// More claims than this are not each named.
const NAMED_CLAIMS: usize = 3;

/// How two runs differ in what decides their cases and verdicts.
pub fn differences(there: &RunRecord, here: &RunRecord) -> Vec<String> {
    let mut differences = other_settings(there, here);
    let changed = changed_rule_files(there, here);
    // Other rules are reason enough for other claims, and the one that a reader can act on.
    if changed.is_empty() {
        differences.extend(other_claims(there, here));
    }
    for (suite, how) in changed {
        differences.push(format!("the rules of {suite} have changed: {how}"));
    }
    differences
}

/// Each suite of both runs whose rule file has another text, and where it first differs.
pub fn changed_rule_files<'r>(there: &'r RunRecord, here: &RunRecord) -> Vec<(&'r str, String)> {
    let mut changed = Vec::new();
    for paper in &there.papers {
        let suite = &*paper.suite;
        let how = match (there.rule_file(suite), here.rule_file(suite)) {
            (Some(old), Some(new)) => first_change(&old.sources, &new.sources),
            (None, None) => None,
            _ if here.papers.iter().all(|paper| paper.suite != suite) => None,
            _ => Some("only one of the two is a rule file".into()),
        };
        changed.extend(how.map(|how| (suite, how)));
    }
    changed
}

fn first_change(old: &Texts, new: &Texts) -> Option<String> {
    if are_same_rules(old, new) {
        return None;
    }
    let edited = old.iter().zip(new).find(|((_, old), (_, new))| old != new);
    let Some(((_, old), (name, new))) = edited else {
        return Some("other files are included".into());
    };
    let same_lines = old.lines().zip(new.lines()).take_while(|(old, new)| old == new).count();
    Some(format!("{name} first differs at line {}", same_lines + 1))
}

fn other_settings(there: &Record, here: &Record) -> Vec<String> {
    let facts = |record: &Record| {
        let mut facts = serde_json::json!(record.settings);
        facts["seed"] = record.seed.into();
        facts["version"] = record.version.clone().into();
        facts["shard"] = record.settings.shard.map(|shard| shard.to_string()).into();
        facts
    };
    let shown = |value: &serde_json::Value| match value {
        serde_json::Value::Null => "not set".into(),
        value => value.to_string().replace('"', ""),
    };
    let (old, new) = (facts(there), facts(here));
    let changed = old.as_object().into_iter().flatten().filter(|(key, value)| new[key] != **value);
    let told =
        |(key, value)| format!("{key} is {} there, and {} here", shown(value), shown(&new[key]));
    changed.map(told).collect()
}

fn other_claims(there: &Record, here: &Record) -> Option<String> {
    let [old, new] = [there, here]
        .map(|record| record.claims.iter().map(|claim| &claim.about.id).collect::<Vec<_>>());
    if old != new {
        let odd =
            old.iter().find(|id| !new.contains(id)).or(new.iter().find(|id| !old.contains(id)));
        return Some(odd.map_or("the claims are in another order".into(), |id| {
            format!("the claims differ: only one has {id}")
        }));
    }
    let mut papers = there.papers.iter().zip(&here.papers);
    if let Some((paper, _)) = papers.find(|(old, new)| old.rules != new.rules) {
        return Some(format!(
            "the suites have other rules: those of {} differ in name",
            paper.suite
        ));
    }
    let claims = there.claims.iter().zip(&here.claims);
    let changed = claims.filter(|(old, new)| old.digest.contradicts(&new.digest));
    other_behaviour(&changed.map(|(old, _)| old).collect::<Vec<_>>())
}

/// Names the claims whose digests have `changed`, if there are any.
pub fn other_behaviour(changed: &[&ClaimRecord]) -> Option<String> {
    if changed.is_empty() {
        return None;
    }
    let named: Vec<&str> =
        changed.iter().take(NAMED_CLAIMS).map(|claim| &*claim.about.id).collect();
    let mut claims = named.join(", ");
    if changed.len() > named.len() {
        claims += &format!(" and {} more", changed.len() - named.len());
    }
    Some(format!("the rules, generator or check of {claims} behave differently there and here"))
}

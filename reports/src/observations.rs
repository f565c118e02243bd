//! `observations.jsonl`, in the observability format of Hypothesis.

use serde_json::{Map, Value, json};

use crate::{ClaimRecord, Record, Texts};

pub fn render(record: &Record) -> String {
    let mut lines = String::new();
    for claim in &record.claims {
        let mut add = |status, reason: &str, input, index: Option<u64>, features| {
            lines += &line(record, claim, (status, reason), input, index, features).to_string();
            lines.push('\n');
        };
        for sample in claim.tally.samples.iter().filter(|sample| sample.verdict != "refuted") {
            let (status, reason) = match &*sample.verdict {
                "holds" if sample.undecided => ("gave_up", "undecided"),
                "holds" => ("passed", ""),
                _ => ("gave_up", "out of fuel"),
            };
            let features = json!({
                "size": sample.size,
                "steps": sample.steps,
                "nontrivial": sample.nontrivial.to_string(),
                "outcome": sample.outcome.as_deref().unwrap_or("not run"),
            });
            add(status, reason, &sample.input, Some(sample.index), features);
        }
        for find in &claim.finds {
            let features = json!({ "size": find.story.size });
            add("failed", &find.story.cause, &find.story.input, find.index, features);
        }
    }
    lines
}

fn line(
    record: &Record,
    claim: &ClaimRecord,
    (status, reason): (&str, &str),
    input: &Texts,
    index: Option<u64>,
    features: Value,
) -> Value {
    let shown: Vec<String> = input.iter().map(|(name, text)| format!("{name} = {text}")).collect();
    let arguments: Map<_, _> =
        input.iter().map(|(name, text)| (name.clone(), json!(text))).collect();
    let how = index.map_or("corpus".into(), |_| format!("{} search", record.settings.strategy));
    json!({
        "type": "test_case",
        "status": status,
        "status_reason": reason,
        "property": claim.about.id,
        "representation": shown.join("\n"),
        "how_generated": if status == "failed" { how + ", then shrinking" } else { how },
        "run_start": record.started,
        "arguments": arguments,
        "features": features,
        "metadata": { "seed": record.seed, "index": index, "variant": record.settings.variant },
        "timing": {},
        "coverage": null,
    })
}

//! The labels of the derived mutants that survive in the shipped files.

use gainsay_rules::SHIPPED;
use serde_json::{Map, Value};

use crate::{load, verdict};

fn labels(id: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/../benchmarks/survivors/{id}.tsv",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

#[test]
fn each_label_names_a_mutant_and_each_known_fault_has_its_witness() {
    let mut faults = 0;
    for (id, text) in SHIPPED {
        let (file, labels) = (load(text), labels(id));
        let (mutants, paper) = (file.mutants(), file.suite());
        for line in labels.lines() {
            let fields: Vec<&str> = line.split('\t').collect();
            let mutant = mutants.iter().find(|mutant| mutant.id() == fields[0]).expect(line);
            let &[name, "weak", _, claim, inputs] = &fields[..] else {
                assert!(["equivalent", "sound", "undecided"].contains(&fields[1]), "{line}");
                continue;
            };
            let inputs: Map<String, Value> = serde_json::from_str(inputs).unwrap();
            let inputs: Vec<_> =
                inputs.iter().map(|(name, text)| (name.as_str(), text.as_str().unwrap())).collect();
            assert_eq!(
                verdict(&mutant.load().unwrap().suite(), claim, Some(name), &inputs),
                "refuted",
                "{line}"
            );
            assert_ne!(verdict(&paper, claim, None, &inputs), "refuted", "{line}");
            faults += 1;
        }
    }
    assert!(faults > 100);
}

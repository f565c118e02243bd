use gainsay_tests::command::Scratch;
use serde_json::Value;

use crate::contents;

#[test]
fn junit_fails_only_surprises_and_stays_well_formed() {
    let scratch = Scratch::new();
    let claims = "faulty/two-causes faulty/vacuous faulty/panics faulty/sound coercions/decomposition-as-stated";
    scratch.run(&format!("audit {claims} --keep-going --cases 4000 --seed 1 --out run")).exits(1);
    let xml = scratch.read("run/junit.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let having = |tag| {
        let found = document.descendants().filter(|node| node.has_tag_name(tag));
        found.map(|node| node.parent().unwrap().attribute("name").unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(
        (having("failure"), having("error")),
        (vec!["faulty/two-causes"], vec!["faulty/panics", "faulty/vacuous"])
    );
    assert_eq!(having("testcase").len(), 5);
    for report in ["index.html", "summary.md"] {
        assert!(!scratch.read(&format!("run/{report}")).contains("<777>"), "{report}");
    }
    assert!(!scratch.read("run/index.html").contains("<id["));
}

#[test]
fn observations_have_exactly_the_agreed_keys_and_every_failure() {
    let scratch = Scratch::new();
    scratch.run("audit coercions/simulation* --cases 3000 --seed 1 --out run").exits(0);
    let text = scratch.read("run/observations.jsonl");
    let lines: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let keys = "type status status_reason property representation how_generated run_start arguments features metadata timing coverage";
    assert!(lines.iter().all(|line| line.as_object().unwrap().keys().eq(keys.split(' '))));
    assert_eq!(lines.iter().filter(|line| line["status"] == "failed").count(), 1);
    assert!(
        (100..=200).contains(
            &lines.iter().filter(|line| line["property"] == "coercions/simulation").count()
        )
    );
}

#[test]
fn the_table_has_the_rows_of_the_summary() {
    let scratch = Scratch::new();
    scratch.run("audit coercions/decomposition* --cases 200 --seed 1 --out run").exits(0);
    let mut table = csv::Reader::from_path(scratch.path("run/claims.csv")).unwrap();
    let (header, summary) = (table.headers().unwrap().clone(), scratch.json("run/summary.json"));
    let rows: Vec<_> = table.records().map(Result::unwrap).collect();
    assert_eq!((header.len(), rows.len()), (11, 4));
    for (row, expected) in rows.iter().zip(summary["claims"].as_array().unwrap()) {
        for (key, cell) in header.iter().zip(row) {
            match &expected[key] {
                Value::Number(number) => assert_eq!(cell.parse().ok(), number.as_f64()),
                other => assert_eq!(cell, other.as_str().unwrap_or_default()),
            }
        }
    }
}

#[test]
fn report_rewrites_the_same_files_and_leaves_a_damaged_run_alone() {
    let scratch = Scratch::new();
    scratch.run("audit coercions/decomposition* --cases 200 --seed 1 --out run").exits(0);
    scratch.run("mutants lists --out kills").exits(0);
    for run in ["run", "kills"] {
        let before = contents(&scratch.path(run));
        std::fs::remove_file(scratch.path(&format!("{run}/index.html"))).unwrap();
        scratch.run(&format!("report {run}")).exits(0);
        assert!(contents(&scratch.path(run)) == before);
    }
    for file in
        ["counterexamples/coercions-decomposition-as-stated.toml", "record.json", "summary.json"]
    {
        scratch.write(&format!("run/{file}"), "{\"format\": 1, \"cla");
        let before = contents(&scratch.path("run"));
        scratch.run("report run").exits(2).says(file).says("damaged");
        assert!(contents(&scratch.path("run")) == before);
    }
    scratch.write("run/summary.json", "{\"format\": 7}");
    scratch.run("report run").exits(2).says("newer");
}

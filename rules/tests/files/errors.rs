//! Faulty files.

use crate::{rows, shipped, try_load};

#[test]
fn every_shipped_file_loads_and_has_the_id_that_it_is_listed_under() {
    for (id, _) in gainsay_rules::SHIPPED {
        assert_eq!(shipped(id).id(), *id);
    }
}

#[test]
fn each_listed_mistake_is_the_only_error_and_is_at_its_line() {
    for row in rows(include_str!("../data/rules.errors.jsonl")) {
        let problems = try_load(row["text"].as_str().unwrap()).err().expect("a faulty file");
        let lines: Vec<usize> = problems.list.iter().map(|p| problems.position(p).0).collect();
        assert_eq!(lines, [row["line"].as_u64().unwrap() as usize], "{}: {problems}", row["id"]);
    }
}

//! Faulty files.

use crate::{rows, try_load};

#[test]
fn every_file_loads() {
    for (id, _) in gainsay_rules::SHIPPED {
        let t = std::time::Instant::now();
        crate::shipped(id);
        println!("{id} {:?}", t.elapsed());
    }
}

#[test]
fn each_listed_mistake_is_the_only_error_and_is_at_its_line() {
    for row in rows(include_str!("../data/rules.errors.jsonl")) {
        let problems = try_load(row["text"].as_str().unwrap()).err().expect("a faulty file");
        print!("{problems}");
        let lines: Vec<usize> = problems.list.iter().map(|p| problems.position(p).0).collect();
        assert_eq!(lines, [row["line"].as_u64().unwrap() as usize], "{}: {problems}", row["id"]);
    }
}

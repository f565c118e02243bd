//! Questions with known answers.

use gainsay_rules::{Answer, AskOptions, SHIPPED};

use crate::{rows, shipped, word};

#[test]
fn the_examples_of_every_shipped_file_hold() {
    for (id, text) in SHIPPED {
        let examples = text.lines().filter(|line| line.starts_with("example")).count();
        assert_eq!(
            shipped(id).run_examples().map_err(|problems| problems.to_string()),
            Ok(examples)
        );
    }
}

#[test]
fn each_listed_question_has_its_answer_and_its_one_solution() {
    let mut wrong = Vec::new();
    for row in rows(include_str!("../data/rules.asks.jsonl")) {
        let (file, formula) =
            (shipped(row["file"].as_str().unwrap()), row["formula"].as_str().unwrap());
        let mut options = AskOptions::default();
        options.variant = row["variant"].as_str().map(str::to_owned);
        let ask = |formula: &str| {
            file.ask(formula, &options).unwrap_or_else(|problems| panic!("{formula}: {problems}"))
        };
        let answer = ask(formula);
        if word(&answer) != row["answer"] {
            wrong.push(format!("{}: {formula} is {}", row["id"], word(&answer)));
        }
        let (Answer::Yes { solutions, .. }, Some(expected)) = (answer, row["solution"].as_object())
        else {
            continue;
        };
        let is_expected = |(name, text): &(String, String)| {
            let expected = expected[name].as_str().unwrap();
            word(&ask(&format!("{name} = ({text}) and {name} = ({expected})"))) == "yes"
        };
        let values: Vec<_> = solutions.iter().map(|solution| &solution.values).collect();
        if values.len() != 1
            || values[0].len() != expected.len()
            || !values[0].iter().all(is_expected)
        {
            wrong.push(format!("{}: {formula} has {values:?}", row["id"]));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

use gainsay::{Case, Catalogue, Probe};
use gainsay_tests::command::Scratch;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

fn probe(variant: &str) -> Probe {
    Probe::new(Catalogue::builtin(), "coercions/simulation").unwrap().variant(variant).unwrap()
}

#[test]
fn proptest_kills_a_mutant_and_shrinks_the_case() {
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&probe("tr-crc-no-let"), |case: Case| {
        prop_assert!(!case.is_refuted());
        Ok(())
    });
    let Err(TestError::Fail(_, case)) = result else { panic!("the mutant survived") };
    assert!(case.is_refuted() && case.input("term").unwrap().len() < 50, "{case}");
}

#[test]
fn a_type_may_grow_so_that_its_term_can_shrink() {
    let term = r"(\x:*. ((\x:int. 0) (blame[int] p))<id[int]>) 0<int!>";
    let shrunk = probe("tr-crc-no-let").case([("term", term)]).shrunk();
    assert!(shrunk.is_refuted() && !shrunk.input("term").unwrap().contains("int!"), "{shrunk}");
}

#[test]
fn bytes_kill_a_mutant_and_the_find_is_a_case_file() {
    let (scratch, probe, mut rng) =
        (Scratch::new(), probe("wrap-no-let"), TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    assert!(probe.case_from_bytes(&[0]).is_some_and(|case| !case.is_refuted()));
    let is_killed = (0..500).any(|_| {
        let mut bytes = [0; 600];
        rng.fill_bytes(&mut bytes);
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            probe.fuzz(&bytes, scratch.path("finds"))
        }))
        .is_err()
    });
    assert!(is_killed);
    scratch.run("replay finds").exits(1).says("under wrap-no-let: refuted");
}

#[test]
fn the_page_on_rust_suites_quotes_the_examples_as_they_are() {
    let read = |path: &str| {
        std::fs::read_to_string(gainsay_tests::command::repository().join(path)).unwrap()
    };
    let files = ["main", "rules", "syntax", "generate"]
        .map(|name| read(&format!("examples/references/src/{name}.rs")));
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let (sources, page) = (
        squeezed(&(files.concat() + &read("examples/variant/src/main.rs"))),
        read("docs/rust-suites.md"),
    );
    let blocks: Vec<&str> =
        page.split("```rust").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    assert!(blocks.len() > 3);
    blocks.iter().for_each(|block| assert!(sources.contains(&squeezed(block)), "{block}"));
}

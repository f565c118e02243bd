use gainsay_tests::{suite, suite_tests};

suite_tests!("coercions", audit_cases: 2000, kill_cases: 20_000);

#[test]
fn programs_give_their_answers() {
    suite::programs("coercions");
}

#[test]
fn cases_give_their_verdicts() {
    suite::claims("coercions");
}

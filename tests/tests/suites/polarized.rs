use gainsay_tests::{suite, suite_tests};

suite_tests!("polarized", audit_cases: 2000, kill_cases: 5000);

#[test]
fn programs_give_their_answers() {
    suite::programs("polarized");
}

#[test]
fn cases_give_their_verdicts() {
    suite::claims("polarized");
}

//! A rule file, and after a form feed the text of whatever it includes. It must load or have errors
//! that point into its text, and if it loads it must give its warnings and its LaTeX.
#![no_main]

use gainsay_rules::{Problems, RuleFile};

fn check_places(problems: &Problems) {
    for problem in &problems.list {
        let text = &problems.sources[problem.source].text;
        assert!(text.get(problem.bytes.clone()).is_some(), "{problem:?}");
    }
    assert_eq!(problems.to_string().is_empty(), problems.list.is_empty());
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (text, included) = input.split_once('\x0c').unwrap_or((input, ""));
    match RuleFile::load("fuzz.rules", text, &mut |_| Ok(included.to_owned())) {
        Ok(file) => {
            check_places(&file.warnings());
            assert!(file.typeset().is_ascii());
        }
        Err(problems) => {
            assert!(!problems.list.is_empty());
            check_places(&problems);
        }
    }
});

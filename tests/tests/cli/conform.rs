use gainsay::Catalogue;
use gainsay_tests::command::{Ran, Scratch, repository};

fn conform(scratch: &Scratch, options: &str, script: &str) -> Ran {
    let options = options.split(' ');
    scratch.run_with(
        &["conform", "--seed", "1"]
            .into_iter()
            .chain(options)
            .chain(["--", "sh", "-c", script])
            .collect::<Vec<_>>(),
    )
}

#[test]
fn the_python_example_conforms_and_its_planted_fault_is_shrunk_and_saved() {
    let (scratch, example) = (Scratch::new(), repository().join("examples/gtlc.py"));
    let python = format!("exec python3 '{}'", example.display());
    conform(&scratch, "gtlc --cases 1000", &python)
        .exits(0)
        .says("type (")
        .says("outcome (")
        .says("result (");
    conform(&scratch, "gtlc --cases 200 --out run", &format!("{python} --faulty")).exits(1);
    for (path, program) in crate::contents(&scratch.path("run/counterexamples")) {
        assert!(program.len() < 100, "{}", String::from_utf8_lossy(&program));
        scratch.run_with(&["run", "gtlc", path.to_str().unwrap()]).exits(0);
    }
}

#[test]
fn every_language_conforms_to_itself() {
    let scratch = Scratch::new();
    let relay = "import json, subprocess, sys\nfor line in sys.stdin:\n  q = json.loads(line)\n  \
        subprocess.run([sys.argv[1], 'run', q['language'], '--json', '--fuel=5000', '-e', q['program']])";
    scratch.write("relay.py", relay);
    let script =
        format!("exec python3 relay.py '{}'", scratch.command(&[""]).get_program().display());
    for language in Catalogue::builtin().suites.iter().flat_map(|suite| &suite.languages) {
        conform(&scratch, &format!("{} --cases 25 --timeout 60", language.id), &script).exits(0);
    }
}

#[test]
fn an_implementation_that_answers_nothing_comparable_is_vacuous() {
    for answer in ["{}", r#"{"outcome": "out-of-fuel"}"#] {
        let script = format!("while read line; do echo '{answer}'; done");
        conform(&Scratch::new(), "gtlc --cases 50", &script)
            .exits(3)
            .says("vacuous")
            .says("type, outcome, result");
    }
    Scratch::new().run("conform gtlc -- ./no-such-program").exits(2).says("cannot start");
}

#[test]
fn a_process_that_misbehaves_is_reported_restarted_and_not_left_running() {
    for (misdeed, cause) in [
        ("exit 7", "crashed"),
        ("sleep 600", "hung"),
        ("cat /dev/zero", "flooded"),
        ("echo what; sleep 600", "garbage"),
    ] {
        let scratch = Scratch::new();
        let script = format!(
            "sleep 600 & echo $! >>children; while read line; do \
             if mkdir done 2>/dev/null; then echo last words >&2; {misdeed}; fi; echo '{{}}'; done"
        );
        conform(&scratch, "stlc --cases 5 --timeout 2", &script)
            .exits(1)
            .says(cause)
            .says("last words")
            .says("5 programs");
        for child in scratch.read("children").lines() {
            let is_gone = || {
                std::fs::read_to_string(format!("/proc/{child}/stat"))
                    .map_or(true, |stat| stat.contains(") Z"))
            };
            assert!((0..500).any(|_| is_gone() || {
                std::thread::sleep(std::time::Duration::from_millis(10));
                false
            }));
        }
    }
}

//! The pages that teach rule files are true: their rules load, and their commands print what they show.

use gainsay_tests::command::{Scratch, repository};

/// The heading in the reference after which the blocks are no longer one file.
const SHIPPED_FILES: &str = "\n## The shipped files\n";

fn read(path: &str) -> String {
    std::fs::read_to_string(repository().join(path)).unwrap()
}

/// The language and the text of each fenced block.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// The words of a command, where single quotes hold one together.
fn words(command: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (place, piece) in command.split('\'').enumerate() {
        match place % 2 {
            0 => words.extend(piece.split_whitespace()),
            _ => words.push(piece),
        }
    }
    words
}

/// Whether `printed` is `shown`, in which a line `...` stands for any lines.
fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

/// Runs the command of a `console` block, checks its output, and gives its status.
fn run(scratch: &Scratch, block: &str) -> i32 {
    let (command, shown) = block.strip_prefix("$ gainsay ").unwrap().split_once('\n').unwrap();
    let ran = scratch.run_with(&words(command));
    let [shown, printed]: [Vec<&str>; 2] =
        [shown, &ran.out].map(|text| text.trim().lines().map(str::trim_end).collect());
    assert!(matches(&shown, &printed), "`{command}` prints:\n{}{}", ran.out, ran.err);
    ran.status
}

/// `rules` with the one line that `diff` changes.
fn patched(rules: &str, diff: &str) -> String {
    let (old, new) = diff.strip_prefix('-').unwrap().split_once("\n+").unwrap();
    assert_eq!(rules.matches(old).count(), 1, "{old}");
    rules.replace(old, new.trim_end())
}

#[test]
fn the_tutorial_finds_its_bug_and_repairs_it() {
    let (page, scratch) = (read("docs/tutorial.md"), Scratch::new());
    let (mut rules, mut audits) = (String::new(), Vec::new());
    for (language, block) in blocks(&page) {
        match language {
            "rules" => rules = format!("{rules}{block}\n"),
            "diff" => rules = patched(&rules, block),
            _ => {
                scratch.write("raising.rules", &rules);
                let status = run(&scratch, block);
                if block.starts_with("$ gainsay audit") || block.starts_with("$ gainsay mutants") {
                    audits.push(status);
                }
            }
        }
    }
    assert_eq!(audits, [1, 0, 0]);
}

#[test]
fn the_readme_shows_the_demo_and_its_counterexample() {
    let (page, scratch) = (read("README.md"), Scratch::new());
    let mut blocks = blocks(&page);
    let demo = read("examples/demo.rules");
    assert_eq!(blocks.next(), Some(("rules", demo.as_str())));
    scratch.write("examples/demo.rules", demo);
    assert_eq!(run(&scratch, blocks.next().unwrap().1), 1);
}

#[test]
fn the_blocks_of_the_reference_are_one_file_that_is_as_it_says() {
    let (page, scratch) = (read("docs/rules.md"), Scratch::new());
    let (notation, _) = page.split_once(SHIPPED_FILES).unwrap();
    let rules: Vec<&str> = blocks(notation).map(|(_, block)| block).collect();
    scratch.write("manual.rules", rules.join("\n"));
    scratch.run("check manual.rules").exits(0).says("examples hold, 0 warnings");
    let audit = "audit manual.rules --cases 500 --seed 1";
    scratch.run(audit).exits(0).says("1 known erratum confirmed; 2 claims survived");
    scratch.run(&format!("{audit} --variant right-to-left")).exits(0);
    scratch
        .run(&format!("{audit} --variant any-operand"))
        .exits(1)
        .says("COUNTEREXAMPLE manual/progress");
}

#[test]
fn the_reference_adds_a_lemma_to_a_shipped_file_and_changes_a_rule() {
    let (page, scratch) = (read("docs/rules.md"), Scratch::new());
    let (_, section) = page.split_once(SHIPPED_FILES).unwrap();
    let blocks: Vec<&str> = blocks(section).map(|(_, block)| block).collect();
    let [lemma, audit_lemma, copy, mutant, audit_mutant] = blocks[..] else {
        panic!("the section has other blocks: {blocks:?}");
    };
    scratch.write("assoc.rules", lemma);
    assert_eq!(run(&scratch, audit_lemma), 0);

    assert_eq!(run(&scratch, copy), 0);
    scratch.write("what-if.rules", format!("{}\n{mutant}", scratch.read("what-if.rules")));
    assert_eq!(run(&scratch, audit_mutant), 1);
}

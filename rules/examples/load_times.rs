//! Prints how long the largest shipped file takes to load, as it is and grown to ten times its size
//! in several ways: `cargo run --release -p gainsay-rules --example load_times`.

use std::time::{Duration, Instant};

use gainsay_rules::{RuleFile, SHIPPED};

const RUNS: usize = 5;

/// What to add again and again, with a new number for each `#`.
const GROWTHS: [(&str, &str); 7] = [
    ("rules", "judgment Γ |- M : A\n  Γ |- M N : B when Γ |- M : A -> B and Γ |- N : A --- R#\n"),
    ("judgments", "judgment Γ |- M ok# A\n  Γ |- M N ok# B when Γ |- N ok# A -> B --- R#\n"),
    ("reductions", "reduction M \"-r#->\" N\n  E[(\\x:A. M) V] -r#-> E[M[x := V]] --- R#\n"),
    ("functions", "function f#(M) = N\n  f#(M N) = f#(M)\n  f#(M) = M\n"),
    (
        "sorts",
        "sort s# S#x ::= leaf# | node#(S#x, M)\n  | S#x + S#x @left 1\njudgment S#x ok\n  \
         node#(S#x, M) ok when S#x ok and S#x != leaf# --- R#\n",
    ),
    ("variants of rules", "mutant m#\n  E[U<<s -> t>> V] -e-> E[(U V)<t>] --- R-Wrap\n"),
    ("variants of contexts", "mutant m#\n  context E of term ::= F | F[[]<d>]\n"),
];

fn median_time(text: &str) -> Duration {
    let time = |_| {
        let start = Instant::now();
        let file = RuleFile::load("grown.rules", text, &mut |path| Err(format!("no {path}")));
        let elapsed = start.elapsed();
        file.map(|_| elapsed).unwrap_or_else(|problems| panic!("{problems}"))
    };
    let mut times: Vec<Duration> = (0..RUNS).map(time).collect();
    times.sort();
    times[RUNS / 2]
}

fn main() {
    let (id, text) = SHIPPED.iter().max_by_key(|(_, text)| text.len()).expect("a shipped file");
    println!("{id}, {} bytes: {:.1?}", text.len(), median_time(text));
    for (way, addition) in GROWTHS {
        let (mut grown, mut count) = (text.to_string(), 0);
        while grown.len() < 10 * text.len() {
            count += 1;
            grown.push_str(&addition.replace('#', &count.to_string()));
        }
        println!("with {count} more {way}: {:.1?}", median_time(&grown));
    }
}

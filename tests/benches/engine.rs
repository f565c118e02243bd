//! Generating, stepping and shrinking, for each suite: `cargo bench`.

use criterion::{Criterion, criterion_group, criterion_main};
use gainsay::kit::{Choices, Session};
use gainsay::{Catalogue, Probe};
use gainsay_kit::engine::SessionControl;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

const SIZE: usize = 40;
const PROGRAMS: usize = 100;

fn generating(criterion: &mut Criterion) {
    for suite in Catalogue::builtin().suites {
        let (mut session, mut choices) = (Session::new(suite.info.fuel), Choices::new());
        criterion.bench_function(
            &format!("generate a case of each claim/{}", suite.info.id),
            |bench| {
                bench.iter(|| {
                    for claim in &suite.claims {
                        session.reset();
                        choices.draw(SIZE);
                        std::hint::black_box(
                            claim.subjects.under(None).generate(&session, &mut choices),
                        );
                    }
                });
            },
        );
    }
}

fn stepping(criterion: &mut Criterion) {
    for suite in Catalogue::builtin().suites {
        for language in &suite.languages {
            let (interpreter, mut choices) = (language.interpreters.under(None), Choices::new());
            let generate = || {
                choices.draw(SIZE);
                interpreter.generate(&Session::new(suite.info.fuel), &mut choices)
            };
            let texts: Vec<String> =
                std::iter::repeat_with(generate).flatten().take(PROGRAMS).collect();
            criterion.bench_function(
                &format!("run {PROGRAMS} programs/{}", language.id),
                |bench| {
                    bench.iter_custom(|rounds| {
                        let time = |text: &String| {
                            let session = Session::new(suite.info.fuel);
                            let program = interpreter.load(&session, text).unwrap();
                            let began = std::time::Instant::now();
                            std::hint::black_box(program.run());
                            began.elapsed()
                        };
                        (0..rounds).flat_map(|_| texts.iter().map(time)).sum()
                    });
                },
            );
        }
    }
}

fn shrinking(criterion: &mut Criterion) {
    for suite in Catalogue::builtin().suites {
        let variant = suite.variants.iter().find(|variant| !variant.refutes.is_empty()).unwrap();
        let claim = format!("{}/{}", suite.info.id, variant.refutes[0]);
        let probe =
            Probe::new(Catalogue::builtin(), &claim).unwrap().variant(variant.name).unwrap();
        let mut runner = TestRunner::deterministic();
        let mut cases = std::iter::repeat_with(|| probe.new_tree(&mut runner).unwrap().current());
        let found = cases.find(gainsay::Case::is_refuted).unwrap();
        criterion
            .bench_function(&format!("shrink/{probe:?}"), |bench| bench.iter(|| found.shrunk()));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = generating, stepping, shrinking
}
criterion_main!(benches);

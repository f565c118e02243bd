//! A language's id on the first line, then a program: it must not panic when it is read, typed, run
//! and translated, and if it is well-typed, its printed form must read back as itself.
#![no_main]

use std::sync::LazyLock;

use gainsay::Catalogue;
use gainsay::kit::Session;

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(Catalogue::builtin);

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((id, text)) = input.split_once('\n') else { return };
    let mut languages = CATALOGUE.suites.iter().flat_map(|suite| &suite.languages);
    let Some(language) = languages.find(|language| language.id == id) else { return };
    let (interpreter, session) = (language.interpreters.under(None), Session::explaining(200));
    let Ok(program) = interpreter.load(&session, text) else { return };
    let printed = program.text();
    assert_eq!(interpreter.load(&session, &printed).unwrap().text(), printed);
    program.run();
    language.targets.iter().for_each(|target| drop(program.translate(target)));
});

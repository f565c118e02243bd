//! The command line under test: the built-in suites, and with `FAULTY_SUITE` set, two faulty ones.

mod faulty;
mod ready;

use gainsay::Catalogue;

fn main() -> std::process::ExitCode {
    let mut catalogue = Catalogue::builtin();
    if std::env::var_os("FAULTY_SUITE").is_some() {
        catalogue = catalogue.with(faulty::suite()).with_entry(ready::suite());
    }
    if std::env::var_os("SUITE_TWICE").is_some() {
        catalogue = catalogue.with_entry(ready::suite());
    }
    gainsay::main(catalogue)
}

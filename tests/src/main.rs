//! The command line under test: the built-in suites, and with `FAULTY_SUITE` set, `faulty` too.

mod faulty;

use gainsay::Catalogue;

fn main() -> std::process::ExitCode {
    gainsay::main(match std::env::var_os("FAULTY_SUITE") {
        Some(_) => Catalogue::builtin().with(faulty::suite()),
        None => Catalogue::builtin(),
    })
}

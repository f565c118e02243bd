//! The `gainsay` command.

fn main() -> std::process::ExitCode {
    gainsay::main(gainsay::Catalogue::builtin())
}

//! Any text as a case file: reading and checking it must not panic.
#![no_main]

use std::sync::LazyLock;

use gainsay::{Catalogue, Probe};

static PROBE: LazyLock<Probe> = LazyLock::new(|| Probe::new(Catalogue::builtin(), "lists/stlc").unwrap());

libfuzzer_sys::fuzz_target!(|text: &str| drop(PROBE.read(text).map(|case| case.check())));

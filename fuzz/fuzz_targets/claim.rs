//! Searches for a counterexample to `$CLAIM`, under `$VARIANT` if that is set.
#![no_main]

use std::sync::LazyLock;

use gainsay::{Catalogue, Probe};

static PROBE: LazyLock<Probe> = LazyLock::new(|| {
    let claim = std::env::var("CLAIM").unwrap_or("coercions/simulation".into());
    let probe = Probe::new(Catalogue::builtin(), &claim).unwrap();
    std::env::var("VARIANT").map_or(probe.clone(), |name| probe.variant(&name).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| PROBE.fuzz(bytes, "gainsay-out/fuzz"));

//! Requests to stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM, SIGUSR1, SIGXFSZ};

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on a signal only raises a flag, which the command must watch.
pub fn catch() {
    // With SIGXFSZ caught, a write past the limit on file sizes fails as on a full disk.
    let flags = [SIGINT, SIGTERM, SIGUSR1].map(|signal| (signal, INTERRUPTED.clone()));
    for (signal, flag) in flags.into_iter().chain([(SIGXFSZ, Arc::default())]) {
        if let Err(error) = signal_hook::flag::register(signal, flag) {
            tracing::warn!(signal, %error, "cannot catch a signal");
        }
    }
}

/// For a command that has nothing to save: a signal ends the process at once.
pub fn exit_at_once() {
    for signal in [SIGINT, SIGTERM, SIGUSR1] {
        signal_hook::flag::register_conditional_shutdown(signal, 130, Arc::new(true.into())).ok();
    }
}

pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

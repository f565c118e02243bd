//! A bound on the CPU time of one thread.

use std::cell::Cell;
use std::time::Instant;

use crate::search::cpu_seconds;

pub struct CpuTimer {
    allowed: f64,
    began: f64,
    clock: Instant,
    /// Asking for CPU time is slow, and it cannot pass more quickly than time by the clock. So it
    /// is not asked for again until the clock shows this.
    next_look: Cell<f64>,
}

impl CpuTimer {
    pub fn start(allowed: f64) -> CpuTimer {
        CpuTimer {
            allowed,
            began: cpu_seconds(),
            clock: Instant::now(),
            next_look: Cell::new(allowed),
        }
    }

    pub fn used(&self) -> f64 {
        cpu_seconds() - self.began
    }

    pub fn is_up(&self) -> bool {
        let now = self.clock.elapsed().as_secs_f64();
        if now < self.next_look.get() {
            return false;
        }
        let left = self.allowed - self.used();
        self.next_look.set(now + left);
        left <= 0.0
    }
}

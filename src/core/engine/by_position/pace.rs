//! How often long work publishes what it has found.

use std::time::{Duration, Instant};

/// As often as a screen should change.
const REPORT_INTERVAL: Duration = Duration::from_millis(100);

pub struct ReportPace {
    started: Instant,
    next: Instant,
}

impl ReportPace {
    pub fn start() -> Self {
        let started = Instant::now();
        Self { started, next: started }
    }

    /// Whether to report now. The first rows should not wait, so the reports start close together.
    pub fn is_due(&mut self) -> bool {
        let is_due = Instant::now() >= self.next;
        if is_due {
            self.next = Instant::now() + self.started.elapsed().min(REPORT_INTERVAL);
        }
        is_due
    }
}

//! Clocks, scales and rows.

use std::time::Duration;

use nix::time::{ClockId, clock_gettime};

/// What `work` gives, and the processor time that it takes.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let now = || Duration::from(clock_gettime(ClockId::CLOCK_THREAD_CPUTIME_ID).expect("a clock"));
    let start: Duration = now();
    (work(), now() - start)
}

/// By how many bytes the heap is larger after `work`.
pub fn growth(work: impl FnOnce()) -> f64 {
    allocation_counter::measure(work).bytes_current as f64
}

/// The time that `percent` of a hundred do not exceed.
pub fn percentile(times: &mut [Duration], percent: usize) -> Duration {
    times.sort_unstable();
    times[(times.len() * percent).div_ceil(100) - 1]
}

pub fn at_least(work: &str, measured: f64, bound: f64) {
    row(work, measured, &format!("at least {bound}"), measured >= bound);
}

pub fn at_most(work: &str, measured: f64, bound: f64) {
    row(work, measured, &format!("at most {bound}"), measured <= bound);
}

fn row(work: &str, measured: f64, required: &str, is_met: bool) {
    println!("{work}\t{measured:.2}\t{required}\t{}", if is_met { "met" } else { "missed" });
}

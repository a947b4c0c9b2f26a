//! The worker for all that needs more of Tandem than its fast path.

fn main() {
    bench_harness::run(&bench_languages::contestants(), bench_harness::clock);
}

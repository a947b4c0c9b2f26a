//! The worker that is quickest to rebuild: it needs the parser crate alone.

fn main() {
    bench_harness::run(bench_combinators::CONTESTANTS, bench_harness::clock);
}

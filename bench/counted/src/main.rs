//! Tandem's contestants again, with an allocator that counts. Counting takes time, so it stays
//! out of the programs that are timed.

fn main() {
    let contestants = [bench_combinators::CONTESTANTS, &bench_languages::contestants()];
    bench_harness::run(&contestants.concat(), |work| {
        let used = allocation_counter::measure(work);
        format!("allocations={} peak={}", used.count_total, used.bytes_max)
    });
}

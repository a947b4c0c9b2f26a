//! The JavaScript front end as a contestant, apart so that other rows need not build it.

use std::hint::black_box;

use bench_harness::{Contestant, Trial, clock, run};
use tandem_javascript::{Bump, Goal, check, parse};

const CONTESTANTS: [Contestant; 2] = [
    ("javascript/tandem", |trial| {
        serve(trial, |source| {
            Some(black_box(parse(source, Goal::Script, &Bump::new())).value?.len())
        });
    }),
    ("javascript/tandem-checked", |trial| {
        serve(trial, |source| {
            Some(check(source, Goal::Script, &Bump::new()).into_result().ok()?.len())
        });
    }),
];

fn main() {
    run(&CONTESTANTS, clock);
}

/// `parse` gives the number of statements at the top of a script.
fn serve(trial: &Trial, parse: fn(&str) -> Option<usize>) {
    trial.serve(
        || trial.sources.iter().map(|source| parse(black_box(source))).sum::<Option<usize>>(),
        |statements| format!("files={} statements={statements}", trial.sources.len()),
    );
}

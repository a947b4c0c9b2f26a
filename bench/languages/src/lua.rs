//! The Lua front end.

use std::hint::black_box;

use bench_harness::{Contestant, Trial, examine};
use tandem_lua::tree::StatementKind;

use crate::findings;

pub const CONTESTANTS: &[Contestant] = &[("lua/tandem", tree), ("lua-mutants/tandem", mutants)];

fn sum_over_files(trial: &Trial, count: impl Fn(&[u8]) -> Option<usize>) -> Option<usize> {
    trial.sources.iter().map(|source| count(black_box(source.as_bytes()))).sum()
}

fn tree(trial: &Trial) {
    let statements = |source: &[u8]| {
        let block = black_box(tandem_lua::parse(source).value?);
        Some(block.iter().filter(|it| !matches!(it.kind, StatementKind::Empty)).count())
    };
    trial.serve(
        || sum_over_files(trial, statements),
        |statements| format!("files={} statements={statements}", trial.sources.len()),
    );
}

fn mutants(_: &Trial) {
    let inspect = |source: &str| {
        let checked = tandem_lua::check(source.as_bytes());
        findings(checked.value.is_some(), &checked.errors)
    };
    examine(|source| drop(black_box(tandem_lua::check(source.as_bytes()))), inspect);
}

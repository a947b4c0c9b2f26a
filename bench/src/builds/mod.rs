//! How long grammars take to compile.

mod grammar;
mod javascript;
mod nesting;
mod project;
mod rules;
mod sql;

use anyhow::Result;

use crate::options::Options;
use crate::report::{Bound, Table, duration};

/// A build's processor time in nanoseconds, beside that of another.
struct Comparison {
    work: String,
    time: f64,
    rival: String,
    its_time: f64,
    bound: Option<Bound>,
}

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let mut rows: Vec<Comparison> = Vec::new();
    if options.selects("builds/rules") {
        rows.extend(rules::compare(options)?);
    }
    if options.selects("builds/nesting") {
        rows.extend(nesting::compare()?);
    }
    if options.selects("builds/sql") {
        rows.extend(sql::compare()?);
    }
    if options.peers && options.selects("builds/javascript") {
        rows.extend(javascript::compare()?);
    }
    let header = ["build", "Tandem", "beside", "its time", "required", "ratio"];
    let mut table = Table::new("builds", &header);
    for Comparison { work, time, rival, its_time, bound } in rows {
        let required: String = bound.map(|bound| bound.to_string()).unwrap_or_default();
        let ratio: String = Bound::judge(bound, time / its_time);
        table.push([work, duration(time), rival, duration(its_time), required, ratio]);
    }
    Ok(vec![table])
}

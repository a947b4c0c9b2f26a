//! How often a parse of valid input calls the allocator.

use std::path::PathBuf;

use anyhow::Result;

use crate::inputs::{Input, JSON_FILES};
use crate::options::Options;
use crate::report::{Table, verdict};
use crate::worker::{Figures, Process, Profile, Worker};

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let mut table = Table::for_terminal(&["work", "required (hand-written)", "Tandem"]);
    if !options.selects("allocations") {
        return Ok(vec![table]);
    }
    let json = |job, title| {
        JSON_FILES.map(|file| (job, format!("JSON tokens to a {title}: {file}"), Input::Json(file)))
    };
    let others = [
        ("expressions", "Operator tokens to a number".to_owned(), Input::Expressions),
        ("json-tree", "The tokens of 50 bytes: json".to_owned(), Input::SmallJson),
    ];
    for (job, title, input) in
        [&json("json-tree", "tree")[..], &json("json-count", "count"), &others].concat()
    {
        let files = input.files(options)?;
        let tandem = count(&format!("{job}/tandem"), &files)?["allocations"];
        let by_hand = count(&format!("{job}/hand-written"), &files)?["allocations"];
        table.push([title, by_hand.to_string(), verdict(tandem.to_string(), tandem <= by_hand)]);
    }
    Ok(vec![table])
}

/// The `allocations` and the `peak` bytes of a contestant's second run, which leaves out what a
/// grammar works out once for the whole process.
pub fn count(contestant: &str, files: &[PathBuf]) -> Result<Figures> {
    let command = Worker::Counted.command(Profile::Release)?;
    let mut process = Process::start(command, contestant, files)?;
    process.digest()?;
    process.measure(1)
}

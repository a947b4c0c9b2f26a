//! Time and memory per token as the input grows, in each mode of the parser.

use std::path::PathBuf;

use anyhow::Result;

use crate::options::Options;
use crate::race::{self, Lane, Outcome};
use crate::report::{Table, verdict};
use crate::worker::Worker;
use crate::{allocations, inputs};

/// Each by its contestant's name, and in words.
const MODES: [(&str, &str); 7] = [
    ("lexing", "lexing"),
    ("fast", "parsing"),
    ("left-recursive", "left recursion"),
    ("memoised", "memoisation"),
    ("tree", "lossless tree"),
    ("recovery", "recovery"),
    ("all-parses", "all parses"),
];
const SCALES: [usize; 3] = [1, 10, 100];
/// The most that the time per token may grow from the smallest input to a larger one.
const TIME_GROWTH: f64 = 1.5;
/// The same for memory. A table that doubles is linear, though it may be half empty.
const MEMORY_GROWTH: f64 = 2.0;

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let mut raw =
        Table::for_terminal(&["mode", "per token", "1×", "10×", "100×", "required", "growth"]);
    let header =
        ["for each token", "time at 10×", "at 100×", "peak bytes at 1×", "at 10×", "at 100×"];
    let mut table = Table::new("scaling", &header);
    for (mode, title) in MODES {
        let contestant = format!("scaling/{mode}");
        if !options.selects(&contestant) {
            continue;
        }
        eprintln!("{contestant}");
        let (times, bytes) = measure(mode, &contestant, options)?;
        for (unit, each, allowed) in
            [("ns", &times, TIME_GROWTH), ("peak bytes", &bytes, MEMORY_GROWTH)]
        {
            let most: f64 = each[1].max(each[2]);
            let growth: f64 = if most == 0.0 { 1.0 } else { most / each[0] };
            let mut cells: Vec<String> = vec![title.into(), unit.into()];
            cells.extend(each.iter().map(|cost| format!("{cost:.1}")));
            cells.extend([
                format!("≤ {allowed}"),
                verdict(format!("{growth:.2}"), growth <= allowed),
            ]);
            raw.push(cells);
        }
        let growths = times[1..].iter().map(|time| format!("{:.1}", time / times[0]));
        let peaks = bytes.iter().map(|peak| format!("{peak:.0}"));
        table.push([title.to_owned()].into_iter().chain(growths).chain(peaks));
    }
    Ok(vec![raw, table])
}

/// Nanoseconds and peak bytes for each token, at each scale.
fn measure(mode: &str, contestant: &str, options: &Options) -> Result<(Vec<f64>, Vec<f64>)> {
    let lane = |scale: usize| {
        Ok(Lane {
            worker: Worker::Languages,
            profile: options.profile,
            contestant: contestant.to_owned(),
            files: vec![input(mode, scale)?],
            keeps_heap: false,
        })
    };
    let lanes: Vec<Lane> = SCALES.into_iter().map(lane).collect::<Result<_>>()?;
    let (mut times, mut bytes) = (Vec::new(), Vec::new());
    for (lane, Outcome { cost, digest }) in lanes.iter().zip(race::time(&lanes)?) {
        let tokens = digest["tokens"] as f64;
        times.push(cost / tokens);
        bytes.push(allocations::count(contestant, &lane.files)?["peak"] as f64 / tokens);
    }
    Ok((times, bytes))
}

/// One block of expressions, repeated: a branch predictor learns a small input by heart, and
/// must get the same chance with a large one.
fn input(mode: &str, scale: usize) -> Result<PathBuf> {
    let repeated = |terminator| inputs::expressions(1000, terminator).repeat(scale);
    let text = match mode {
        // A single chain, as long as the file.
        "left-recursive" => repeated(" +\n") + "1;",
        // The mistake comes last, after all the rest is parsed.
        "recovery" => repeated(";\n") + "(1 + 2;",
        // A forest's size is limited.
        "all-parses" => inputs::expressions(40, ";\n").repeat(scale),
        _ => repeated(";\n"),
    };
    inputs::save(&format!("scaling/{mode}-{scale}"), &text)
}

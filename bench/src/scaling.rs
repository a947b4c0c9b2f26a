//! Time and memory per token as the input grows, in each mode of the parser.

use std::path::PathBuf;

use anyhow::Result;

use crate::options::Options;
use crate::race::{self, Lane};
use crate::report::{Table, verdict};
use crate::worker::Worker;
use crate::{allocations, inputs};

const MODES: [&str; 6] = ["lexing", "fast", "tree", "recovery", "memoised", "left-recursive"];
const SCALES: [usize; 3] = [1, 10, 100];
/// The most that the time per token may grow from the smallest input to a larger one.
const TIME_GROWTH: f64 = 1.5;
/// The same for memory. A table that doubles is linear, though it may be half empty.
const MEMORY_GROWTH: f64 = 2.0;

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let header = ["mode", "per token", "1×", "10×", "100×", "required growth", "growth"];
    let mut table = Table::new("scaling", &header);
    for mode in MODES.into_iter().filter(|mode| options.selects(&format!("scaling/{mode}"))) {
        eprintln!("scaling/{mode}");
        let contestant = format!("scaling/{mode}");
        let files =
            SCALES.into_iter().map(|scale| input(mode, scale)).collect::<Result<Vec<_>>>()?;
        let mut lanes = Vec::new();
        for &profile in &options.profiles {
            lanes.extend(files.iter().map(|file| Lane {
                worker: Worker::Languages,
                profile,
                contestant: contestant.clone(),
                files: vec![file.clone()],
                keeps_heap: false,
            }));
        }
        let outcomes = race::time(&lanes)?;
        let tokens = |scale: usize| outcomes[scale].digest["tokens"] as f64;

        let mut add = |label: &str, what: String, allowed: f64, totals: Vec<f64>| {
            let each: Vec<f64> = (0..SCALES.len()).map(|at| totals[at] / tokens(at)).collect();
            let most = each[1].max(each[2]);
            let growth = if most == 0.0 { 1.0 } else { most / each[0] };
            let mut cells = vec![label.to_owned(), what];
            cells.extend(each.iter().map(|cost| format!("{cost:.1}")));
            cells.push(format!("≤ {allowed}"));
            cells.push(verdict(format!("{growth:.2}"), growth <= allowed));
            table.push(cells);
        };
        let peak = |file| allocations::count(&contestant, std::slice::from_ref(file));
        let peaks = files.iter().map(|file| Ok(peak(file)?["peak"] as f64));
        add(mode, "peak bytes".into(), MEMORY_GROWTH, peaks.collect::<Result<_>>()?);
        for (profile, its) in options.profiles.iter().zip(outcomes.chunks(SCALES.len())) {
            add(
                "",
                format!("ns, {}", profile.name()),
                TIME_GROWTH,
                its.iter().map(|it| it.cost).collect(),
            );
        }
    }
    Ok(vec![table])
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
        _ => repeated(";\n"),
    };
    inputs::save(&format!("scaling/{mode}-{scale}"), &text)
}

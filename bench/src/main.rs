//! Builds the contestants, runs them in turn and reports the ratios.

mod allocations;
mod builds;
mod commands;
mod inputs;
mod options;
mod race;
mod recovery;
mod report;
mod scaling;
mod speed;
mod worker;

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Result, ensure};

use options::Options;
use report::Table;

/// Measures the chosen rows of one part of the benchmark.
type Section = fn(&Options) -> Result<Vec<Table>>;

const SECTIONS: [(&str, Section); 6] = [
    ("speed", speed::run),
    ("allocations", allocations::run),
    ("scaling", scaling::run),
    ("builds", builds::run),
    ("recovery", recovery::run),
    ("commands", commands::run),
];

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    // Every path in this program is relative to the benchmark's folder.
    let options = Options::from_arguments(&SECTIONS.map(|(name, _)| name))?;
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")))?;

    let mut rows = 0;
    let mut broken = Vec::new();
    for (name, section) in SECTIONS {
        // A long unattended run should not lose its other sections to one failure.
        let tables = section(&options).unwrap_or_else(|error| {
            eprintln!("error in {name}: {error:#}");
            broken.push(name);
            Vec::new()
        });
        for table in tables.iter().filter(|table| !table.is_empty()) {
            println!("{table}");
            rows += 1;
            if options.write {
                report::write_table(table)?;
            }
        }
    }
    ensure!(broken.is_empty(), "these sections failed: {}", broken.join(", "));
    ensure!(rows > 0, "no row's name holds any of {:?}; see --help", options.filters);
    if options.write {
        report::write_machine()?;
    }
    Ok(())
}

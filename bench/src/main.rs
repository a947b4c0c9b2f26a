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

const SECTIONS: &[(&str, Section)] = &[
    ("languages", speed::languages),
    ("libraries", speed::libraries),
    ("forms", speed::forms),
    ("lexing", speed::lexing),
    ("allocations", allocations::run),
    ("scaling", scaling::run),
    ("trees", |options| commands::run("trees", &["trees"], options)),
    ("editor", |options| commands::run("editor", &["editor"], options)),
    ("recovery", recovery::run),
    ("builds", builds::run),
    ("commands", |options| commands::run("commands", &["calc", "json"], options)),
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
    let names: Vec<&str> = SECTIONS.iter().map(|(name, _)| *name).collect();
    let options = Options::from_arguments(&names)?;
    // Every path in this program is relative to the benchmark's folder.
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")))?;

    let mut rows = 0;
    let mut broken = Vec::new();
    for &(name, section) in SECTIONS {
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
    if options.write {
        report::write_machine()?;
    }
    ensure!(broken.is_empty(), "these sections failed: {}", broken.join(", "));
    ensure!(rows > 0, "no row's name holds any of {:?}; see --help", options.filters);
    Ok(())
}

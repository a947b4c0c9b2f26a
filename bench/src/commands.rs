//! Whole processes beside the tools that they replace; see `commands/README.md`.

use std::fs;
use std::path::{PathBuf, absolute};
use std::process::Command;

use anyhow::{Result, bail};

use crate::options::Options;
use crate::report::{Table, verdict};
use crate::worker::output_of;

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let mut table = Table::new("commands", &["work", "required", "measured"]);
    let entries = fs::read_dir("commands")?.map(|entry| Ok(entry?.path()));
    let mut scripts: Vec<PathBuf> = entries.collect::<Result<_>>()?;
    scripts.retain(|path| !path.ends_with("README.md"));
    scripts.sort();
    for script in scripts.iter().filter(|script| options.selects(&script.to_string_lossy())) {
        eprintln!("{}", script.display());
        for line in output_of(Command::new(absolute(script)?).current_dir(".."))?.lines() {
            let fields: Vec<&str> = line.split('\t').collect();
            let [work, measured, required, outcome @ ("met" | "missed")] = fields[..] else {
                bail!("{} printed a line that is no row: {line}", script.display());
            };
            table.push([work.into(), required.into(), verdict(measured.into(), outcome == "met")]);
        }
    }
    Ok(vec![table])
}

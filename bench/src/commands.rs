//! What the scripts in `commands/` measure; see the README there.

use std::path::absolute;
use std::process::Command;

use anyhow::{Result, bail};

use crate::options::Options;
use crate::report::{Table, verdict};
use crate::worker::output_of;

/// One table of the rows of some scripts.
pub fn run(section: &'static str, scripts: &[&str], options: &Options) -> Result<Vec<Table>> {
    let mut table = Table::new(section, &["work", "required", "measured"]);
    for script in scripts.iter().filter(|script| options.selects(&format!("{section}/{script}"))) {
        eprintln!("{section}/{script}");
        let path = absolute(format!("commands/{script}.sh"))?;
        for line in output_of(Command::new(path).current_dir(".."))?.lines() {
            let fields: Vec<&str> = line.split('\t').collect();
            let [work, measured, required, outcome @ ("met" | "missed")] = fields[..] else {
                bail!("{script}.sh printed a line that is no row: {line}");
            };
            table.push([work.into(), required.into(), verdict(measured.into(), outcome == "met")]);
        }
    }
    Ok(vec![table])
}

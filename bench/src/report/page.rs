//! Rewriting the generated parts of docs/performance.md.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};

use super::{Panel, Table, chart};
use crate::worker::output_of;

const PAGE: &str = "../docs/performance.md";
const CHART: &str = "../docs/performance.svg";

const PEERS: [&str; 13] = [
    "chumsky",
    "combine",
    "full_moon",
    "lalrpop",
    "lelwel",
    "logos",
    "nom",
    "pest",
    "serde_json",
    "sonic-rs",
    "tree-sitter",
    "tree-sitter-lua",
    "winnow",
];

pub fn write_table(table: &Table) -> Result<()> {
    replace(table.name, &table.to_string())
}

pub fn write_chart(panels: &[Panel]) -> Result<()> {
    if !panels.is_empty() {
        fs::write(CHART, chart::draw(panels))?;
    }
    Ok(())
}

/// Says what the figures were measured on.
pub fn write_machine() -> Result<()> {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model);
    let cores = std::thread::available_parallelism()?;
    let version = |program: &str, flag: &str| -> Result<String> {
        let words = output_of(Command::new(program).arg(flag))?;
        Ok(words.split_whitespace().take(2).collect::<Vec<_>>().join(" "))
    };
    let (rust, lua) = (version("rustc", "-V")?, version("lua5.4", "-v")?);

    let lock = fs::read_to_string("Cargo.lock")?;
    let locked = |peer: &str| {
        let (_, after) = lock.rsplit_once(&format!("name = \"{peer}\"\nversion = \""))?;
        Some(format!("{peer} {}", after.split_once('"')?.0))
    };
    let peers: Option<Vec<String>> = PEERS.into_iter().map(locked).collect();
    let peers = peers.context("a peer is not in Cargo.lock")?.join(", ");
    let system = std::env::consts::OS;
    replace("machine", &format!("{model}, {cores} cores, {system}, {rust}.\n{lua}, {peers}.\n"))
}

/// Puts `text` between `<!-- begin NAME -->` and `<!-- end -->`.
fn replace(name: &str, text: &str) -> Result<()> {
    let page = fs::read_to_string(PAGE)?;
    let (begin, end) = (format!("<!-- begin {name} -->\n"), "<!-- end -->");
    let (before, rest) =
        page.split_once(&begin).with_context(|| format!("{PAGE} lacks {begin}"))?;
    let (_, after) = rest.split_once(end).with_context(|| format!("{PAGE} lacks {end}"))?;
    Ok(fs::write(PAGE, format!("{before}{begin}\n{text}\n{end}{after}"))?)
}

//! Rewriting the generated parts of docs/performance.md.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};

use super::{Panel, Table, chart};
use crate::worker::output_of;

const PAGE: &str = "../docs/performance.md";
const CHART: &str = "../docs/performance.svg";
const WIDTH: usize = 120;

const PEERS: [&str; 17] = [
    "chumsky",
    "combine",
    "full_moon",
    "lalrpop",
    "lelwel",
    "logos",
    "nom",
    "oxc_parser",
    "pest",
    "serde_json",
    "sonic-rs",
    "sqlite3-parser",
    "sqlparser",
    "swc_ecma_parser",
    "tree-sitter",
    "tree-sitter-lua",
    "winnow",
];

pub fn write_table(table: &Table) -> Result<()> {
    table.for_page().map_or(Ok(()), |(name, table)| replace(name, &table.to_string()))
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

    let read = |workspace: &str| fs::read_to_string(format!("{workspace}/Cargo.lock"));
    let lock: String = read("javascript-peers")? + &read("sql")? + &read(".")?;
    let locked = |peer: &str| {
        let (_, after) = lock.rsplit_once(&format!("name = \"{peer}\"\nversion = \""))?;
        Some(format!("{peer} {}", after.split_once('"')?.0))
    };
    let peers: Option<Vec<String>> = PEERS.into_iter().map(locked).collect();
    let peers = peers.context("a peer is in no Cargo.lock")?.join(", ");
    let system = std::env::consts::OS;
    replace("machine", &wrap(&format!("{model}, {cores} cores, {system}, {rust}. {lua}, {peers}.")))
}

fn wrap(paragraph: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n") + "\n"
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

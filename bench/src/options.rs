//! The command line.

use std::path::{PathBuf, absolute};

use anyhow::{Result, ensure};
use lexopt::prelude::*;

use crate::worker::Profile;

const HELP: &str = "\
Measures Tandem beside other parsers, and prints each ratio with the required figure.

usage: cargo run --release --manifest-path bench/Cargo.toml -- [OPTION…] [FILTER…]

A filter selects the rows whose name holds it. With no filter, all run.
  speed/tokens/{json-tree,json-count}/{canada,citm_catalog,twitter}
  speed/tokens/expressions    speed/tokens/small/{json,expression}
  speed/json-text/FILE        speed/lexing/FILE        speed/lua
  allocations                 scaling/{lexing,fast,tree,recovery,memoised,left-recursive}
  builds                      recovery/{lua,json}      commands/SCRIPT

options:
  --write              rewrite the tables and the chart of docs/performance.md
  --profile NAME       only `lto` or only `release`, rather than both
  --quick              only `release`, and no peers: Tandem beside hand-written code
  --instructions       no peers, and callgrind's counts in place of times in the speed rows;
                       its profiles stay in bench/target/callgrind
  --lua-corpus FOLDER  other Lua files than those that .ci/lua-corpus fetches
  --seed NUMBER        other mutants (default 1)
  --mutants NUMBER     mutants of each sort (default 600)
  --failures           list each mutant that gets the wrong number of diagnostics, or no tree";

/// What to measure, and how.
pub struct Options {
    pub filters: Vec<String>,
    pub write: bool,
    pub profiles: Vec<Profile>,
    pub peers: bool,
    pub instructions: bool,
    pub lua_corpus: Option<PathBuf>,
    pub seed: u64,
    pub mutants: usize,
    pub failures: bool,
}

impl Options {
    /// Reads the arguments. `sections` names the parts of the benchmark.
    pub fn from_arguments(sections: &[&str]) -> Result<Options> {
        let mut options = Options {
            filters: Vec::new(),
            write: false,
            profiles: Profile::ALL.to_vec(),
            peers: true,
            instructions: false,
            lua_corpus: None,
            seed: 1,
            mutants: 600,
            failures: false,
        };
        let mut is_standard = true;
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            is_standard &= matches!(argument, Value(_) | Long("write" | "failures"));
            match argument {
                Value(filter) => options.filters.push(filter.string()?),
                Long("write") => options.write = true,
                Long("profile") => options.profiles = vec![parser.value()?.parse()?],
                Long("quick") => {
                    (options.profiles, options.peers) = (vec![Profile::Release], false)
                }
                Long("instructions") => (options.instructions, options.peers) = (true, false),
                Long("lua-corpus") => options.lua_corpus = Some(absolute(parser.value()?)?),
                Long("seed") => options.seed = parser.value()?.parse()?,
                Long("mutants") => options.mutants = parser.value()?.parse()?,
                Long("failures") => options.failures = true,
                Long("help") | Short('h') => {
                    println!("{HELP}");
                    std::process::exit(0);
                }
                _ => return Err(argument.unexpected().into()),
            }
        }
        ensure!(options.mutants > 0, "--mutants must be at least 1");
        let is_whole = options.filters.iter().all(|filter| sections.contains(&filter.as_str()));
        ensure!(
            !options.write || (is_standard && is_whole),
            "--write replaces whole tables, so it takes no other option and only these filters: {}",
            sections.join(", ")
        );
        for filter in options.filters.iter_mut().filter(|it| sections.contains(&it.as_str())) {
            // Or `recovery` would also select `scaling/recovery`.
            filter.insert(0, '^');
        }
        Ok(options)
    }

    /// Whether the row of this name is to run.
    pub fn selects(&self, row: &str) -> bool {
        let row = format!("^{row}");
        self.filters.is_empty() || self.filters.iter().any(|filter| row.contains(filter))
    }

    /// The heading of each profile's column.
    pub fn profile_names(&self) -> Vec<&'static str> {
        self.profiles.iter().map(|profile| profile.name()).collect()
    }
}

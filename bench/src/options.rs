//! The command line.

use std::path::{PathBuf, absolute};

use anyhow::{Result, ensure};
use lexopt::prelude::*;

use crate::worker::Profile;

const HELP: &str = "\
Measures Tandem beside other parsers, and prints each time, and each ratio with its target.

usage: cargo run --release --manifest-path bench/Cargo.toml -- [OPTION…] [FILTER…]

A filter is the name of a section, or any part of the name of a row. With none, all run.
  languages    text to a tree: json-text/FILE, lua, sql/queries, sql/script, javascript/FILE
  libraries    tokens to a value: json-tree/FILE, json-count/FILE, expressions
  forms        left recursion and memoisation beside a table of operators
  lexing       lex-lua, lex-sql, lex-javascript/FILE, lex-json/FILE
  allocations  calls to the allocator, beside hand-written code
  scaling      lexing, fast, left-recursive, memoised, tree, recovery, all-parses
  trees        lossless trees
  editor       the language server
  recovery     mistakes, and what comes of them
  builds       rules, nesting, sql
  commands     calc, json

options:
  --write              rewrite the sections' tables in docs/performance.md
  --lto                build with fat link-time optimisation and one code-generation unit
  --quick              no peers: Tandem beside hand-written code
  --instructions       no peers, and callgrind's counts in place of times in the first four sections;
                       its profiles stay in bench/target/callgrind
  --lua-corpus FOLDER  other Lua files than those that .ci/lua-corpus fetches
  --seed NUMBER        other mutants (default 1)
  --mutants NUMBER     mutants of each sort (default 600)
  --failures           list each mutant that gets the wrong number of diagnostics, or no tree";

/// What to measure, and how.
pub struct Options {
    pub filters: Vec<String>,
    pub write: bool,
    pub profile: Profile,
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
            profile: Profile::Release,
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
                Long("lto") => options.profile = Profile::Lto,
                Long("quick") => options.peers = false,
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
}

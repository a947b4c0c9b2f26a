//! How recovery does on the mistakes that people make, and what an error costs.

mod accuracy;
mod cost;
mod languages;
mod mistakes;

#[cfg(feature = "sqlite")]
use sqlite::{ast, token};
#[cfg(feature = "sqlite")]
#[path = "../../../../shared/programs/sql/src/lib.rs"]
#[rustfmt::skip]
#[allow(unused, missing_docs, reason = "it is somebody's library")]
mod sqlite;

use std::path::PathBuf;

use anyhow::Result;
use lexopt::prelude::*;

const HELP: &str = "\
Makes seeded mistakes in real files, and prints what recovery says about them.

usage: cargo run --release --manifest-path bench/Cargo.toml -p bench-mistakes -- [OPTION…] [LANGUAGE…]

The languages are lua, javascript, json, sql, python and c. With none, all run. The feature `sqlite`
adds a second grammar for the SQL files, from ../shared.

options:
  --cost            time and memory in large files, rather than accuracy
  --count NUMBER    mistakes of each kind (default 200, and three times as many token mutants)
  --seed NUMBER     other mistakes (default 1)
  --kind TEXT       only the kinds whose name holds it
  --corpus FOLDER   other files, for one language
  --failures TEXT   list the mistakes that miss a table whose title holds it";

struct Options {
    languages: Vec<String>,
    count: usize,
    seed: u64,
    kind: Option<String>,
    corpus: Option<PathBuf>,
    failures: Option<String>,
}

impl Options {
    fn selects(&self, language: &str) -> bool {
        self.languages.is_empty() || self.languages.iter().any(|it| it == language)
    }
}

fn main() -> Result<()> {
    let mut options = Options {
        languages: Vec::new(),
        count: 200,
        seed: 1,
        kind: None,
        corpus: None,
        failures: None,
    };
    let mut run: fn(&Options) -> Result<()> = accuracy::run;
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Value(name) if languages::LANGUAGES.iter().any(|it| name == it.name) => {
                options.languages.push(name.string()?)
            }
            Long("cost") => run = cost::run,
            Long("count") => options.count = parser.value()?.parse()?,
            Long("seed") => options.seed = parser.value()?.parse()?,
            Long("kind") => options.kind = Some(parser.value()?.string()?),
            Long("corpus") => options.corpus = Some(parser.value()?.into()),
            Long("failures") => options.failures = Some(parser.value()?.string()?),
            Long("huge-json") => return cost::huge_json(parser.value()? == "broken"),
            Long("help") | Short('h') => {
                println!("{HELP}");
                return Ok(());
            }
            _ => return Err(argument.unexpected().into()),
        }
    }
    run(&options)
}

//! A user's SQL grammar, beside the crate `sqlite3-parser` and beside its own lexer.

use std::fs;

use anyhow::{Context, Result, ensure};

use super::Comparison;
use super::project::{CHECKOUT, Cost, Project};
use crate::report::Bound;

const SOURCE: &str = "../../shared/programs/sql/src";
const RIVAL: &str = "sqlite3-parser";
const MOST_KILOBYTES: f64 = 1e6;

/// What makes the compiler generate the code that the program's `main` needs.
const USES_LEXER: &str = "pub fn tokens(text: &str) -> usize {
    tandem_lexer::lex::<token::Token>(text).elements().len()
}";
const USES_GRAMMAR: &str = "pub fn errors(text: &str) -> usize {
    use tandem_parser::prelude::*;
    grammar::script().recover(&tandem_lexer::lex::<token::Token>(text)).errors.len()
}";

pub fn compare() -> Result<Vec<Comparison>> {
    let dependencies = format!(
        "logos = '0.16'\n{RIVAL} = '0.17'
         tandem-lexer.path = '{CHECKOUT}/lexer'\ntandem-parser.path = '{CHECKOUT}/parser'"
    );
    let project = Project::new("sql", &dependencies)?;
    for file in ["ast.rs", "grammar.rs", "token.rs"] {
        let text = fs::read_to_string(format!("{SOURCE}/{file}"));
        project
            .write(&format!("src/{file}"), &text.with_context(|| format!("{SOURCE}/{file}"))?)?;
    }
    let mut rows: Vec<Comparison> = Vec::new();
    for (profile, work) in
        [("check", "check"), ("dev", "debug build"), ("release", "release build")]
    {
        eprintln!("builds: SQL, {work}");
        let library = |source: &str| -> Result<Cost> {
            project.write("src/lib.rs", source)?;
            project.build_library("sql", profile)
        };
        // This builds the dependencies.
        library("")?;
        let whole =
            library(&format!("pub mod ast; pub mod grammar; pub mod token; {USES_GRAMMAR}"))?;
        eprintln!("builds: {:.0} MB at the peak", whole.peak_kilobytes / 1e3);
        ensure!(whole.peak_kilobytes < MOST_KILOBYTES, "the {work} takes over 1 GB");
        let lexer: f64 = library(&format!("pub mod token; {USES_LEXER}"))?.nanoseconds;
        project.build_library(RIVAL, profile)?;
        let its_time: f64 = project.build_library(RIVAL, profile)?.nanoseconds;
        for (part, time, bound) in [
            ("", whole.nanoseconds, Some(Bound::AtMost(3.0))),
            (", less its token enum", whole.nanoseconds - lexer, None),
        ] {
            let work = format!("SQL, {work}{part}");
            rows.push(Comparison { work, time, rival: RIVAL.into(), its_time, bound });
        }
    }
    Ok(rows)
}

//! Other parsers of SQL as contestants. Each keeps the trees of a whole file, as Tandem's does.

use std::hint::black_box;

use bench_harness::{Trial, clock, run};
use bumpalo::Bump;
use fallible_iterator::FallibleIterator;
use sqlparser::dialect::SQLiteDialect;

fn main() {
    run(&[("sql/sqlite3-parser", sqlite3_parser), ("sql/sqlparser", sqlparser)], clock);
}

fn sqlite3_parser(trial: &Trial) {
    serve(trial, |source| {
        let arena = Bump::new();
        let parser = sqlite3_parser::lexer::sql::Parser::new(&arena, source.as_bytes());
        Some(black_box(parser.collect::<Vec<_>>().ok()?).len())
    });
}

fn sqlparser(trial: &Trial) {
    serve(trial, |source| {
        Some(black_box(sqlparser::parser::Parser::parse_sql(&SQLiteDialect {}, source).ok()?).len())
    });
}

fn serve(trial: &Trial, count: fn(&str) -> Option<usize>) {
    let parse = || trial.sources.iter().map(|it| count(black_box(it))).sum::<Option<usize>>();
    trial.serve(parse, |it| format!("statements={it}"));
}

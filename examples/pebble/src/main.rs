//! Runs a Pebble program.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use pebble::{grammar, interpreter, token};
use tandem_parser::prelude::*;

fn main() -> ExitCode {
    let Some(path) = env::args().nth(1) else {
        eprintln!("usage: pebble FILE, or pebble lsp");
        return ExitCode::from(2);
    };
    if path == "lsp" && !Path::new(&path).is_file() {
        return tandem_lsp::serve(pebble::editor::language());
    }
    let source = match fs::read_to_string(&path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::from(2);
        }
    };
    let source = source.trim_start_matches('\u{FEFF}');

    let tokens = token::lex(source);
    let report = match grammar::program().recover(&tokens).into_result() {
        Err(errors) => errors.render(&path, source),
        Ok(program) => match interpreter::Interpreter::default().run(&program) {
            Err(error) => error.render(&path, source),
            Ok(_) => return ExitCode::SUCCESS,
        },
    };
    eprint!("{report}");
    ExitCode::FAILURE
}

//! The `calc` command.

mod args;
mod editor;
mod plain;
mod prompt;
mod session;
mod settings;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use tandem_calc::{Calculator, syntax};
use tandem_cli::{Console, Input, Stop};
use tandem_parser::prelude::*;
use tandem_parser::report::SourceFile;

use args::Args;
use session::{Line, Session};

fn main() -> ExitCode {
    let args = Args::from_command_line();
    tandem_cli::run(args.messages, |console| run(&args, console))
}

fn run(args: &Args, console: &mut Console) -> Result<(), Stop> {
    if let Some(format) = args.inspect.grammar {
        return console.grammar(format, &syntax::program().grammar());
    }
    let mut session: Session = args.session();
    let (expression, is_shown) = (args.expression(), args.inspect.show.is_some());
    if expression.is_none() && args.files.is_empty() && !is_shown && io::stdin().is_terminal() {
        return prompt::run(session, args.messages.color, args.quiet, console);
    }
    console.limit_reports(args.max_errors);
    if let Some(source) = expression {
        let file = || SourceFile::new("<arguments>", &source);
        return work(args, &mut session.calculator, &source, file, console);
    }
    Input::all(&args.files).iter().try_for_each(|input| {
        console.each_line(input, |line, console| {
            match if is_shown { Line::Calculation } else { session.obey(line.text) } {
                Line::Calculation => {
                    work(args, &mut session.calculator, line.text, || line.file(), console)
                }
                Line::Setting(error) => console.report(&line.file(), error.as_slice()),
                Line::Quit => Err(Stop::Finished),
            }
        })
    })
}

/// Calculates `source`, or shows how it is read. Only an error needs the `file` that it lies in.
fn work<'f>(
    args: &Args,
    calculator: &mut Calculator,
    source: &str,
    file: impl Fn() -> SourceFile<'f>,
    console: &mut Console,
) -> Result<(), Stop> {
    if let Some(what) = args.inspect.show {
        let tokens = syntax::lex(source);
        return console.show(what, &file(), &tokens, syntax::program().on(&tokens));
    }
    // Recovery is the slow part of a bad line, and nobody would see what it finds.
    if console.hides_errors() && syntax::program().parse(&syntax::lex(source)).has_errors() {
        return Ok(());
    }
    let mut written: io::Result<()> = Ok(());
    let outcome = calculator.run(source, |answer| {
        if written.is_ok() {
            written = console.write_all(answer.as_str().as_bytes()).and(console.write_all(b"\n"));
        }
    });
    written?;
    if !calculator.warnings().is_empty() {
        console.report(&file(), calculator.warnings())?;
    }
    outcome.or_else(|errors| console.report(&file(), &errors))
}

//! The `calc` command.

mod args;
mod editor;
mod prompt;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use tandem_calc::{Calculator, syntax};
use tandem_cli::{Console, Input, Stop};
use tandem_parser::prelude::*;
use tandem_parser::report::SourceFile;

use args::Args;

fn main() -> ExitCode {
    let args = Args::from_command_line();
    tandem_cli::run(args.messages, |console| run(&args, console))
}

fn run(args: &Args, console: &mut Console) -> Result<(), Stop> {
    if let Some(format) = args.inspect.grammar {
        return console.grammar(format, &syntax::program().grammar());
    }
    let mut calculator: Calculator = args.calculator();
    if let Some(source) = args.expression() {
        let file = || SourceFile::new("<arguments>", &source);
        return work(args, &mut calculator, &source, file, console);
    }
    if args.files.is_empty() && args.inspect.show.is_none() && io::stdin().is_terminal() {
        return prompt::run(calculator, args.messages.color, console);
    }
    Input::all(&args.files).iter().try_for_each(|input| {
        console.each_line(input, |line, console| {
            work(args, &mut calculator, line.text, || line.file(), console)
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
    let mut written: io::Result<()> = Ok(());
    let outcome = calculator.run(source, |answer| {
        if written.is_ok() {
            written = console.write_all(answer.as_str().as_bytes()).and(console.write_all(b"\n"));
        }
    });
    written?;
    outcome.or_else(|errors| console.report(&file(), &errors))
}

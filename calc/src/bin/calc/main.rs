//! The `calc` command.

mod args;
mod editor;
mod prompt;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use tandem_calc::{Calculator, syntax};
use tandem_cli::{Console, Input, Show, Stop};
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
    let mut work =
        |source: &str, file: &SourceFile<'_>, console: &mut Console| match args.inspect.show {
            Some(what) => show(what, source, file, console),
            None => calculate(&mut calculator, source, file, console),
        };
    if let Some(source) = args.expression() {
        return work(&source, &SourceFile::new("<arguments>", &source), console);
    }
    if args.files.is_empty() && args.inspect.show.is_none() && io::stdin().is_terminal() {
        return prompt::run(calculator, args.messages.color, console);
    }
    Input::all(&args.files).iter().try_for_each(|input| {
        console.each_line(input, |line, console| work(line.text, &line.file(), console))
    })
}

fn calculate(
    calculator: &mut Calculator,
    source: &str,
    file: &SourceFile<'_>,
    console: &mut Console,
) -> Result<(), Stop> {
    let mut written: io::Result<()> = Ok(());
    let outcome = calculator.run(source, |answer| {
        if written.is_ok() {
            written = console.write_all(answer.as_str().as_bytes()).and(console.write_all(b"\n"));
        }
    });
    written?;
    outcome.or_else(|errors| console.report(file, &errors))
}

fn show(
    what: Show,
    source: &str,
    file: &SourceFile<'_>,
    console: &mut Console,
) -> Result<(), Stop> {
    let tokens = syntax::lex(source);
    console.show(what, file, &tokens, syntax::program().on(&tokens))
}

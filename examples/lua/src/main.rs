//! The `lua-syntax` command.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Subcommand;
use tandem_cli::{Console, Input, Inspect, Messages, Screen, Show, Stop};
use tandem_lexer::lex;
use tandem_lua::{Token, check, chunk, print};
use tandem_parser::prelude::Combinator;

const EXAMPLES: &str = "\
Examples:
  lua-syntax check src/*.lua              report every mistake
  lua-syntax print init.lua               show how operators group
  lua-syntax check --show tree init.lua   show the syntax tree
  lua-syntax lsp                          serve an editor
  lua-syntax --grammar ebnf               show the grammar

Exit status: 0 if all is fine, 1 for bad input, 2 for wrong usage or a failure to read or write.";

/// Check and print Lua 5.4 source
#[derive(clap::Parser)]
#[command(name = "lua-syntax", version, arg_required_else_help = true, after_help = EXAMPLES)]
struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    messages: Messages,
    #[command(flatten)]
    inspect: Inspect,
}

#[derive(Subcommand)]
enum Command {
    /// Report all that the Lua compiler would refuse
    Check {
        /// The files to check; none, or `-`, means standard input
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Write a file back with every operation in parentheses, and without comments
    Print {
        /// The file to print; none, or `-`, means standard input
        file: Option<PathBuf>,
    },
    /// Run a language server over standard input and output
    Lsp {
        /// Has no effect; some editors pass it
        #[arg(long)]
        stdio: bool,
    },
}

fn main() -> ExitCode {
    let args: Args = tandem_cli::parse_args();
    if matches!(args.command, Some(Command::Lsp { .. })) {
        return tandem_lsp::serve(tandem_lua::language());
    }
    tandem_cli::run(args.messages, |console| {
        if let Some(format) = args.inspect.grammar {
            return console.grammar(format, &chunk().grammar());
        }
        let (inputs, prints): (Vec<Input>, bool) = match &args.command {
            Some(Command::Check { files }) => (Input::all(files), false),
            Some(Command::Print { file }) => (Input::all(file), true),
            _ => return Err(console.fail("name a command: `check`, `print` or `lsp`")),
        };
        console.each(&inputs, |input, console| match args.inspect.show {
            Some(what) => show(what, input, console),
            None => process(input, prints, console),
        })
    })
}

fn process(input: &Input, prints: bool, console: &mut Console) -> Result<(), Stop> {
    let source = console.read_bytes(input)?.source;
    let checked = check(&source);
    console.report(&input.file(&source), &checked.errors)?;
    match checked.into_result() {
        Ok(block) if prints => Ok(Screen(console).write_all(&print(&block))?),
        _ => Ok(()),
    }
}

fn show(what: Show, input: &Input, console: &mut Console) -> Result<(), Stop> {
    let source = console.read_bytes(input)?.source;
    let tokens = lex::<Token>(&source);
    console.show(what, &input.file(&source), &tokens, chunk().on(&tokens))
}

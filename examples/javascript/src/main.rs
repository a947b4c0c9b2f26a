//! The `js-syntax` command.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Subcommand;
use tandem_cli::{Console, Input, Inspect, Messages, Show, Stop};
use tandem_javascript::tree::{Node, Stmt};
use tandem_javascript::{Bump, Goal, Token, check, lex, module, parse, script};
use tandem_parser::report::SourceFile;
use tandem_parser::{Error, Grammar, Tokens};

const EXAMPLES: &str = "\
Examples:
  js-syntax check src/*.js             report every mistake
  js-syntax check --module app.js      read it as a module, as any .mjs file is
  js-syntax outline app.js             show how statements and expressions nest
  js-syntax check --show tree app.js   show the syntax tree
  js-syntax lsp                        serve an editor
  js-syntax --grammar ebnf             show the grammar

Exit status: 0 if all is fine, 1 for bad input, 2 for wrong usage or a failure to read or write.";

/// Check JavaScript (ECMAScript 2023) source
#[derive(clap::Parser)]
#[command(name = "js-syntax", version, arg_required_else_help = true, after_help = EXAMPLES)]
struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Read every file as a module, and not only those whose name ends in `.mjs`
    #[arg(long, global = true)]
    module: bool,
    #[command(flatten)]
    messages: Messages,
    #[command(flatten)]
    inspect: Inspect,
}

#[derive(Subcommand)]
enum Command {
    /// Report syntax errors and early errors
    Check {
        /// The files to check; none, or `-`, means standard input
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Write one line for each valid file: its nodes, nested, with their ESTree types and offsets
    Outline {
        /// The files to read; none, or `-`, means standard input
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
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
        let goal: Goal = if args.module { Goal::Module } else { Goal::Script };
        return tandem_lsp::serve(tandem_javascript::language(goal));
    }
    tandem_cli::run(args.messages, |console| {
        if let Some(format) = args.inspect.grammar {
            let grammar = if args.module { Grammar::of(&module()) } else { Grammar::of(&script()) };
            return console.grammar(format, &grammar);
        }
        let (inputs, outlines): (Vec<Input>, bool) = match &args.command {
            Some(Command::Check { files }) => (Input::all(files), false),
            Some(Command::Outline { files }) => (Input::all(files), true),
            _ => return Err(console.fail("name a command: `check`, `outline` or `lsp`")),
        };
        console.each(&inputs, |input, console| {
            let goal = if args.module {
                Goal::Module
            } else {
                input.path().map(Goal::of).unwrap_or_default()
            };
            match args.inspect.show {
                Some(what) => show(what, input, goal, console),
                None => process(input, goal, outlines, console),
            }
        })
    })
}

fn process(input: &Input, goal: Goal, outlines: bool, console: &mut Console) -> Result<(), Stop> {
    let (source, arena) = (console.read_text(input)?.source, Bump::new());
    let mut checked = check(&source, goal, &arena);
    if goal == Goal::Script
        && checked.has_errors()
        && let Some(error) = mistaken_goal(&source, &arena)
    {
        checked.errors = vec![error];
    }
    console.report(&input.file(source.as_bytes()), &checked.errors)?;
    if let (true, Ok(program)) = (outlines, checked.into_result()) {
        let statements: String = program.iter().map(|&it| format!(" {}", Node::from(it))).collect();
        writeln!(console, "(Program{statements})")?;
    }
    Ok(())
}

/// The one error for a script that reads further as a module. Its others would all be false.
fn mistaken_goal(source: &str, arena: &Bump) -> Option<Error> {
    let stop = |goal: Goal| parse(source, goal, arena).errors.first().map(Error::span);
    let span = stop(Goal::Script)?;
    let message =
        "only a module can import, export or await here: pass `--module`, or name it `.mjs`";
    stop(Goal::Module)
        .is_none_or(|it| it.start() > span.start())
        .then(|| Error::new(message).at(span))
}

fn show(what: Show, input: &Input, goal: Goal, console: &mut Console) -> Result<(), Stop> {
    let (source, arena) = (console.read_text(input)?.source, Bump::new());
    let (file, guessed) = (input.file(source.as_bytes()), lex(&source, goal));
    match goal {
        Goal::Script => show_by(script(), what, &file, guessed, &arena, console),
        Goal::Module => show_by(module(), what, &file, guessed, &arena, console),
    }
}

fn show_by<'s>(
    program: impl tandem_parser::Parser<'s, Token, &'s [Stmt<'s>], &'s Bump>,
    what: Show,
    file: &SourceFile<'_>,
    guessed: Tokens<'s, Token>,
    mut arena: &'s Bump,
    console: &mut Console,
) -> Result<(), Stop> {
    let tokens = program.on(&guessed).state(&mut arena).reread().unwrap_or(guessed);
    console.show(what, file, &tokens, program.on(&tokens).state(&mut arena))
}

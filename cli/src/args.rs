//! Parsing the command line.

use std::env;
use std::ffi::OsString;
use std::io::Write;
use std::process;

use clap::{Arg, ColorChoice, Command, value_parser};
use clap_complete::Shell;
use tandem_parser::report::printable;

use crate::console::Console;
use crate::flags::Messages;

const COMPLETIONS: &str = "completions";

/// Parses the command line, with `--completions SHELL` added.
///
/// It ends the process after help, completions or a usage error.
pub fn parse_args<Args: clap::Parser>() -> Args {
    parse_args_from(env::args_os().collect())
}

/// As [`parse_args`], for a command that prepares its words first. The first is its name.
pub fn parse_args_from<Args: clap::Parser>(words: Vec<OsString>) -> Args {
    let mut command = Args::command().arg(completions_flag()).color(color_choice(&words));
    // Parsed apart, so that it needs none of the arguments that the command requires.
    if words.get(1).and_then(|word| word.to_str()?.split('=').next()) == Some("--completions") {
        let alone = Command::new("").arg(completions_flag().required(true));
        if let Some(&shell) = alone.get_matches_from(&words).get_one::<Shell>(COMPLETIONS) {
            print_completions(shell, &mut command);
        }
    }
    let mut matches = command.try_get_matches_from_mut(&words).unwrap_or_else(|error| {
        // clap quotes a wrong word raw, and a glob can make any file's name a word.
        let shown = words.iter().map(|word| printable(&word.to_string_lossy()).into_owned());
        command.try_get_matches_from_mut(shown).err().unwrap_or(error).exit()
    });
    Args::from_arg_matches_mut(&mut matches)
        .unwrap_or_else(|error| error.format(&mut command).exit())
}

fn completions_flag() -> Arg {
    Arg::new(COMPLETIONS)
        .long(COMPLETIONS)
        .value_name("SHELL")
        .value_parser(value_parser!(Shell))
        .exclusive(true)
        .display_order(902)
        .help("Print the completion script for a shell")
}

fn print_completions(shell: Shell, command: &mut Command) -> ! {
    // The generator panics if its writer fails, as a closed pipe does.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, command, command.get_name().to_owned(), &mut script);
    let status =
        Console::new(Messages::default()).finish(|console| Ok(console.write_all(&script)?));
    process::exit(status as i32)
}

/// Help and usage errors are printed before `--color` is parsed, so it is looked for beforehand.
fn color_choice(words: &[OsString]) -> ColorChoice {
    let flags = || words.iter().map(|word| word.to_str()).take_while(|word| *word != Some("--"));
    let values =
        flags().zip(flags().skip(1).chain([None])).filter_map(|(word, next)| match word? {
            "--color" => next,
            word => word.strip_prefix("--color="),
        });
    values.last().and_then(|value| value.parse().ok()).unwrap_or_default()
}

//! The command line.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, CommandFactory};
use tandem_calc::{Calculator, Limits};
use tandem_cli::{Inspect, Messages};

use crate::session::Session;
use crate::settings::Options;

const EXAMPLES: &str = "\
Examples:
  calc '2 * (3 + 7)'                  20
  calc 0.1 + 0.2                      0.3
  calc --digits 30 'sqrt(2)'          1.41421356237309504880168872421
  calc --places 2 15% of 19.99        3.00
  calc --notation engineering 0.047   47e-3
  calc --fraction 1/3 + 1/6           1/2
  calc --base 16 2^16 - 1             0xffff
  calc 'f(x) = x^2 + 1; f(3)'         10
  calc -f sums.txt                    an answer for each line
  calc                                a prompt, or the lines of a pipe
";

const SHORT_FLAGS: [&str; 3] = ["-f", "-h", "-V"];

/// These are flags only before the expression, in which they may stand for variables.
const BC_FLAGS: [&str; 4] = ["-l", "-q", "-lq", "-ql"];

/// A calculator whose every printed digit is right
#[derive(clap::Parser)]
#[command(name = "calc", version, after_help = format!("{EXAMPLES}\n{}", crate::prompt::LANGUAGE))]
pub struct Args {
    /// What to calculate; the words are joined by spaces
    #[arg(value_name = "EXPRESSION", conflicts_with_all = ["files", "grammar"])]
    words: Vec<String>,

    /// Calculate each line of a file; `-` is standard input. May be given again
    #[arg(short = 'f', long = "file", value_name = "FILE")]
    pub files: Vec<PathBuf>,

    #[command(flatten)]
    options: Options,

    /// Start the prompt without its greeting
    #[arg(short, long)]
    pub quiet: bool,

    /// Accepted as by bc; the functions are always there
    #[arg(short = 'l', long)]
    mathlib: bool,

    /// Show no more errors than this, and no more warnings; the other lines are still answered
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub max_errors: usize,

    /// Refuse an exact number with more digits than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_digits)]
    max_digits: u32,

    /// Refuse recursion deeper than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_calls)]
    max_calls: u32,

    /// Refuse a statement that takes more work than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_steps)]
    max_steps: u64,

    #[command(flatten)]
    pub inspect: Inspect,

    #[command(flatten)]
    pub messages: Messages,
}

impl Args {
    pub fn from_command_line() -> Args {
        tandem_cli::parse_args_from(shielded(env::args_os().collect()))
    }

    pub fn expression(&self) -> Option<String> {
        let words = self.words.iter().map(|word| unshielded(word));
        (!self.words.is_empty()).then(|| words.collect::<Vec<&str>>().join(" "))
    }

    pub fn session(&self) -> Session {
        let mut limits = Limits::default();
        limits.max_digits = self.max_digits;
        limits.max_calls = self.max_calls;
        limits.max_steps = self.max_steps;
        Session::new(self.options.format(), limits)
    }
}

/// Puts a space before each word such as `-5+3` or `-floor(x)`, so that it is not taken for flags.
fn shielded(mut words: Vec<OsString>) -> Vec<OsString> {
    let (mut has_expression, mut are_options_over) = (false, false);
    for index in 1..words.len() {
        let Some(word) = words[index].to_str() else { continue };
        let may_be_short: bool = !has_expression && !are_options_over;
        let is_flag: bool = match word.strip_prefix("--") {
            Some(name) => name.chars().next().is_none_or(|first| first.is_ascii_alphabetic()),
            None => {
                SHORT_FLAGS.contains(&word)
                    || may_be_short && (BC_FLAGS.contains(&word) || names_file(word))
            }
        };
        are_options_over |= word == "--";
        if !is_flag {
            has_expression = has_expression || !words[index - 1].to_str().is_some_and(takes_value);
            if word.starts_with('-') && word != "-" {
                words[index] = format!(" {word}").into();
            }
        }
    }
    words
}

/// Whether a first word is `-fFILE`. As an expression, it could only start with a built-in name.
fn names_file(word: &str) -> bool {
    let is_call = || {
        let name: &str = word[1..].split(['(', ' ']).next().unwrap_or_default();
        Calculator::new().functions().any(|function| function == name)
    };
    word.starts_with("-f") && !word.starts_with("-f(") && !is_call()
}

fn takes_value(flag: &str) -> bool {
    let has_value = |name: &str| {
        let is_it = |arg: &Arg| arg.get_long() == Some(name) && arg.get_action().takes_values();
        Args::command().get_arguments().any(is_it)
    };
    flag == "-f" || flag.strip_prefix("--").is_some_and(has_value)
}

fn unshielded(word: &str) -> &str {
    word.strip_prefix(' ').filter(|rest| rest.starts_with('-')).unwrap_or(word)
}

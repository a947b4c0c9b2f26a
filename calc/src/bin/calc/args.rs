//! The command line.

use std::env;
use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;

use clap::{ValueEnum, value_parser};
use tandem_calc::{Base, Calculator, Format, Limits};
use tandem_cli::{Inspect, Messages};

const EXAMPLES: &str = "\
Examples:
  calc '2 * (3 + 7)'                  20
  calc 0.1 + 0.2                      0.3
  calc --digits 30 'sqrt(2)'          1.41421356237309504880168872421
  calc --fraction 1/3 + 1/6           1/2
  calc --base 16 2^16 - 1             0xffff
  calc 'f(x) = x^2 + 1; f(3)'         10
  calc -f sums.txt                    an answer for each line
  calc                                a prompt, or the lines of a pipe
";

const SHORT_FLAGS: [&str; 3] = ["-f", "-h", "-V"];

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

    /// Significant digits of a result whose digits never end
    #[arg(long, value_name = "N", default_value_t = Format::default().digits.get())]
    #[arg(value_parser = value_parser!(u32).range(1..=1_000_000))]
    digits: u32,

    /// Write rational results as fractions
    #[arg(long)]
    fraction: bool,

    /// The base of the results
    #[arg(long, default_value = "10")]
    base: BaseName,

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

#[derive(ValueEnum, Clone, Copy)]
enum BaseName {
    #[value(name = "2")]
    Two,
    #[value(name = "8")]
    Eight,
    #[value(name = "10")]
    Ten,
    #[value(name = "16")]
    Sixteen,
}

impl Args {
    pub fn from_command_line() -> Args {
        tandem_cli::parse_args_from(env::args_os().map(shielded).collect())
    }

    pub fn expression(&self) -> Option<String> {
        let words = self.words.iter().map(|word| unshielded(word));
        (!self.words.is_empty()).then(|| words.collect::<Vec<&str>>().join(" "))
    }

    pub fn calculator(&self) -> Calculator {
        let mut format = Format::default();
        format.digits = NonZeroU32::new(self.digits).unwrap_or(format.digits);
        format.fraction = self.fraction;
        format.base = match self.base {
            BaseName::Two => Base::Binary,
            BaseName::Eight => Base::Octal,
            BaseName::Ten => Base::Decimal,
            BaseName::Sixteen => Base::Hexadecimal,
        };
        let mut limits = Limits::default();
        limits.max_digits = self.max_digits;
        limits.max_calls = self.max_calls;
        limits.max_steps = self.max_steps;
        Calculator::new().with_format(format).with_limits(limits)
    }
}

/// Puts a space before a word such as `-5+3` or `-floor(x)`, so that it is not taken for flags.
fn shielded(word: OsString) -> OsString {
    let is_flag = |text: &str| match text.strip_prefix("--") {
        Some(name) => name.chars().next().is_none_or(|first| first.is_ascii_alphabetic()),
        None => text == "-" || SHORT_FLAGS.contains(&text),
    };
    match word.to_str() {
        Some(text) if text.starts_with('-') && !is_flag(text) => format!(" {text}").into(),
        _ => word,
    }
}

fn unshielded(word: &str) -> &str {
    word.strip_prefix(' ').filter(|rest| rest.starts_with('-')).unwrap_or(word)
}

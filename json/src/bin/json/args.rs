//! The command line.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueHint, value_parser};
use tandem_cli::{Input, Inspect, Messages};
use tandem_json::{Dialect, Pointer, Style};

use crate::convention;
use crate::documents::Documents;
use crate::records::Framing;

const EXAMPLES: &str = "\
Examples:
  json check *.json                 report every mistake in each file
  json fmt < data.json              print it indented
  json fmt --sort-keys -w a.jsonc   format a file in place, comments and all
  json get -r /hosts/0 config.json  print one value
  json check events.jsonl           stream JSON Lines
  json fmt -c --stream many.json    stream documents in any layout
  echo \"{on: True,}\" | json fix     make JSON of what nearly is
  json lsp                          serve an editor

Exit status: 0 if all is fine, 1 for bad input, 2 for wrong usage or failed I/O.";

/// Check, format, query and fix JSON
#[derive(Parser)]
#[command(name = "json", version, arg_required_else_help = true, after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub inspect: Inspect,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report every mistake, and print nothing if there is none
    #[command(after_help = "Examples:\n  json check *.json\n  json check --lines < events.log")]
    Check {
        /// The files; none or `-` is standard input
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// Lay documents out, keeping numbers' digits, keys' order and comments
    #[command(after_help = "Examples:\n  json fmt --indent 4 data.json\n  json fmt --write *.json")]
    Fmt {
        #[command(flatten)]
        layout: Layout,
        /// Change nothing, and fail if `--write` would change a file
        #[arg(long, conflicts_with = "write")]
        check: bool,
        /// Replace each file, atomically; one with an error is left as it is
        #[arg(short, long, requires = "files")]
        write: bool,
        /// The files; none or `-` is standard input
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        files: Vec<PathBuf>,
    },
    /// Print the value that a JSON Pointer leads to
    #[command(
        after_help = "Examples:\n  json get /hosts/0 config.json\n  json get -r /id log.jsonl"
    )]
    Get {
        /// Keys and indices, each after a `/`; in a key, `~1` is `/` and `~0` is `~`
        pointer: Pointer,
        /// The file; none or `-` is standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: Option<PathBuf>,
        /// Print a string without its quotes and escapes
        #[arg(short, long)]
        raw: bool,
        #[command(flatten)]
        layout: Layout,
    },
    /// Print valid JSON for what nearly is, and list each edit on standard error
    #[command(
        after_help = "Examples:\n  json fix cut.json > whole.json\n  json fix --guess reply.md | json fmt"
    )]
    Fix {
        /// Also mend inner quotes, stray backslashes and half a surrogate pair, by a guess
        #[arg(long)]
        guess: bool,
        /// The file; none or `-` is standard input
        #[arg(value_hint = ValueHint::FilePath)]
        file: Option<PathBuf>,
    },
    /// Run a language server over standard input and output
    #[command(after_help = "Examples:\n  json lsp\n  json lsp --jsonc")]
    Lsp {
        /// Has no effect; some editors pass it
        #[arg(long)]
        stdio: bool,
    },
}

#[derive(clap::Args)]
pub struct Reading {
    /// Allow comments and trailing commas [default for .jsonc, tsconfig.json and the like]
    #[arg(long, global = true, display_order = 700)]
    jsonc: bool,
    /// Read a document from each line, as a stream [default for .jsonl and .ndjson]
    #[arg(long, global = true, display_order = 701)]
    lines: bool,
    /// Read documents one after another, in any layout, as a stream
    #[arg(long, global = true, conflicts_with = "lines", display_order = 702)]
    stream: bool,
    /// Read one plain JSON document, whatever the file's name
    #[arg(long, global = true, conflicts_with_all = ["jsonc", "lines", "stream"], display_order = 703)]
    strict: bool,
}

#[derive(clap::Args)]
pub struct Layout {
    /// Indent by N spaces [default: 2, or compact for JSON Lines]
    #[arg(long, value_name = "N", group = "indentation", value_parser = value_parser!(u8).range(..=16))]
    indent: Option<u8>,
    /// Indent by tabs
    #[arg(long, group = "indentation")]
    tab: bool,
    /// Print each document on one line, with no spaces
    #[arg(short, long, group = "indentation")]
    compact: bool,
    /// Sort the keys of each object
    #[arg(short = 'S', long)]
    sort_keys: bool,
}

impl Args {
    /// Parses the command line, where `json --show tree FILE` needs no subcommand.
    pub fn from_env() -> Args {
        let mut words: Vec<OsString> = env::args_os().collect();
        let texts = || words.iter().skip(1).filter_map(|word| word.to_str());
        // A server shows nothing, so beside `--show` the word `lsp` names a file.
        let is_command = |word: &str| word != "lsp" && Command::has_subcommand(word);
        if texts().any(|word| word.starts_with("--show")) && !texts().any(is_command) {
            words.insert(1, "check".into());
        }
        tandem_cli::parse_args_from(words)
    }
}

impl Command {
    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Command::Check { files } | Command::Fmt { files, .. } => Input::all(files),
            Command::Get { file, .. } | Command::Fix { file, .. } => Input::all(file),
            Command::Lsp { .. } => vec![Input::stdin()],
        }
    }
}

impl Reading {
    /// Whether no flag asks for several documents in one input.
    pub fn is_single(&self) -> bool {
        !self.lines && !self.stream
    }

    /// The dialect that a flag asks for.
    pub fn chosen_dialect(&self) -> Option<Dialect> {
        self.jsonc.then_some(Dialect::Jsonc).or(self.strict.then_some(Dialect::Json))
    }

    /// How to read `input`, by the flags and its name.
    pub fn of<'i>(&self, input: &'i Input) -> Documents<'i> {
        let path = input.path().filter(|_| !self.strict);
        let is_jsonc = self.jsonc || path.is_some_and(convention::is_jsonc);
        let is_lines = self.lines || path.is_some_and(convention::is_json_lines);
        Documents {
            input,
            dialect: if is_jsonc { Dialect::Jsonc } else { Dialect::Json },
            framing: self.stream.then_some(Framing::Stream).or(is_lines.then_some(Framing::Lines)),
        }
    }
}

impl Layout {
    /// Whether a style of several lines was asked for.
    pub fn asks_to_indent(&self) -> bool {
        self.tab || self.indent.is_some_and(|width| width > 0)
    }

    pub fn style(&self, documents: Documents<'_>) -> Style {
        let style = match self.indent {
            Some(width) => Style::spaces(width),
            None if self.tab => Style::tabs(),
            None if self.compact || documents.framing == Some(Framing::Lines) => Style::compact(),
            None => Style::default(),
        };
        style.sort_keys(self.sort_keys).keep_blank_lines(documents.dialect == Dialect::Jsonc)
    }
}

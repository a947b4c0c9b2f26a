//! What the commands built on Tandem share: flags, reading sources, messages and exit statuses.
//!
//! Results go to standard output and messages to standard error. The exit status is 0 if all is
//! fine, 1 for bad input, and 2 for wrong usage or a failure to read or write.
//!
//! ```no_run
//! use std::io::Write;
//! use std::path::PathBuf;
//! use std::process::ExitCode;
//! use tandem_cli::{Input, Messages};
//!
//! #[derive(clap::Parser)]
//! struct Args {
//!     files: Vec<PathBuf>,
//!     #[command(flatten)]
//!     messages: Messages,
//! }
//!
//! fn main() -> ExitCode {
//!     let args: Args = tandem_cli::parse_args();
//!     tandem_cli::run(args.messages, |console| {
//!         console.each(&Input::all(&args.files), |input, console| {
//!             let text = console.read_text(input)?;
//!             Ok(writeln!(console, "{} lines", text.source.lines().count())?)
//!         })
//!     })
//! }
//! ```

mod args;
mod console;
mod flags;
mod input;
mod inspect;
mod json;
mod lines;
mod message;
mod parallel;
mod progress;
mod screen;
mod severity;
mod streams;

pub use args::{parse_args, parse_args_from};
pub use console::{Console, Status, Stop, run};
pub use flags::{Color, MessageFormat, Messages};
pub use input::Input;
pub use inspect::{GrammarFormat, Inspect, Show};
pub use lines::Line;
pub use screen::Screen;

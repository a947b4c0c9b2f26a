//! The flags that every command has.

use std::env;

use clap::ValueEnum;

/// The flags `--color` and `--message-format`, to flatten into a command's own.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(about = None, long_about = None)]
#[non_exhaustive]
pub struct Messages {
    /// When to use colours; `auto` is on a terminal, and obeys NO_COLOR, CLICOLOR and CLICOLOR_FORCE
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 900)]
    pub color: Color,

    /// How to write errors and warnings; `short` and `json` take one line for each
    #[arg(
        long,
        global = true,
        value_name = "FORMAT",
        default_value = "human",
        display_order = 901
    )]
    pub message_format: MessageFormat,
}

/// When to use colours.
#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "clap would print a paragraph for each in `--help`")]
pub enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

impl Color {
    /// Whether to colour a stream, given whether it is a terminal.
    ///
    /// `Auto` asks `NO_COLOR`, `CLICOLOR_FORCE` and `CLICOLOR` in that order, as clap's help does.
    pub fn is_on(self, is_terminal: bool) -> bool {
        match self {
            Color::Auto if anstyle_query::no_color() => false,
            Color::Auto if anstyle_query::clicolor_force() => true,
            Color::Auto => is_terminal && anstyle_query::clicolor().unwrap_or(!is_dumb_terminal()),
            Color::Always => true,
            Color::Never => false,
        }
    }
}

pub(crate) fn is_dumb_terminal() -> bool {
    env::var_os("TERM").is_some_and(|term| term == "dumb")
}

/// How errors and warnings are written.
#[derive(ValueEnum, Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "clap would print a paragraph for each in `--help`")]
#[non_exhaustive]
pub enum MessageFormat {
    #[default]
    Human,
    Short,
    Json,
}

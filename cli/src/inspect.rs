//! The flags that show how a command reads its input.

use std::io::Write;

use clap::ValueEnum;
use tandem_parser::report::{SourceFile, printable};
use tandem_parser::{Elem, Grammar, Parser, Runner, Source, Span, State, Tokens, quote};

use crate::console::{Console, Stop};

/// The flags `--show` and `--grammar`, to flatten into a command's own.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
#[command(about = None, long_about = None)]
#[non_exhaustive]
pub struct Inspect {
    /// Print how the input is read, in place of the usual result
    #[arg(long, global = true, value_name = "WHAT", display_order = 800)]
    pub show: Option<Show>,

    /// Print the grammar, as text or as railroad diagrams
    #[arg(
        long,
        global = true,
        value_name = "FORMAT",
        conflicts_with = "show",
        display_order = 801
    )]
    pub grammar: Option<GrammarFormat>,
}

/// What [`Console::show`] prints.
#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Show {
    /// Each token, with its place
    Tokens,
    /// Each rule that was entered, and what it consumed
    Trace,
    /// The syntax tree, comments and spaces included
    Tree,
}

/// What [`Console::grammar`] prints.
#[derive(ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrammarFormat {
    /// One production for each rule
    Ebnf,
    /// Railroad diagrams, as one picture
    Svg,
}

impl Console {
    /// Prints how `tokens`, which lie in `file`, are read by `runner`, and reports any errors.
    pub fn show<'s, E: Elem, O, S: State>(
        &mut self,
        what: Show,
        file: &SourceFile<'_>,
        tokens: &Tokens<'s, E>,
        mut runner: Runner<'_, 's, impl Parser<'s, E, O, S>, E, S>,
    ) -> Result<(), Stop> {
        match what {
            Show::Tokens => self.show_tokens(file, tokens)?,
            Show::Trace => write!(self, "{}", runner.trace())?,
            Show::Tree => {
                let tree = runner.tree();
                write!(self, "{tree}")?;
                return self.report(file, tree.errors());
            }
        }
        self.report(file, &runner.recover().errors)
    }

    /// Prints a grammar.
    pub fn grammar(&mut self, format: GrammarFormat, grammar: &Grammar) -> Result<(), Stop> {
        let text: String = match format {
            GrammarFormat::Ebnf => grammar.to_ebnf(),
            GrammarFormat::Svg => grammar.to_svg(),
        };
        Ok(writeln!(self, "{}", text.trim_end())?)
    }

    fn show_tokens<E: Elem>(
        &mut self,
        file: &SourceFile<'_>,
        tokens: &Tokens<'_, E>,
    ) -> Result<(), Stop> {
        let seen = tokens.iter().map(|(token, span)| (span, token.name()));
        let aside = tokens.trivia().iter().map(|it| (it.span, E::kind_name(it.kind as usize)));
        let invalid = tokens.invalid().iter().map(|it| (it.span, "no token".into()));
        let mut rows: Vec<(Span, _)> = seen.chain(aside).chain(invalid).collect();
        rows.sort_by_key(|(span, _)| span.start());
        for (span, name) in rows {
            let place = file.position(span.start()).to_string();
            let (name, text) = (printable(&name), quote(tokens.source().part(span).bytes()));
            if name == text {
                writeln!(self, "{place:<8} {text}")?;
            } else {
                writeln!(self, "{place:<8} {text:<16} {name}")?;
            }
        }
        Ok(())
    }
}

//! The command under test: it adds up the numbers in nested lists.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use logos::Logos;
use tandem_cli::{Console, Input, Inspect, Messages, Stop};
use tandem_lexer::lex;
use tandem_parser::prelude::*;
use tandem_parser::report::SourceFile;
use tandem_parser::{Edit, Error, Span};

#[derive(Logos, Elem, Clone, Copy, PartialEq)]
#[logos(skip r"\s+")]
enum Token {
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[token(",")]
    Comma,
    #[regex("[0-9]+")]
    #[elem(name = "a number", placeholder = "0")]
    Number,
}

#[rule]
fn item<'s>() -> impl Parser<'s, Token, u64> {
    let list = item().sep_by(Token::Comma).between(Token::Open, Token::Close).scope("list");
    choice((
        Token::Number.text().try_map(|digits: &str| digits.parse::<u64>()),
        list.map(|items: Vec<u64>| items.iter().sum::<u64>()),
    ))
}

#[derive(clap::Parser)]
#[command(name = "sum")]
struct Args {
    files: Vec<PathBuf>,
    #[arg(long)]
    lines: bool,
    /// Print each sum this many times
    #[arg(long, default_value_t = 1)]
    times: u64,
    #[command(flatten)]
    inspect: Inspect,
    #[command(flatten)]
    messages: Messages,
}

pub fn main() -> ExitCode {
    let args: Args = tandem_cli::parse_args();
    tandem_cli::run(args.messages, |console| {
        if let Some(format) = args.inspect.grammar {
            return console.grammar(format, &item().grammar());
        }
        console.each(&Input::all(&args.files), |input, console| {
            if args.lines {
                return console.each_line(input, |line, console| {
                    sum(&args, &line.file(), line.text, console)
                });
            }
            let text = console.read_text(input)?;
            sum(&args, &input.file(&*text.source), &text.source, console)
        })
    })
}

fn sum(args: &Args, file: &SourceFile<'_>, text: &str, console: &mut Console) -> Result<(), Stop> {
    let tokens = lex::<Token>(text);
    if let Some(what) = args.inspect.show {
        return console.show(what, file, &tokens, item().on(&tokens));
    }
    if text.starts_with("00") {
        let zero = Span::new(0, 1);
        let warning = Error::warning("a needless zero").at(zero).with_edit(Edit::new(zero, ""));
        console.report(file, &[warning])?;
    }
    let parsed = item().recover(&tokens);
    console.report(file, &parsed.errors)?;
    let sum: u64 = parsed.into_result().map_err(|_| Stop::Reported)?;
    Ok((0..args.times).try_for_each(|_| writeln!(console, "{sum}"))?)
}

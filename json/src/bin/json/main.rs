//! The `json` command.

mod args;
mod commands;
mod convention;
mod documents;
mod lsp;
mod records;
mod replace;
mod rewrite;

use std::process::ExitCode;

use args::{Args, Command};
use tandem_cli::{Console, Input, Stop};

/// A large document is millions of small lists. This allocator makes and frees them much faster.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let args = Args::from_env();
    if matches!(args.command, Some(Command::Lsp { .. })) && args.reading.is_single() {
        return tandem_lsp::serve(lsp::language_for(args.reading.chosen_dialect()));
    }
    tandem_cli::run(args.messages, |console| run(&args, console))
}

fn run(args: &Args, console: &mut Console) -> Result<(), Stop> {
    if let Some(format) = args.inspect.grammar {
        return commands::grammar(format, args.reading.of(&Input::stdin()).dialect, console);
    }
    let Some(command) = &args.command else {
        return Err(console.fail("say what to do: check, fmt, get or fix (see `json --help`)"));
    };
    if matches!(command, Command::Fmt { write: true, .. }) {
        replace::remove_drafts_on_interrupt();
    }
    console.each(&command.inputs(), |input, console| {
        let documents = args.reading.of(input);
        if let Some(what) = args.inspect.show {
            return documents.each(console, |text, console| commands::show(what, text, console));
        }
        match command {
            Command::Check { .. } => {
                documents.each(console, |text, console| text.parse(console).map(drop))
            }
            Command::Fmt { layout, write: true, .. } => rewrite::write(documents, layout, console),
            Command::Fmt { layout, check: true, .. } => rewrite::check(documents, layout, console),
            Command::Fmt { layout, .. } => {
                let style = layout.style(documents);
                documents.each_text(console, |text, console| commands::fmt(text, style, console))
            }
            Command::Get { pointer, raw, layout, .. } => {
                let style = layout.style(documents);
                documents.each(console, |text, console| {
                    commands::get(text, pointer, *raw, style, console)
                })
            }
            Command::Fix { guess, .. } => documents.each_text(console, |text, console| {
                commands::fix(text, *guess, documents.framing, args.messages, console)
            }),
            Command::Lsp { .. } => {
                Err(console.fail("`lsp` serves one document a file, not `--lines` or `--stream`"))
            }
        }
    })
}

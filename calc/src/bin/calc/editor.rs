//! Line editing: history, colours, completion and continuation lines.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::{env, fs};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config};
use tandem_calc::{Calculator, syntax};
use tandem_cli::{Color, Console, Stop};
use tandem_lexer::standard::Token;
use tandem_parser::Span;

use crate::plain::PlainTerminal;
use crate::settings::SETTINGS;

const HISTORY_ENTRIES: usize = 1000;

pub struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    /// If there is one, it reads the lines, and the editor only keeps their history.
    plain: Option<PlainTerminal>,
    history: Option<PathBuf>,
}

/// Colours and completes the line that is being typed.
#[derive(Default)]
struct Assistant {
    /// Each function is there with its `(`.
    names: Vec<String>,
    /// The lines of this entry that came before.
    earlier: String,
}

impl Editor {
    pub fn open(color: Color, console: &mut Console) -> Result<Editor, Stop> {
        let mut lines = line_editor(color).map_err(|error| failure(error, console))?;
        let history: Option<PathBuf> = history_path();
        if let Some(path) = history.as_ref().filter(|path| path.exists())
            && let Err(error) = lines.load_history(path)
        {
            console.warn(format_args!("cannot read the history in {}: {error}", path.display()))?;
        }
        Ok(Editor { lines, plain: PlainTerminal::open(), history })
    }

    /// Reads lines until the grammar needs no more, or one is empty. `None` at the end of input.
    pub fn read(
        &mut self,
        known: &Calculator,
        ctrl_c: &AtomicBool,
        console: &mut Console,
    ) -> Result<Option<String>, Stop> {
        console.flush()?;
        let functions = known.functions().map(|name| format!("{name}("));
        let mut names: Vec<String> = known.variables().map(String::from).chain(functions).collect();
        names.sort();
        let mut entry = String::new();
        loop {
            self.lines.set_helper(Some(Assistant { names: names.clone(), earlier: entry.clone() }));
            let prompt: &str = if entry.is_empty() { "> " } else { "... " };
            let line: rustyline::Result<String> = match &mut self.plain {
                Some(plain) => plain.read_line(prompt, ctrl_c),
                None => self.lines.readline(prompt),
            };
            match line {
                Ok(line) => {
                    entry.push_str(&line);
                    // The space ends the last token, as the line break would.
                    let errors = syntax::check(&format!("{entry} "));
                    let is_open: bool = errors.first().is_some_and(|it| it.is_incomplete());
                    if !is_open || line.trim().is_empty() {
                        break;
                    }
                    entry.push('\n');
                }
                Err(ReadlineError::Interrupted) => entry.clear(),
                Err(ReadlineError::Eof) if entry.is_empty() => return Ok(None),
                Err(ReadlineError::Eof) => break,
                Err(error) => return Err(failure(error, console)),
            }
        }
        self.remember(entry.trim_end(), console)?;
        Ok(Some(entry))
    }

    fn remember(&mut self, entry: &str, console: &mut Console) -> Result<(), Stop> {
        let is_new =
            self.lines.add_history_entry(entry).map_err(|error| failure(error, console))?;
        let Some(path) = self.history.take_if(|_| is_new) else { return Ok(()) };
        let folder: io::Result<()> = path.parent().map_or(Ok(()), fs::create_dir_all);
        match folder.map_err(ReadlineError::from).and_then(|()| self.lines.append_history(&path)) {
            Ok(()) => self.history = Some(path),
            // Said once: the path is not put back.
            Err(error) => {
                console
                    .warn(format_args!("cannot keep the history in {}: {error}", path.display()))?;
            }
        }
        Ok(())
    }
}

fn line_editor(color: Color) -> rustyline::Result<rustyline::Editor<Assistant, FileHistory>> {
    let config: Config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)?
        .completion_type(CompletionType::List)
        .color_mode(if color.is_on(true) { ColorMode::Forced } else { ColorMode::Disabled })
        // Answers that go to a file are not mixed with the prompt.
        .behavior(if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm })
        .build();
    rustyline::Editor::with_config(config)
}

fn failure(error: ReadlineError, console: &mut Console) -> Stop {
    console.fail(format_args!("cannot use the terminal: {error}"))
}

/// `CALC_HISTORY` names the file, or turns it off by being empty.
fn history_path() -> Option<PathBuf> {
    if let Some(path) = env::var_os("CALC_HISTORY") {
        return (!path.is_empty()).then(|| path.into());
    }
    let state: PathBuf = match env::var_os("XDG_STATE_HOME") {
        Some(folder) if Path::new(&folder).is_absolute() => folder.into(),
        _ => env::home_dir()?.join(".local/state"),
    };
    Some(state.join("tandem/calc_history"))
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let word: &str = match syntax::lex(&line[..cursor]).iter().next_back() {
            Some((Token::Ident, span)) if span.end() == cursor => &line[span.range()],
            _ => "",
        };
        let start: usize = cursor - word.len();
        let before: String = format!("{}{}", self.earlier, &line[..start]);
        let commands = ["help", "quit"].into_iter().chain(SETTINGS).filter(|_| before.is_empty());
        let names = self.names.iter().map(String::as_str).chain(commands.map(|it| it as &str));
        let is_wanted: bool = name_may_follow(&before);
        let matches = names.filter(|name| is_wanted && name.starts_with(word));
        Ok((start, matches.map(String::from).collect()))
    }
}

fn name_may_follow(source: &str) -> bool {
    syntax::check(&format!("{source} x ")).iter().all(|error| error.is_incomplete())
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        let tokens = syntax::lex(line);
        let is_known = |name: &str| self.names.iter().any(|it| it.trim_end_matches('(') == name);
        let colour = |(token, span): (&Token, Span)| match token {
            Token::Integer | Token::Decimal | Token::BareDot => Some((span, CYAN)),
            Token::Grouped | Token::ZeroPadded | Token::Radix => Some((span, CYAN)),
            Token::BadNumber => Some((span, RED)),
            Token::Ident => is_known(&line[span.range()]).then_some((span, GREEN)),
            Token::OpenParen | Token::CloseParen | Token::Comma | Token::Semicolon => None,
            _ => Some((span, YELLOW)),
        };
        let mut pieces: Vec<(Span, u8)> = tokens.iter().filter_map(colour).collect();
        pieces.extend(tokens.trivia().iter().map(|comment| (comment.span, FAINT)));
        pieces.extend(tokens.invalid().iter().map(|text| (text.span, RED)));
        pieces.sort_unstable();

        let (mut coloured, mut done) = (String::new(), 0);
        for (span, code) in pieces {
            let (gap, text) = (&line[done..span.start()], &line[span.range()]);
            coloured.push_str(&format!("{gap}\x1b[{code}m{text}\x1b[0m"));
            done = span.end();
        }
        Cow::Owned(coloured + &line[done..])
    }

    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

const FAINT: u8 = 2;
const RED: u8 = 31;
const GREEN: u8 = 32;
const YELLOW: u8 = 33;
const CYAN: u8 = 36;

impl rustyline::hint::Hinter for Assistant {
    type Hint = String;
}

impl rustyline::validate::Validator for Assistant {}

impl rustyline::Helper for Assistant {}

//! A calculator, and the lines that speak to the command instead: `quit` and the settings.

use std::mem;

use tandem_calc::{Calculator, Format, Limits};
use tandem_parser::{Error, Span};

use crate::settings::{self, SETTINGS};

pub struct Session {
    pub calculator: Calculator,
    format: Format,
}

/// What a line turned out to be.
pub enum Line {
    Calculation,
    Quit,
    /// A setting, which has been changed unless there is an error.
    Setting(Option<Error>),
}

impl Session {
    pub fn new(format: Format, limits: Limits) -> Session {
        Session { calculator: Calculator::new().with_format(format).with_limits(limits), format }
    }

    /// Whether the line is this word alone, and the user has no variable of that name.
    pub fn is_command(&self, line: &str, word: &str) -> bool {
        content(line) == word && self.calculator.variables().all(|name| name != word)
    }

    /// Obeys a line that is no calculation. None of those would be a valid one.
    #[inline]
    pub fn obey(&mut self, line: &str) -> Line {
        if line.trim_start().starts_with(|first: char| first.is_ascii_lowercase()) {
            self.obey_words(line)
        } else {
            Line::Calculation
        }
    }

    fn obey_words(&mut self, line: &str) -> Line {
        if ["quit", "exit"].iter().any(|word| self.is_command(line, word)) {
            return Line::Quit;
        }
        let mut words = content(line).split_whitespace();
        let (Some(name), Some(value), None) = (words.next(), words.next(), words.next()) else {
            return Line::Calculation;
        };
        // `base -1` and `base deg` are calculations with a variable.
        let is_word: bool =
            value.bytes().all(|byte| byte.is_ascii_alphanumeric()) && value != "deg";
        if !SETTINGS.contains(&name) || !is_word {
            return Line::Calculation;
        }
        Line::Setting(match settings::changed(self.format, name, value) {
            Ok(format) => {
                self.format = format;
                self.calculator = mem::take(&mut self.calculator).with_format(format);
                None
            }
            Err(message) => {
                let end: usize = line.len() - line.trim_start().len() + content(line).len();
                Some(Error::new(message).at(Span::new(end - value.len(), end)))
            }
        })
    }
}

/// The line without its comment, a last `;` and the spaces around it.
fn content(line: &str) -> &str {
    let code: &str =
        if line.contains(['\n', '\r']) { line } else { line.split('#').next().unwrap_or_default() };
    code.trim().trim_end_matches(';').trim_end()
}

/// The warning for `places = 2` at the prompt, where it looks like a setting.
pub fn mistaken_setting(entry: &str) -> Option<Error> {
    let (name, value) = content(entry).split_once('=')?;
    let (name, value) = (name.trim_end(), value.trim_start());
    // `base` and `fraction` are everyday names for variables.
    let is_setting: bool = matches!(name, "places" | "digits" | "notation")
        && settings::changed(Format::default(), name, value).is_ok();
    let start: usize = entry.len() - entry.trim_start().len();
    is_setting.then(|| {
        Error::warning("with `=`, this is a variable and not the setting")
            .at(Span::new(start, start + name.len()))
            .with_help(format!("for the setting, write `{name} {value}`"))
    })
}

//! Text from the input, on its way to what may be a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use crate::console::Console;

static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

/// Standard output, for text that may hold control characters. A terminal gets them as escapes,
/// line breaks and tabs aside; a pipe or a file gets them as they are.
///
/// Each write must be whole characters.
#[derive(Debug)]
pub struct Screen<'c>(pub &'c mut Console);

impl Write for Screen<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if *IS_TERMINAL {
            self.0.write_all(defuse(&String::from_utf8_lossy(bytes)).as_bytes())?;
        } else {
            self.0.write_all(bytes)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn defuse(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.replace("\r\n", "\n").chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            shown.push_str(&format!(r"\u{:04x}", u32::from(character)));
        } else {
            shown.push(character);
        }
    }
    shown
}

#[test]
fn only_line_breaks_and_tabs_reach_a_terminal() {
    assert_eq!(defuse("é\t\x1b[2J\r\n\r\u{9b}"), "é\t\\u001b[2J\n\\u000d\\u009b");
}

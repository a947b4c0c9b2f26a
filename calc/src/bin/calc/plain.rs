//! Reading lines from a terminal on which they cannot be edited.

use std::env;
use std::fs::File;
use std::io::{self, BufRead, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use rustyline::error::ReadlineError;

/// How soon Ctrl-C is noticed.
pub const POLL: Duration = Duration::from_millis(20);

/// The terminals that rustyline does not support. On these it prompts on standard output, and
/// does not see Ctrl-C.
const UNSUPPORTED: [&str; 3] = ["dumb", "cons25", "emacs"];

pub struct PlainTerminal {
    screen: Box<dyn Write>,
    /// A line that is being read, on a thread of its own since Ctrl-C does not end a read.
    reading: Option<Receiver<io::Result<Vec<u8>>>>,
    /// A line that came just after Ctrl-C, which is reported first.
    typed_ahead: Option<io::Result<Vec<u8>>>,
}

impl PlainTerminal {
    /// `None` if the line editor can do the job.
    pub fn open() -> Option<PlainTerminal> {
        let is_unsupported: bool = env::var("TERM")
            .is_ok_and(|term| UNSUPPORTED.iter().any(|name| name.eq_ignore_ascii_case(&term)));
        let screen: Box<dyn Write> = match File::options().write(true).open("/dev/tty") {
            _ if io::stdout().is_terminal() => is_unsupported.then(|| Box::new(io::stdout()))?,
            Ok(terminal) => is_unsupported.then(|| Box::new(terminal))?,
            // Without a terminal to open, the editor too would fall back on standard output.
            Err(_) => (is_unsupported || cfg!(unix)).then(|| Box::new(io::stderr()))?,
        };
        Some(PlainTerminal { screen, reading: None, typed_ahead: None })
    }

    pub fn read_line(&mut self, prompt: &str, ctrl_c: &AtomicBool) -> rustyline::Result<String> {
        self.show(prompt)?;
        let line: Vec<u8> = loop {
            let line: Option<io::Result<Vec<u8>>> = self.typed_ahead.take().or_else(|| self.wait());
            // The terminal itself drops what was typed before Ctrl-C.
            if ctrl_c.swap(false, Ordering::Relaxed) {
                self.typed_ahead = line;
                self.show("\n")?;
                return Err(ReadlineError::Interrupted);
            }
            if let Some(line) = line {
                break line?;
            }
        };
        if line.is_empty() {
            self.show("\n")?;
            return Err(ReadlineError::Eof);
        }
        Ok(String::from_utf8_lossy(&line).trim_end_matches(['\n', '\r']).to_owned())
    }

    /// The next line, if it comes within [`POLL`].
    fn wait(&mut self) -> Option<io::Result<Vec<u8>>> {
        let reading = self.reading.take().unwrap_or_else(|| {
            let (sender, receiver) = mpsc::channel::<io::Result<Vec<u8>>>();
            thread::spawn(move || {
                let mut line: Vec<u8> = Vec::new();
                sender.send(io::stdin().lock().read_until(b'\n', &mut line).map(|_| line)).ok()
            });
            receiver
        });
        match reading.recv_timeout(POLL) {
            Ok(line) => Some(line),
            Err(RecvTimeoutError::Disconnected) => Some(Ok(Vec::new())),
            Err(RecvTimeoutError::Timeout) => {
                self.reading = Some(reading);
                None
            }
        }
    }

    fn show(&mut self, text: &str) -> io::Result<()> {
        self.screen.write_all(text.as_bytes())?;
        self.screen.flush()
    }
}

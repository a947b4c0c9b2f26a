//! Where a command's results and messages go, and how it ends.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::SyncSender;

use tandem_parser::Error;
use tandem_parser::report::SourceFile;

use crate::flags::Messages;
use crate::message::Style;
use crate::severity::Severity;
use crate::streams::{Output, Streams};

/// Results are passed on in pieces of about this many bytes.
const BUFFER: usize = 64 * 1024;

/// How a command ends. The worst one met counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All is fine, warnings aside.
    Fine = 0,
    /// The input is wrong.
    BadInput = 1,
    /// The command was used wrongly, or could not read or write.
    Trouble = 2,
}

/// Why work ends early.
#[derive(Debug)]
#[non_exhaustive]
pub enum Stop {
    /// The reason has been reported. Work on other inputs goes on.
    Reported,
    /// Output cannot be written, so all work ends; quietly, if a pipe was closed.
    Output(io::Error),
    /// The input asks for the rest of it to be left unread. It is no failure.
    Finished,
}

/// For writes to the [`Console`]. Give any other I/O error to [`Console::fail`].
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Output(error)
    }
}

/// Runs the body of a command, and gives the exit status for `main` to return.
pub fn run(messages: Messages, body: impl FnOnce(&mut Console) -> Result<(), Stop>) -> ExitCode {
    ExitCode::from(Console::new(messages).finish(body) as u8)
}

/// A command's view of the outside. As a [`Write`], it is buffered standard output.
///
/// Results and messages keep their order, and each message sets the exit status that it calls for.
#[derive(Debug)]
pub struct Console {
    pub(crate) style: Style,
    status: Status,
    results: Vec<u8>,
    pub(crate) streams: Arc<Streams>,
    /// Where output waits for its turn, if this console serves one of several inputs.
    queue: Option<SyncSender<Output>>,
    reports: Reports,
}

/// How many errors and warnings have been reported, and how many of each are shown.
#[derive(Debug, Default)]
struct Reports {
    limit: Option<usize>,
    errors: usize,
    warnings: usize,
}

impl Console {
    pub(crate) fn new(messages: Messages) -> Console {
        let is_colored = messages.color.is_on(io::stderr().is_terminal());
        let style = Style { format: messages.message_format, is_colored };
        Console {
            style,
            status: Status::Fine,
            results: vec![],
            streams: Arc::default(),
            queue: None,
            reports: Reports::default(),
        }
    }

    /// A console like this one, whose output goes to a queue.
    pub(crate) fn queued(&self, queue: SyncSender<Output>) -> Console {
        let (style, streams) = (self.style, Arc::clone(&self.streams));
        let (queue, reports) = (Some(queue), Reports::default());
        Console { style, status: Status::Fine, results: vec![], streams, queue, reports }
    }

    pub(crate) fn finish(mut self, body: impl FnOnce(&mut Console) -> Result<(), Stop>) -> Status {
        match go_on(body(&mut self)).and_then(|()| self.flush()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => self.fail_to_write(&error),
            _ => {}
        }
        self.status
    }

    pub(crate) fn fail_to_write(&mut self, error: &io::Error) {
        self.fail(format_args!("cannot write the output: {}", reason(error)));
    }

    /// Reports errors and warnings whose spans lie in `file`. An error makes the status 1.
    pub fn report(&mut self, file: &SourceFile<'_>, errors: &[Error]) -> Result<(), Stop> {
        if errors.iter().any(|error| !error.is_warning()) {
            self.raise(Status::BadInput);
        }
        errors.iter().try_for_each(|error| self.report_one(file, error))
    }

    fn report_one(&mut self, file: &SourceFile<'_>, error: &Error) -> Result<(), Stop> {
        let (count, severity) = match error.is_warning() {
            true => (&mut self.reports.warnings, Severity::Warning),
            false => (&mut self.reports.errors, Severity::Error),
        };
        *count += 1;
        match self.reports.limit.filter(|limit| *count > *limit) {
            None => self.say(self.style.diagnostic(file, error)),
            Some(limit) if *count - 1 == limit => {
                let name: &str = severity.name();
                let notice =
                    format!("too many {name}s: those after the first {limit} are not shown");
                self.say(self.style.remark(severity, &notice))
            }
            Some(_) => Ok(()),
        }
    }

    /// Makes [`report`](Console::report) show no more errors than `limit` from here on, and no
    /// more warnings. One message says so, and the work goes on.
    pub fn limit_reports(&mut self, limit: usize) {
        self.reports = Reports { limit: Some(limit), ..Reports::default() };
    }

    /// Whether errors are no longer shown, so that working out their details is wasted.
    pub fn hides_errors(&self) -> bool {
        self.reports.limit.is_some_and(|limit| self.reports.errors > limit)
    }

    /// Reports bad input that has no place to show, and makes the status 1.
    pub fn reject(&mut self, message: impl Display) -> Stop {
        self.stop(Status::BadInput, &message)
    }

    /// Reports wrong usage or a failure to read or write, and makes the status 2.
    pub fn fail(&mut self, message: impl Display) -> Stop {
        self.stop(Status::Trouble, &message)
    }

    /// Reports something that has no place to show and does not change the status.
    pub fn warn(&mut self, message: impl Display) -> Result<(), Stop> {
        self.say(self.style.remark(Severity::Warning, &message.to_string()))
    }

    /// The exit status so far.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Sets the exit status, as a prompt does to forgive a mistyped line.
    pub fn set_status(&mut self, status: Status) {
        self.status = status;
    }

    pub(crate) fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    fn stop(&mut self, status: Status, message: &dyn Display) -> Stop {
        self.raise(status);
        let said = self.say(self.style.remark(Severity::Error, &message.to_string()));
        said.err().unwrap_or(Stop::Reported)
    }

    fn say(&mut self, message: String) -> Result<(), Stop> {
        // The message explains the status, so it is written even if the results cannot be.
        let flushed = self.flush();
        let has_failed: bool = self.status != Status::Fine;
        Ok(flushed.and(self.send(Output::Message { text: message, has_failed }))?)
    }

    pub(crate) fn send(&self, output: Output) -> io::Result<()> {
        match &self.queue {
            Some(queue) => queue.send(output).map_err(|_| ErrorKind::BrokenPipe.into()),
            None => self.streams.write(&output),
        }
    }

    #[cold]
    fn write_past_buffer(&mut self, bytes: &[u8]) -> io::Result<()> {
        for piece in bytes.chunks(BUFFER) {
            self.flush()?;
            self.results.extend_from_slice(piece);
        }
        Ok(())
    }
}

impl Write for Console {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.results.len() + bytes.len() > BUFFER {
            return self.write_past_buffer(bytes);
        }
        self.results.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.results.is_empty() {
            return Ok(());
        }
        let fresh: Vec<u8> = Vec::with_capacity(self.results.len());
        let results = std::mem::replace(&mut self.results, fresh);
        self.send(Output::Results(results))
    }
}

/// What is left of an outcome once work may go on past whatever was reported.
pub(crate) fn go_on(outcome: Result<(), Stop>) -> io::Result<()> {
    match outcome {
        Ok(()) | Err(Stop::Reported | Stop::Finished) => Ok(()),
        Err(Stop::Output(error)) => Err(error),
    }
}

/// An I/O error in words, without the system's number for it.
pub(crate) fn reason(error: &io::Error) -> String {
    let words = error.to_string();
    words.split(" (os error").next().unwrap_or_default().to_owned()
}

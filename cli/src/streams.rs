//! Standard output and standard error, shared with the progress line.

use std::fs::Metadata;
use std::io::{self, IsTerminal, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anstream::AutoStream;

const ERASE_LINE: &str = "\r\x1b[K";

/// Something to write.
#[derive(Debug)]
pub(crate) enum Output {
    Results(Vec<u8>),
    /// `has_failed` says that the exit status already tells of a failure.
    Message {
        text: String,
        has_failed: bool,
    },
}

#[derive(Debug, Default)]
pub(crate) struct Streams {
    pub counts: Counts,
    last_line: Mutex<LastLine>,
}

/// What has been done so far.
#[derive(Debug, Default)]
pub(crate) struct Counts {
    pub inputs: AtomicU64,
    pub bytes: AtomicU64,
    /// Whether progress is being shown.
    pub is_watched: AtomicBool,
}

/// What the terminal's last line holds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum LastLine {
    #[default]
    Empty,
    Progress,
    /// Results, or what a pager made of them, which progress must not overwrite.
    Taken,
}

impl Streams {
    pub fn write(&self, output: &Output) -> io::Result<()> {
        let mut last_line = self.last_line();
        match output {
            Output::Message { text, has_failed } => {
                erase(&mut last_line);
                // Results and the status must not depend on whether anyone reads the messages.
                // Work may stop only if the results are lost too, and it cannot pass for success.
                let written = write_colored(text);
                written
                    .or_else(|error| if *has_failed && are_joined() { Err(error) } else { Ok(()) })
            }
            Output::Results(bytes) => {
                let mut stdout = io::stdout().lock();
                if self.counts.is_watched.load(Relaxed)
                    && (stdout.is_terminal() || is_pipe(&stdout))
                {
                    erase(&mut last_line);
                    let is_free = stdout.is_terminal() && bytes.ends_with(b"\n");
                    *last_line = if is_free { LastLine::Empty } else { LastLine::Taken };
                }
                stdout.write_all(bytes)?;
                stdout.flush()
            }
        }
    }

    pub fn draw_progress(&self, text: &str) {
        let mut last_line = self.last_line();
        if *last_line != LastLine::Taken {
            // Progress is a courtesy: the work goes on if it cannot be shown.
            let _ = io::stderr().write_all(format!("{ERASE_LINE}{text}").as_bytes());
            *last_line = LastLine::Progress;
        }
    }

    pub fn erase_progress(&self) {
        erase(&mut self.last_line());
    }

    fn last_line(&self) -> MutexGuard<'_, LastLine> {
        self.last_line.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A Windows console is told to obey the colours' escapes, or else gets them as calls.
fn write_colored(text: &str) -> io::Result<()> {
    AutoStream::always(io::stderr().lock()).write_all(text.as_bytes())
}

/// Whether the terminal obeys [`ERASE_LINE`], which a Windows console must first be told to.
pub(crate) fn can_erase() -> bool {
    anstyle_query::windows::enable_ansi_colors().unwrap_or(true)
        || anstyle_query::term_supports_ansi_color()
}

fn erase(last_line: &mut LastLine) {
    if *last_line == LastLine::Progress {
        let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        *last_line = LastLine::Empty;
    }
}

#[cfg(unix)]
fn is_pipe(stdout: &StdoutLock<'_>) -> bool {
    use std::os::unix::fs::FileTypeExt;
    metadata(stdout).is_ok_and(|metadata| metadata.file_type().is_fifo())
}

/// Whether messages go where results go, as after `2>&1`.
#[cfg(unix)]
fn are_joined() -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |metadata: Metadata| (metadata.dev(), metadata.ino());
    metadata(io::stdout()).map(identity).ok() == metadata(io::stderr()).map(identity).ok()
}

#[cfg(not(unix))]
fn are_joined() -> bool {
    true
}

/// What a standard stream leads to.
#[cfg(unix)]
pub(crate) fn metadata(stream: impl std::os::fd::AsFd) -> io::Result<Metadata> {
    std::fs::File::from(stream.as_fd().try_clone_to_owned()?).metadata()
}

#[cfg(not(unix))]
fn is_pipe(stdout: &StdoutLock<'_>) -> bool {
    !stdout.is_terminal()
}

#[cfg(not(unix))]
pub(crate) fn metadata<Stream>(_stream: Stream) -> io::Result<Metadata> {
    Err(io::ErrorKind::Unsupported.into())
}

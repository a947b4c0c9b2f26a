//! The transport over standard input and output: the only place with threads and clocks.

mod frames;

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::{Language, Server};
use frames::{Frame, Frames};

/// How long the client must be silent before [`Server::pause`] is called.
const PAUSE: Duration = Duration::from_millis(100);

/// Serves a language over standard input and output, until the client says `exit` or goes away.
///
/// The status is 0 if `shutdown` came first, and 1 if not. On Unix, what the language's own code
/// prints from here on goes to standard error, where it cannot spoil a message.
pub fn serve(language: Language) -> ExitCode {
    let (sender, frames) = mpsc::channel::<Frame>();
    // Reading ahead is what lets the server see a cancellation, or a burst of changes.
    thread::spawn(move || Frames::new(io::stdin().lock()).try_for_each(|it| sender.send(it).ok()));
    let mut server = Server::new(language);
    match claim_output().and_then(|mut output| run(&mut server, &frames, &mut output)) {
        Ok(()) => ExitCode::from(server.exit_status().unwrap_or(1)),
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: cannot write to the editor: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(server: &mut Server, frames: &Receiver<Frame>, output: &mut impl Write) -> io::Result<()> {
    let deliver = |server: &mut Server, frame: Frame| match frame {
        Ok(message) => server.receive(message),
        Err(fault) => server.refuse(&fault),
    };
    while server.exit_status().is_none() {
        frames.try_iter().for_each(|frame| deliver(server, frame));
        if let Some(message) = server.next_message() {
            frames::write(output, &message)?;
        } else if server.exit_status().is_some() {
            break;
        } else if server.awaits_pause() {
            match frames.recv_timeout(PAUSE) {
                Ok(frame) => deliver(server, frame),
                Err(RecvTimeoutError::Timeout | RecvTimeoutError::Disconnected) => server.pause(),
            }
        } else {
            match frames.recv() {
                Ok(frame) => deliver(server, frame),
                Err(_) => server.receive(r#"{"jsonrpc": "2.0", "method": "exit"}"#),
            }
        }
    }
    Ok(())
}

#[cfg(unix)]
fn claim_output() -> io::Result<impl Write> {
    use std::os::fd::AsFd;
    let output = std::fs::File::from(io::stdout().as_fd().try_clone_to_owned()?);
    rustix::stdio::dup2_stdout(io::stderr())?;
    Ok(output)
}

#[cfg(not(unix))]
fn claim_output() -> io::Result<impl Write> {
    Ok(io::stdout())
}

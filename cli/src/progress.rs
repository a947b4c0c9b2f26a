//! A line on the terminal that shows how far long work has come.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::console::Console;
use crate::flags::{MessageFormat, is_dumb_terminal};
use crate::input::Input;
use crate::streams::{Streams, can_erase};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);
const MEGABYTE: u64 = 1_000_000;

/// Shows progress until it is dropped.
pub(crate) struct Progress {
    streams: Arc<Streams>,
    stop: Sender<()>,
    ticker: Option<JoinHandle<()>>,
}

impl Progress {
    /// Starts, if a person is watching and is not the one who types the input.
    pub fn start(console: &Console, inputs: &[Input]) -> Option<Progress> {
        let is_wanted = console.style.format != MessageFormat::Json
            && io::stderr().is_terminal()
            && !is_dumb_terminal()
            && can_erase()
            && !(inputs.iter().any(Input::is_stdin) && io::stdin().is_terminal());
        let streams = Arc::clone(&console.streams);
        if !is_wanted || streams.counts.is_watched.swap(true, Relaxed) {
            return None;
        }
        streams.counts.inputs.store(0, Relaxed);
        streams.counts.bytes.store(0, Relaxed);
        let (stop, stopped) = mpsc::channel::<()>();
        let (shared, inputs, start) = (Arc::clone(&streams), inputs.to_vec(), Instant::now());
        let tick = move || {
            let (mut wait, mut total) = (DELAY, None);
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let total = *total.get_or_insert_with(|| inputs.iter().map(Input::size).sum());
                let (done, read) = (&shared.counts.inputs, &shared.counts.bytes);
                let files = (done.load(Relaxed), inputs.len());
                if let Some(text) = describe(files, (read.load(Relaxed), total), start.elapsed()) {
                    shared.draw_progress(&text);
                }
                wait = INTERVAL;
            }
        };
        Some(Progress { streams, stop, ticker: thread::Builder::new().spawn(tick).ok() })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.ticker.take().map(JoinHandle::join);
        self.streams.erase_progress();
        self.streams.counts.is_watched.store(false, Relaxed);
    }
}

/// Nothing for one pipe that has brought little: the wait is for its writer, who may need the line.
fn describe(files: (u64, usize), bytes: (u64, Option<u64>), elapsed: Duration) -> Option<String> {
    let (read, seconds) = (bytes.0 / MEGABYTE, elapsed.as_secs());
    let amount = match bytes.1.map(|total| total / MEGABYTE) {
        None if read == 0 && files.1 == 1 => return None,
        None | Some(0) => format!("{read} MB read, {seconds} s"),
        Some(total) => format!("{read} of {total} MB read, {seconds} s"),
    };
    Some(if files.1 > 1 { format!("{} of {} files, {amount}", files.0, files.1) } else { amount })
}

//! Unfinished copies, which go away after an error and after an interrupt.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The drafts that exist. They are made, renamed and removed only under this lock.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The name of an unfinished copy. Dropping it removes the copy.
pub struct Draft(PathBuf);

impl Draft {
    /// An empty file in the folder of `target`, which only its owner can read.
    pub fn beside(target: &Path) -> io::Result<(File, Draft)> {
        let folder = target.parent().unwrap_or(target);
        let mut drafts = drafts();
        let (file, path) = tempfile::Builder::new().prefix(".json-").tempfile_in(folder)?.keep()?;
        drafts.push(path.clone());
        Ok((file, Draft(path)))
    }

    pub fn rename(self, target: &Path) -> io::Result<()> {
        let mut drafts = drafts();
        fs::rename(&self.0, target)?;
        drafts.retain(|path| *path != self.0);
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        for path in drafts().extract_if(.., |path| *path == self.0) {
            let _ = fs::remove_file(path);
        }
    }
}

/// Removes every draft and ends the process, with no chance for another thread to begin one.
#[cfg(any(unix, windows))]
fn remove_all_and_end(end: impl FnOnce() -> i32) -> ! {
    let drafts = drafts();
    drafts.iter().for_each(|path| _ = fs::remove_file(path));
    std::process::exit(end())
}

/// Leaves the signals that end a process to a thread that first removes the drafts.
///
/// It must be called before any other thread starts, so that all inherit the blocked signals.
#[cfg(unix)]
pub fn remove_drafts_on_interrupt() {
    use nix::sys::signal::Signal::{self, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    use nix::sys::signal::{SigSet, raise};

    let ignored = ignored_signals();
    let is_heeded = |signal: &Signal| ignored >> (*signal as i32 - 1) & 1 == 0;
    // While SIGXFSZ is blocked, a write past the limit on a file's size is an ordinary error.
    let all = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ];
    let signals: SigSet = all.into_iter().filter(is_heeded).collect();
    let watch = move || {
        let Ok(signal) = signals.wait() else { return };
        remove_all_and_end(|| {
            // A shell stops its script only if the command dies of the signal.
            let _ = signals.thread_unblock().and_then(|()| raise(signal));
            128 + signal as i32
        })
    };
    if signals.thread_block().is_ok() && std::thread::Builder::new().spawn(watch).is_err() {
        let _ = signals.thread_unblock();
    }
}

/// A bit for each signal that is ignored, as under `nohup`. Linux delivers those once they are blocked.
#[cfg(unix)]
fn ignored_signals() -> u128 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}

/// Makes Ctrl-C remove the drafts before it ends the process.
#[cfg(windows)]
pub fn remove_drafts_on_interrupt() {
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    let _ = ctrlc::set_handler(|| remove_all_and_end(|| STATUS_CONTROL_C_EXIT));
}

#[cfg(not(any(unix, windows)))]
pub fn remove_drafts_on_interrupt() {}

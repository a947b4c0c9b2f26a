//! Going on after a panic in a user's code.

use std::panic::{self, AssertUnwindSafe};

/// What `work` gives, or words about its panic. The caller drops what it may have left half done.
pub fn guarded<T>(subject: &str, work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let literal: Option<&str> = payload.downcast_ref::<&str>().copied();
        match literal.or(payload.downcast_ref::<String>().map(String::as_str)) {
            Some(message) => format!("{subject} panicked: {message}"),
            None => format!("{subject} panicked"),
        }
    })
}

//! All that a grammar is written with, and its fast path.

/// `?` for a [`Step`](crate::Step). It instantiates nothing, which a build of a large grammar feels.
macro_rules! step {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(failed) => return Err(failed),
        }
    };
}

pub mod combinator;
pub(crate) mod marks;
pub(crate) mod rule;
pub mod text;

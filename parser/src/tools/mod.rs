//! What is built on a grammar's description, the careful run and recovery.

mod alphabet;
pub(crate) mod check;
pub(crate) mod completion;
mod draft;
mod export;
pub(crate) mod forest;
pub(crate) mod reach;
pub(crate) mod reading;
pub(crate) mod sentences;
pub(crate) mod trace;
#[cfg(feature = "tree")]
pub mod tree;

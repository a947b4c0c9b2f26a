//! A user's program, written against the first release. It must build and pass for good.
//!
//! Never edit these files to make a change pass: the change breaks a user. The `released.rs` in the
//! tests of cli, json, calc and lua are parts of it. It asserts only what users may rely on, so
//! not which repair recovery picks.

#![allow(
    clippy::multiple_bound_locations,
    clippy::const_is_empty,
    clippy::useless_vec,
    reason = "users write such code too"
)]

mod bodies;
mod calc;
mod derive;
mod errors;
mod globs;
mod json;
mod lexing;
mod lua;
mod rules;
mod running;
mod spelled;
mod tools;

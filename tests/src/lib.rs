//! Tests across Tandem's crates.

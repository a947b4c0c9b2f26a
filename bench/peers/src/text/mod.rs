//! Peers that parse text.

pub mod full_moon;
pub mod pest;
pub mod serde_json;
pub mod tree_sitter;

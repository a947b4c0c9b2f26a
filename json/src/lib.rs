//! Strict JSON (RFC 8259): parsing, printing, pointers and repair. The `json` command is a thin
//! layer over this library.
//!
//! | to | use |
//! | --- | --- |
//! | get a [`Value`], or all the errors | [`parse`] |
//! | get a value and the errors both | [`recover`] |
//! | keep comments and places, and find duplicate keys | [`Document`] |
//! | make JSON of what nearly is | [`fix`], [`fix_by_guessing`] |
//! | run the rules yourself | [`lex`] and [`grammar`] |
//!
//! ```
//! let config = tandem_json::parse(r#"{"hosts": ["alpha", "beta"]}"#)?;
//! assert_eq!(config.pointer(&"/hosts/1".parse()?), Some(&"beta".into()));
//!
//! let errors = tandem_json::parse("[1, 2,]").unwrap_err();
//! assert_eq!(errors[0].to_string(), "JSON allows no trailing comma before `]`");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod comments;
mod diagnose;
mod dialect;
mod document;
#[cfg(feature = "lsp")]
mod editor;
mod escape;
mod fix;
pub mod grammar;
mod lex;
mod place;
mod pointer;
mod print;
mod read;
mod value;

pub use dialect::Dialect;
pub use document::Document;
#[cfg(feature = "lsp")]
pub use editor::language;
pub use fix::{Fixed, fix, fix_by_guessing};
pub use lex::lex;
pub use pointer::Pointer;
pub use print::Style;
pub use read::{parse, recover};
pub use tandem_parser::{Error, Errors, Parsed};
#[cfg(feature = "serde_json")]
pub use value::OutOfRange;
pub use value::{Array, Member, Native, Number, Object, Value};

//! The tokens and the values that all contestants share.
//!
//! Two languages are parsed from tokens. One is JSON. The other is a list of expressions:
//!
//! ```text
//! program = (expr ";")*
//! expr    = Number | Name | "(" expr ")"
//!         | expr "^" expr                    tightest, groups to the right
//!         | "-" expr
//!         | expr ("*" | "/" | "%") expr
//!         | expr ("+" | "-") expr
//!         | expr ("<" | ">") expr            loosest
//! ```

pub mod shape;
mod tokens;
mod value;

pub use tokens::{Kind, Token, lex, spanned};
pub use value::Json;

//! The lexer's tests, in one binary.

mod layout;
mod lex;
mod lines;
mod long_tokens;
mod modes;
mod standard;
mod strings;
mod support;

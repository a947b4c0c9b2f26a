//! The lexer's tests, in one binary.

mod again;
mod attributes;
mod context;
mod contextual;
mod faults;
mod layout;
mod lex;
mod lines;
mod long_tokens;
mod modes;
mod standard;
mod stream;
mod strings;
mod support;

//! Lexing again: how the tokens of a buffer change when its text does.
//!
//! A buffer carries its lexer as a function of any text, and the [`Course`](super::course::Course)
//! that the lexer took. That function is run on a window of the changed text, from a token at
//! which the lexer was in its first state, until its tokens rejoin the old ones.

mod as_if;
mod carried;
mod edit;
mod rereading;
mod window;

pub use edit::TokenEdit;
pub(crate) use rereading::Rereading;

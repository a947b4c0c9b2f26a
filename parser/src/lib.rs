//! Parser combinators over any token type.
//!
//! A grammar is a set of [`#[rule]`](macro@rule) functions. It runs as fast as hand-written
//! descent, and it can describe itself, which is where left recursion, error recovery and the
//! [`grammar`] tools come from.
//!
//! ```
//! use tandem_parser::prelude::*;
//!
//! #[rule]
//! fn difference<'s>() -> impl Parser<'s, char, i64> {
//!     choice(((difference(), '-', number()).map(|(left, _, right)| left - right), number()))
//! }
//!
//! #[rule]
//! fn number<'s>() -> impl Parser<'s, char, i64> {
//!     one_of('0'..='9').repeated(1..).text().try_map(str::parse).label("a number")
//! }
//!
//! assert_eq!(difference().parse("10-3-2").value, Some(5));
//! assert_eq!(difference().parse("10-x").errors[0].to_string(), "expected a number, found `x`");
//! ```

// The macros' expansions name this crate, also inside it.
extern crate self as tandem_parser;

// The layers, from the bottom up. Each imports only from itself and those before it.
mod base;

pub mod grammar;

mod engine;

mod parsers;

mod machine;

mod recovery;

mod tools;

mod front;

pub use base::error::{Cause, Edit, Error, Errors, Expected, Found, Label, quote};
pub use base::input::{
    Elem, Gap, Input, Invalid, LexError, Source, Spliced, TokenEdit, Tokens, Trivia,
};
pub use base::report;
pub use base::span::{MAX_SOURCE_LEN, Span};
#[doc(no_inline)]
pub use combinator::{Application, Boxed, Match};
pub use engine::cursor::{Cursor, Failed, Step};
pub use engine::job::{Change, DEFAULT_NESTING_LIMIT};
pub use engine::parsed::Parsed;
pub use engine::state::State;
pub use engine::traits::Parser;
#[cfg(feature = "tree")]
pub use front::tree;
pub use front::{Combinator, Runner, marks};
#[doc(no_inline)]
pub use grammar::{Fixity, Grammar};
#[cfg(feature = "arena")]
#[doc(inline)]
pub use parsers::combinator::arena;
pub use parsers::combinator::further_verbs::*;
pub use parsers::combinator::verbs::*;
pub use parsers::rule::{RuleSet, RuntimeRule};
pub use parsers::{combinator, text};
pub use recovery::DEFAULT_ERROR_LIMIT;
pub use tools::check::{Finding, Findings, Flaw};
pub use tools::completion::{Completion, Completions, Status};
pub use tools::forest::{Ambiguity, Forest};
pub use tools::sentences::{Sentence, Sentences};
pub use tools::trace::Trace;

/// Implements [`Elem`](trait@Elem) for a token enum, and makes each of its values a parser.
///
/// A variant with a payload gets a function, named in snake case, that parses it and gives the
/// payload. The source is `str`, unless the enum says `#[elem(bytes)]` or `#[logos(utf8 = false)]`.
/// `#[elem(line_breaks = "\u{2028}")]` on the enum names further characters that end a line.
///
/// | `#[elem(…)]` on a variant | meaning |
/// | --- | --- |
/// | `name = "a number"` | what messages call it; by default its spelling, or its name in words |
/// | `spelling = "+"` | the way to write it; by default that of logos's `#[token]`, unless a callback reads on |
/// | `placeholder = "0"` | the text of one that a repair made up; by default a short text that logos reads as it |
/// | `delimiters("/*", "*/")` | what opens and closes it; by default found from its patterns and callbacks |
/// | `example = Token::Number(0)` | the one that a repair makes up; by default its payload is `Default`, or for a string or a spelling what logos makes of its text |
/// | `cost = 3` | how unwilling a repair is to insert or delete it; by default 1 |
/// | `resume` | when recovery has to skip, it stops at the first of these that fits |
/// | `contextual`, `contextual = scanner` | where the grammar refuses the lexer's token, it may [read the text as this one](Runner::reread) |
/// | `trivia` | a lexer keeps it aside, as a comment |
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[derive(Elem, Clone, PartialEq)]
/// enum Token {
///     #[elem(spelling = "+")]
///     Plus,
///     #[elem(name = "a number")]
///     Number(i64),
/// }
///
/// let sum = (Token::number(), Token::Plus, Token::number()).map(|(a, _, b)| a + b);
/// assert_eq!(sum.parse(&[Token::Number(1), Token::Plus, Token::Number(2)]).value, Some(3));
/// ```
pub use tandem_macros::Elem;

/// Turns a function that builds a parser into a named rule.
///
/// A rule may call itself and others, on the left too. Its name serves traces, trees and
/// exports. It returns `impl Parser<'s, Token, Output>`, with a state as a further argument if
/// it has one. It may take arguments, which are cloned at each run. `#[rule(memo)]` memoises it,
/// and `#[inline]` makes a small, hot one run in its callers.
///
/// Constants, and small arguments that are `Copy` and `Hash` and borrow nothing, are *flags*. Each
/// set of them makes a rule of its own, which is predicted, may be left-recursive and can be
/// memoised.
///
/// The body runs each time the rule does, and the optimiser removes that work; so build what
/// allocates, such as a regular expression or a boxed parser, once, and use it by reference.
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn list<'s, O>(item: impl Parser<'s, char, O>) -> impl Parser<'s, char, Vec<O>> {
///     item.sep_by(',').between('[', ']')
/// }
///
/// #[rule]
/// fn leaves<'s>() -> impl Parser<'s, char, usize> {
///     choice(('x'.to(1), list(leaves()).map(|counts| counts.iter().sum())))
/// }
///
/// assert_eq!(leaves().parse("[x,[x,x],[]]").value, Some(3));
/// ```
pub use tandem_macros::rule;

/// Gives a [`State`] to each `Parser<'s, Token, Output>` in a module, so that its rules and helper
/// functions need not name it. One that names a state keeps that.
///
/// ```
/// #[tandem_parser::with_state(u32)]
/// mod grammar {
///     use tandem_parser::prelude::*;
///
///     #[rule]
///     pub fn tally<'s>() -> impl Parser<'s, char, usize> {
///         stroke().repeated(..).count()
///     }
///
///     #[rule]
///     fn stroke<'s>() -> impl Parser<'s, char, ()> {
///         '|'.update(|_, seen: &mut u32, _| Ok(*seen += 1))
///     }
/// }
///
/// use tandem_parser::prelude::*;
///
/// let mut seen: u32 = 0;
/// assert_eq!(grammar::tally().on("|||").state(&mut seen).parse().value, Some(3));
/// assert_eq!(seen, 3);
/// ```
pub use tandem_macros::with_state;

/// All that a grammar needs.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::combinator::verbs::*;
    #[doc(no_inline)]
    pub use crate::{Combinator, Elem, Error, Parsed, Parser, Span, State, rule};
}

#[doc(hidden)]
pub use front::macro_support as __private;

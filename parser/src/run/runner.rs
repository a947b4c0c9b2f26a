//! One parse and its settings.

use super::{Cursor, Parsed, Parser, State};
use crate::{Cause, Elem, Error, Input, MAX_SOURCE_LEN, Source};

/// How many rules and operators may be open at once, unless [`Runner::nesting_limit`] says.
pub const DEFAULT_NESTING_LIMIT: usize = 2_500;

/// A parser, its input and the settings of one parse, from [`on`](crate::Combinator::on).
///
/// ```
/// use tandem_parser::prelude::*;
///
/// #[rule]
/// fn depth<'s>() -> impl Parser<'s, char, u32> {
///     choice((depth().between('(', ')').map(|inner| inner + 1), succeed(0)))
/// }
///
/// assert_eq!(depth().on("((()))").parse().value, Some(3));
/// assert!(depth().on("((()))").nesting_limit(2).parse().has_errors());
/// ```
#[must_use = "nothing runs until a method such as `parse` is called"]
pub struct Runner<'r, 's, P, E: Elem, S = ()> {
    pub(crate) parser: &'r P,
    pub(crate) input: Input<'s, 'r, E>,
    pub(crate) state: &'r mut S,
    pub(crate) nesting_limit: usize,
    pub(crate) memoises: bool,
    pub(crate) error_limit: Option<usize>,
    pub(crate) permits: Option<fn(Change) -> bool>,
}

/// A step of a repair, with the [kind](Elem::kind) of its token. See [`Runner::repairs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Making a token up.
    Insert(usize),
    /// Skipping a token.
    Delete(usize),
}

impl<'r, 's, P, E: Elem> Runner<'r, 's, P, E> {
    #[inline(always)]
    pub(crate) fn new(parser: &'r P, input: Input<'s, 'r, E>) -> Self {
        // A box of nothing allocates nothing.
        let state: &mut () = Box::leak(Box::new(()));
        let nesting_limit = DEFAULT_NESTING_LIMIT;
        Runner {
            parser,
            input,
            state,
            nesting_limit,
            memoises: false,
            error_limit: None,
            permits: None,
        }
    }

    /// Gives the parse a [`State`].
    pub fn state<S: State>(self, state: &'r mut S) -> Runner<'r, 's, P, E, S> {
        let Runner { parser, input, nesting_limit, memoises, error_limit, permits, .. } = self;
        Runner { parser, input, state, nesting_limit, memoises, error_limit, permits }
    }
}

impl<'r, 's, P, E: Elem, S: State> Runner<'r, 's, P, E, S> {
    /// Sets how many rules and operators may be open at once. The stack grows to fit any limit;
    /// what the limit protects is memory, and your code that walks or drops the value.
    pub fn nesting_limit(self, nesting_limit: usize) -> Self {
        Runner { nesting_limit, ..self }
    }

    /// Remembers how each rule fared at each place, so that backtracking does linear work.
    /// `#[rule(memo)]` does so for one rule.
    #[doc(alias("memoize", "packrat"))]
    pub fn memoise(self) -> Self {
        Runner { memoises: true, ..self }
    }

    /// Parses the whole input, and stops at the first syntax error.
    #[inline]
    pub fn parse<O>(mut self) -> Parsed<O>
    where
        P: Parser<'s, E, O, S>,
    {
        self.run(self.input, true).0
    }

    /// Parses the start of the input, and gives the rest with the value.
    #[inline]
    pub fn parse_prefix<O>(mut self) -> Parsed<(O, Input<'s, 'r, E>)>
    where
        P: Parser<'s, E, O, S>,
    {
        let (parsed, end) = self.run(self.input, false);
        parsed.map(|value| (value, self.input.starting_at(end)))
    }

    /// The fast run, and the careful one if it fails. Also gives the position reached.
    #[inline]
    pub(crate) fn run<O>(&mut self, input: Input<'s, '_, E>, whole: bool) -> (Parsed<O>, usize)
    where
        P: Parser<'s, E, O, S>,
    {
        if let Some(error) = too_large(input) {
            return (Parsed { value: None, errors: vec![error] }, input.start);
        }
        let parser: &P = self.parser;
        let mut cx = Cursor::new(input, self);
        let start = cx.mark();
        match parser.run::<false>(&mut cx) {
            Ok(value) if cx.is_done(whole) => {
                // Tested here, a parse without books saves the call that would drop them.
                if let Some(books) = cx.books.take() {
                    drop(books);
                }
                (Parsed { value: Some(value), errors: cx.emitted }, cx.position)
            }
            _ => {
                let (errors, position) = cx.explain(parser, &start, whole);
                (Parsed { value: None, errors }, position)
            }
        }
    }
}

impl<E: Elem, S: State> Cursor<'_, '_, E, S> {
    /// Whether a parser that succeeded here has done all that was asked.
    #[inline]
    pub(crate) fn is_done(&self, whole: bool) -> bool {
        if whole { self.input.is_end(self.position) } else { !self.is_halted() }
    }
}

#[inline]
pub(crate) fn too_large<E: Elem>(input: Input<'_, '_, E>) -> Option<Error> {
    let size = input.source.bytes().len().max(input.elements.len());
    (size > MAX_SOURCE_LEN).then(|| Cause::TooLarge.into())
}

//! What recovery asks of the typed parser and of the lexer, with none of their types.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

use super::stream::Item;
use super::view::View;
use crate::base::error::{Edit, Error};
use crate::base::input::Trivia;
use crate::base::span::Span;
use crate::machine::symbols::Symbol;

/// What one request of the parser takes: a token, or the characters of a literal.
pub(crate) type Phrase = SmallVec<[Symbol; 4]>;

/// Positions are those of the view. Unless a method says otherwise, it leaves the state as it was.
pub(crate) trait Subject {
    /// Where the fast run stops.
    fn stop(&mut self, view: &View<'_>) -> Stop;

    /// Takes a checkpoint of the state, and then keeps what the fast run on `view` does to it.
    fn advance(&mut self, view: Option<&View<'_>>) -> Option<Stop>;

    /// Undoes the latest [`advance`](Subject::advance).
    fn retreat(&mut self);

    /// Why the parser refuses `view`, if it does.
    fn explain(&mut self, view: &View<'_>) -> Option<Explanation>;

    /// What the parser asks for at the end of `view`.
    fn survey(&mut self, view: &View<'_>) -> Survey;

    /// Stretches of finished items in `view`, and a digest of where the parser stands at its end.
    /// With `is_exact`, none is in a value that an action judges.
    fn finished_items(&mut self, view: &View<'_>, is_exact: bool) -> (Vec<Range<usize>>, u64);

    /// The run that counts, on all of the stream: its value, its errors and its state are kept.
    fn finish(&mut self, view: &View<'_>) -> Stop;

    /// Keeps the tokens of `view` as [`finish`](Subject::finish) does, without a run.
    fn keep(&mut self, view: &View<'_>);

    /// The items that the source would have with `edits`, from the first that differs to the
    /// offset `until` at least, and to about `reach` bytes past the last edit at most.
    fn lex_again(&mut self, edits: &[Edit], until: usize, reach: usize) -> Option<Lexed>;

    /// Drops the tokens of each `lex_again` since the last that was adopted.
    fn forget_trials(&mut self);

    /// Keeps the tokens and takes the comments of the latest `lex_again`.
    fn adopt(&mut self, lexed: &Lexed);

    /// The lexer's error for a stretch of invalid text.
    fn invalid_error(&self, item: Item) -> Error;
}

#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub ending: Ending,
    /// The parser is committed to all before this. The failure lies here or further on.
    pub position: usize,
    pub has_used_state: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Parsed,
    Failed,
    /// Past a limit, or by a fault of the grammar.
    Fatal,
}

pub(crate) struct Explanation {
    pub error: Error,
    /// The token that is unexpected, or those whose value was refused.
    pub place: Range<usize>,
    pub is_refusal: bool,
    /// Whether the parser looked at the end of the view.
    pub has_seen_end: bool,
    pub refusals: Vec<Refusal>,
}

/// A match whose value a test refused on the way to a failure, and words for that.
#[derive(Clone)]
pub(crate) struct Refusal {
    pub place: Range<usize>,
    pub reason: Cow<'static, str>,
}

#[derive(Default)]
pub(crate) struct Survey {
    pub is_complete: bool,
    /// What may come next. None if the parser does not get to the end.
    pub phrases: Vec<Phrase>,
    /// How many rules are open, at the least.
    pub depth: usize,
}

/// What lexing again puts in place of the items under `covers`.
#[derive(Clone)]
pub(crate) struct Lexed {
    pub covers: Span,
    /// The numbers of the input's tokens that it replaces.
    pub tokens: Range<usize>,
    pub items: Vec<Item>,
    pub trivia: Vec<Trivia>,
    /// The source of each [mended](super::stream::Origin::Mended) item.
    pub mended: Vec<Span>,
    /// If not, nothing is known of what follows the items.
    pub has_rejoined: bool,
}

//! Whether input fails only because its source stops inside a token.

use crate::base::error::Error;
use crate::base::input::{Elem, Input, Tokens};
use crate::engine::careful::Books;
use crate::engine::cursor::Cursor;
use crate::engine::job::Job;
use crate::engine::shape::Child;
use crate::engine::state::State;

impl<'s, P, E: Elem, S: State> Job<'_, 's, P, E, S> {
    /// Marks the error of a parse that stopped at `position` as incomplete, if it is.
    #[cold]
    #[inline(never)]
    pub fn mark_if_cut_off(
        &mut self,
        parser: Child<'_, 's, E, S>,
        input: Input<'s, '_, E>,
        error: Option<&mut Error>,
        position: usize,
    ) {
        if let Some(error) = error.filter(|it| it.found().is_some() && !it.is_incomplete()) {
            error.0.is_cut_off = self.stops_inside_token(parser, input, position);
        }
    }

    /// Whether the source stops inside a comment, or inside a token that `parser` would take, which
    /// starts at or before the position `last`.
    pub fn stops_inside_token(
        &mut self,
        parser: Child<'_, 's, E, S>,
        input: Input<'s, '_, E>,
        last: usize,
    ) -> bool {
        !E::IS_TEXT
            && input.openings(last).into_iter().any(|opening| {
                input.finished(opening).any(|tokens| self.takes_all(parser, &tokens, input.start))
            })
    }

    fn takes_all(
        &mut self,
        parser: Child<'_, 's, E, S>,
        tokens: &Tokens<'s, E>,
        from: usize,
    ) -> bool {
        let end: usize = tokens.elements().len();
        let mut cx = Cursor::new(Input::from(tokens).at_index(from), self);
        let start = cx.mark();
        let takes_all: bool = cx.check(parser, &start, true, Books::for_failures_from(end)).is_ok()
            || cx.books().furthest.position == Some(end);
        let is_sound: bool = cx.emitted.iter().all(Error::is_warning);
        cx.restart(&start);
        takes_all && is_sound
    }
}

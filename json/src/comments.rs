//! Which value each comment belongs to, so that it moves with that value when keys are sorted.

use std::collections::HashMap;

use tandem_parser::{Span, Trivia};

use crate::place::{Place, identity};
use crate::value::{Step, Value};

/// The comments of a document, by the [identity] of their value.
#[derive(Default)]
pub(crate) struct Comments<'s> {
    attached: HashMap<usize, Attached<'s>>,
    at_end: Vec<&'s str>,
}

/// The comments of one value.
#[derive(Default)]
pub(crate) struct Attached<'s> {
    /// Those before it, or between its key and it.
    pub above: Vec<&'s str>,
    /// Those that follow it on its line.
    pub beside: Vec<&'s str>,
    /// Those on lines of their own before its closing bracket.
    pub at_end: Vec<&'s str>,
}

static NONE: Attached<'static> =
    Attached { above: Vec::new(), beside: Vec::new(), at_end: Vec::new() };

impl<'s> Comments<'s> {
    /// Gives each of `trivia` to one of the values at `places`.
    pub fn attach<'v>(
        source: &'s str,
        mut trivia: &[Trivia],
        places: impl Iterator<Item = Place<'v, 's>>,
    ) -> Self
    where
        's: 'v,
    {
        let mut comments = Comments::default();
        let mut finished: Option<(&Value<'s>, Span)> = None;
        for place in places {
            if trivia.is_empty() {
                return comments;
            }
            let gap = trivia.iter().take_while(|next| next.span.end() <= place.token.start());
            let (gap, rest) = trivia.split_at(gap.count());
            trivia = rest;
            if !gap.is_empty() {
                let next = matches!(place.step, Step::Enter(..)).then(|| place.first_token());
                let loose = comments.attach_beside(source, finished, gap, next);
                match place.step {
                    Step::Enter(_, value) => comments.entry(value).above = loose,
                    Step::Leave(container) => comments.entry(container).at_end = loose,
                }
            }
            finished = match place.step {
                Step::Enter(_, value) if value.is_container() => None,
                Step::Enter(_, value) | Step::Leave(value) => Some((value, place.token)),
            };
        }
        comments.at_end = comments.attach_beside(source, finished, trivia, None);
        comments
    }

    /// Gives the `finished` value those comments of `gap` that are on its line, unless the `next`
    /// value starts there too. Returns the others.
    fn attach_beside(
        &mut self,
        source: &'s str,
        finished: Option<(&Value<'s>, Span)>,
        gap: &[Trivia],
        next: Option<Span>,
    ) -> Vec<&'s str> {
        let mut texts: Vec<&str> =
            gap.iter().map(|comment| &source[comment.span.range()]).collect();
        let Some((value, mut last)) = finished else { return texts };
        let one_line = |from: Span, to: Span| {
            source.get(from.end()..to.start()).is_some_and(|text| !text.contains(['\n', '\r']))
        };
        if next.is_some_and(|next| one_line(last, next)) {
            return texts;
        }
        let follows = |comment: &&Trivia| {
            let previous = std::mem::replace(&mut last, comment.span);
            next.is_none_or(|next| comment.span < next) && one_line(previous, comment.span)
        };
        let loose = texts.split_off(gap.iter().take_while(follows).count());
        self.entry(value).beside = texts;
        loose
    }

    fn entry(&mut self, value: &Value<'s>) -> &mut Attached<'s> {
        self.attached.entry(identity(value)).or_default()
    }

    #[inline]
    pub fn of(&self, value: &Value<'_>) -> &Attached<'s> {
        if self.attached.is_empty() {
            return &NONE;
        }
        self.attached.get(&identity(value)).unwrap_or(&NONE)
    }

    /// The comments on lines of their own after the whole value.
    pub fn at_end(&self) -> &[&'s str] {
        &self.at_end
    }
}

//! Which value each comment belongs to, so that it moves with that value when keys are sorted.
//! Blank lines belong to values in the same way.

use std::collections::HashMap;

use tandem_parser::{Span, Trivia};

use crate::place::{Place, identity};
use crate::value::{Step, Value};

/// The comments of a document, by the [identity] of their value.
#[derive(Default)]
pub(crate) struct Comments<'s> {
    attached: HashMap<usize, Attached<'s>>,
    at_end: Vec<Line<'s>>,
}

/// A line that holds no value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Line<'s> {
    Comment(&'s str),
    Blank,
}

/// The comments of one value.
#[derive(Default)]
pub(crate) struct Attached<'s> {
    /// Those before it, or between its key and it.
    pub above: Vec<Line<'s>>,
    /// Those that follow it on its line.
    pub beside: Vec<&'s str>,
    /// Those on lines of their own before its closing bracket.
    pub at_end: Vec<Line<'s>>,
}

static NONE: Attached<'static> =
    Attached { above: Vec::new(), beside: Vec::new(), at_end: Vec::new() };

impl<'s> Comments<'s> {
    /// Gives each of `trivia`, and each blank line if they are kept, to one of the values at `places`.
    pub fn attach<'v>(
        source: &'s str,
        mut trivia: &[Trivia],
        places: impl Iterator<Item = Place<'v, 's>>,
        keeps_blank_lines: bool,
    ) -> Self
    where
        's: 'v,
    {
        let mut comments = Comments::default();
        let mut gap = Gap { source, start: 0, comments: &[], keeps_blank_lines };
        let mut finished: Option<&Value<'s>> = None;
        for place in places {
            if trivia.is_empty() && !keeps_blank_lines {
                return comments;
            }
            let before = trivia.iter().take_while(|next| next.span.end() <= place.token.start());
            (gap.comments, trivia) = trivia.split_at(before.count());
            let next = matches!(place.step, Step::Enter(..)).then(|| place.first_token());
            comments.attach_beside(finished, &mut gap, next);
            let lines = gap.lines(next);
            match place.step {
                _ if lines.is_empty() => {}
                Step::Enter(_, value) => comments.entry(value).above = lines,
                Step::Leave(container) => comments.entry(container).at_end = lines,
            }
            gap.start = place.token.end();
            finished = match place.step {
                Step::Enter(_, value) if value.is_container() => None,
                Step::Enter(_, value) | Step::Leave(value) => Some(value),
            };
        }
        gap.comments = trivia;
        comments.attach_beside(finished, &mut gap, None);
        comments.at_end = gap.lines(None);
        comments
    }

    /// Moves the comments that are on its line from `gap` to the `finished` value, unless the `next`
    /// value starts there too.
    fn attach_beside(
        &mut self,
        finished: Option<&Value<'s>>,
        gap: &mut Gap<'_, 's>,
        next: Option<Span>,
    ) {
        let Some(value) = finished.filter(|_| !gap.comments.is_empty()) else { return };
        if next.is_some_and(|next| gap.is_on_first_line(next)) {
            return;
        }
        while let [comment, rest @ ..] = gap.comments
            && next.is_none_or(|next| comment.span < next)
            && gap.is_on_first_line(comment.span)
        {
            self.entry(value).beside.push(&gap.source[comment.span.range()]);
            (gap.start, gap.comments) = (comment.span.end(), rest);
        }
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
    pub fn at_end(&self) -> &[Line<'s>] {
        &self.at_end
    }
}

/// The text between two values or brackets.
struct Gap<'t, 's> {
    source: &'s str,
    start: usize,
    comments: &'t [Trivia],
    keeps_blank_lines: bool,
}

impl<'s> Gap<'_, 's> {
    fn is_on_first_line(&self, span: Span) -> bool {
        !self.source[self.start..span.start()].contains(['\n', '\r'])
    }

    /// The comments, and one blank line for each run of them before the `next` item or key.
    fn lines(&self, next: Option<Span>) -> Vec<Line<'s>> {
        let above = self.comments.partition_point(|it| next.is_none_or(|next| it.span < next));
        let (above, after_key) = self.comments.split_at(above);
        let comment = |it: &Trivia| Line::Comment(&self.source[it.span.range()]);
        let blank = |start: usize, until: Span| {
            (self.keeps_blank_lines && has_blank_line(&self.source[start..until.start()]))
                .then_some(Line::Blank)
        };
        let (mut lines, mut start) = (Vec::new(), self.start);
        for it in above {
            lines.extend(blank(start, it.span).into_iter().chain([comment(it)]));
            start = it.span.end();
        }
        lines.extend(next.and_then(|next| blank(start, next)));
        lines.extend(after_key.iter().map(comment));
        lines
    }
}

/// Whether two line ends have only spaces between them. A comma alone on its line is no blank.
fn has_blank_line(mut text: &str) -> bool {
    while let Some(at) = text.find(['\n', '\r']) {
        let next_line = text[at..].strip_prefix("\r\n").unwrap_or(&text[at + 1..]);
        text = next_line.trim_start_matches([' ', '\t']);
        if text.starts_with(['\n', '\r']) {
            return true;
        }
    }
    false
}

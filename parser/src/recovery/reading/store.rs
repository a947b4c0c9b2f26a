//! The elements behind a stream's items: from the input, from lexing again, or made up.

use std::ops::Range;

use super::stream::{Item, Origin, Splice, Stream};
use super::subject::Lexed;
use super::view::View;
use crate::base::error::{Edit, Error};
use crate::base::input::{Elem, Input, Invalid, Source, Tokens, Trivia};
use crate::base::span::Span;
use crate::engine::careful::Furthest;
use crate::engine::cursor::Step;
use crate::engine::shape::{Child, Shape, Test, Visitor};
use crate::engine::state::State;
use crate::grammar::Grammar;
use crate::machine::program::Program;
use crate::machine::recogniser::Space;
use crate::machine::symbols::{INVALID, Symbol};

pub(crate) struct Store<'s, 't, E: Elem> {
    input: Input<'s, 't, E>,
    program: &'t Program,
    /// What lexing again has added to the input's tokens and invalid text, and how much of each
    /// belongs to repairs that were made.
    tokens: Vec<E>,
    invalid: Vec<Invalid>,
    adopted: (usize, usize),
    /// The comments, once they differ from the input's.
    trivia: Option<Vec<Trivia>>,
    /// The element of each contextual keyword whose kind has a payload.
    words: Vec<(&'static str, E)>,
}

/// A copy of any input as a buffer.
pub(crate) fn buffer<'s, E: Elem>(input: Input<'s, '_, E>) -> Tokens<'s, E> {
    let mut tokens =
        Tokens::with_capacity(input.source, input.limit() - input.start + input.beyond.len());
    if input.spans.is_empty() {
        let mut position = input.start;
        while let Some((element, next)) = input.select(position, |it| Some(it.clone())) {
            tokens.push_grammatical(element, input.span(position, next));
            position = next;
        }
    } else {
        let elements = input.elements().iter().chain(input.beyond);
        let spanned = elements.zip(&input.spans[input.start..]);
        spanned.for_each(|(element, span)| tokens.push_grammatical(element.clone(), *span));
    }
    let from: usize = offset_before(input);
    tokens.aside.trivia.extend(input.aside.trivia.iter().filter(|it| it.span.start() >= from));
    let rebased = |it: &Invalid| Invalid { before: it.before - input.start, ..it.clone() };
    tokens.aside.invalid.extend(input.aside.invalid.iter().map(rebased));
    tokens
}

/// Where the tokens that lie before the input's start end.
fn offset_before<E: Elem>(input: Input<'_, '_, E>) -> usize {
    if input.start == 0 { 0 } else { input.span(input.start, input.start).end() }
}

/// The stream of an input that has a span for each token, up to the token numbered `end`.
pub(crate) fn stream<'a, E: Elem>(
    input: Input<'a, 'a, E>,
    program: &'a Program,
    end: usize,
) -> Stream<'a> {
    let mut stream = Stream::new(input.source.bytes(), program, &input.spans[..end]);
    let add = |stream: &mut Stream<'_>, numbers: Range<usize>| {
        let symbol = |(element, &span): (&E, &Span)| symbol_of(input, program, element, span);
        let spanned = elements(input, numbers.clone()).iter().zip(&input.spans[numbers.clone()]);
        stream.extend(numbers.start, spanned.map(symbol));
    };
    let mut next: usize = input.start;
    for (number, invalid) in
        input.aside.invalid.iter().enumerate().take_while(|it| it.1.before <= end)
    {
        add(&mut stream, next..invalid.before);
        stream.push_invalid(number, invalid.span);
        next = invalid.before;
    }
    add(&mut stream, next..end);
    if input.aside.invalid.first().is_none_or(|it| it.before >= end) {
        note_repairs(input, &mut stream, end);
    }
    stream
}

/// Marks what an earlier recovery made up or respaced.
fn note_repairs<E: Elem>(input: Input<'_, '_, E>, stream: &mut Stream<'_>, end: usize) {
    let program: &Program = stream.program;
    let mut change = |number: usize, change: &dyn Fn(Item) -> Item| {
        if let Some(index) = number.checked_sub(input.start).filter(|_| number < end) {
            stream.apply(&Splice {
                index,
                removed: 1,
                inserted: [change(stream.item(index))].into(),
            });
        }
    };
    for &(number, text) in &input.aside.missing {
        let symbol = |item: Item| {
            program.symbols.of(program.symbols[item.symbol].kind, text.len(), || text.as_bytes())
        };
        change(number, &|item| Item::new(symbol(item), item.span, Origin::MadeUp));
    }
    for &(old, text) in &input.aside.respaced {
        let number: usize = input.spans.partition_point(|it| it.start() < old.end());
        change(number, &|item| Item { space: Some(Space::between(text.as_bytes())), ..item });
    }
}

#[inline]
fn symbol_of<E: Elem>(
    input: Input<'_, '_, E>,
    program: &Program,
    element: &E,
    span: Span,
) -> Symbol {
    program.symbols.of(element.kind(), span.len(), || {
        input.source.bytes().get(span.range()).unwrap_or_default()
    })
}

/// Tokens of the input that have no invalid text among them.
fn elements<'t, E: Elem>(input: Input<'_, 't, E>, numbers: Range<usize>) -> &'t [E] {
    match numbers.start.checked_sub(input.elements.len()) {
        Some(start) => &input.beyond[start..start + numbers.len()],
        None => &input.elements[numbers],
    }
}

impl<'s, 't, E: Elem> Store<'s, 't, E> {
    pub fn new<S: State>(
        input: Input<'s, 't, E>,
        program: &'t Program,
        parser: Child<'_, 's, E, S>,
    ) -> Self {
        let mut words = Words(Vec::new());
        if program
            .symbols
            .iter()
            .any(|(symbol, it)| symbol as usize != it.kind && !E::is_exact(it.kind))
        {
            Grammar::describe(parser, &mut |_, _, part| _ = part.inspect(&mut words));
        }
        let (tokens, invalid) = (Vec::new(), Vec::new());
        Store { input, program, tokens, invalid, adopted: (0, 0), trivia: None, words: words.0 }
    }

    /// The buffer for a view, which stops at its first invalid text as a parser does.
    pub fn tokens(&self, view: &View<'_>) -> Tokens<'s, E> {
        let mut tokens = Tokens::with_capacity(self.input.source, view.len());
        for (at, range) in view.head.iter().enumerate() {
            let mut range: Range<usize> = range.clone();
            self.add_trivia(&mut tokens, view.stream, &range);
            // The source between the two sides of a cut is not the space before this item.
            if self.program.has_gaps
                && (at > 0 || range.start > 0)
                && let Some(first) = range.next()
            {
                let space = Some(view.stream.next(first).space).filter(|&it| it != Space::Any);
                self.add(&mut tokens, Item { space, ..view.stream.item(first) });
            }
            self.add_range(&mut tokens, view.stream, range, false);
        }
        view.inserted.iter().for_each(|&item| self.add(&mut tokens, item));
        self.add_trivia(&mut tokens, view.stream, &view.tail);
        self.add_range(&mut tokens, view.stream, view.tail.clone(), false);
        tokens
    }

    /// The buffer for a whole stream.
    pub fn all_tokens(&self, view: &View<'_>) -> Tokens<'s, E> {
        let mut tokens = Tokens::with_capacity(self.input.source, view.len());
        tokens.aside.trivia.extend(self.trivia_in(offset_before(self.input)..usize::MAX));
        self.add_range(&mut tokens, view.stream, 0..view.stream.len(), true);
        tokens
    }

    fn trivia_in(&self, offsets: Range<usize>) -> &[Trivia] {
        let all: &[Trivia] = self.trivia.as_deref().unwrap_or(&self.input.aside.trivia);
        all.get(starting_in(all, offsets)).unwrap_or_default()
    }

    fn add_trivia(&self, tokens: &mut Tokens<'s, E>, stream: &Stream<'_>, range: &Range<usize>) {
        let end: usize =
            if range.end == stream.len() { usize::MAX } else { stream.end_before(range.end) };
        tokens.aside.trivia.extend(self.trivia_in(stream.end_before(range.start)..end));
    }

    fn add_range(
        &self,
        tokens: &mut Tokens<'s, E>,
        stream: &Stream<'_>,
        mut range: Range<usize>,
        passes_invalid: bool,
    ) {
        while !range.is_empty() && (passes_invalid || tokens.invalid().is_empty()) {
            let item: Item = stream.item(range.start);
            range.start += match (item.origin, stream.unchanged_from(range.start, range.len())) {
                (Origin::Token(first), count @ 1..) => {
                    let numbers: Range<usize> = first as usize..first as usize + count;
                    // Invalid text that once stood among them may be gone.
                    let split: usize = self.input.elements.len().clamp(numbers.start, numbers.end);
                    for part in [numbers.start..split, split..numbers.end] {
                        tokens.extend_grammatical(
                            elements(self.input, part.clone()),
                            &self.input.spans[part],
                        );
                    }
                    count
                }
                _ => {
                    self.add(tokens, item);
                    1
                }
            };
        }
    }

    fn add(&self, tokens: &mut Tokens<'s, E>, item: Item) {
        let position: usize = tokens.elements().len();
        let element: Option<E> = match item.origin {
            Origin::Token(number) => Some(self.element(number as usize).clone()),
            Origin::Invalid(number) => {
                let invalid = Invalid { before: position, ..self.invalid(number as usize).clone() };
                return tokens.aside.invalid.push(invalid);
            }
            Origin::MadeUp | Origin::Mended => {
                let symbol = &self.program.symbols[item.symbol];
                tokens.aside.missing.push((position, symbol.text.unwrap_or_default()));
                let is_it = |(text, word): &&(&str, E)| {
                    word.kind() == symbol.kind && symbol.spelling == Some(text)
                };
                self.words
                    .iter()
                    .find(is_it)
                    .map(|it| it.1.clone())
                    .or_else(|| E::example(symbol.kind))
            }
        };
        if let Some(space) = item.space {
            let start: usize = tokens.spans().last().map_or(0, |last| last.end());
            let old = Span::new(start.min(item.span.start()), item.span.start());
            tokens.aside.respaced.push((old, space.text()));
        }
        element.into_iter().for_each(|element| tokens.push_grammatical(element, item.span));
    }

    fn element(&self, number: usize) -> &E {
        match number.checked_sub(self.input.spans.len()) {
            Some(added) => &self.tokens[added],
            None => &elements(self.input, number..number + 1)[0],
        }
    }

    fn invalid(&self, number: usize) -> &Invalid {
        let own: &[Invalid] = &self.input.aside.invalid;
        own.get(number).unwrap_or_else(|| &self.invalid[number - own.len()])
    }

    pub fn invalid_error(&self, item: Item) -> Error {
        let mut alone = Tokens::with_capacity(self.input.source, 0);
        self.add(&mut alone, item);
        Furthest::at(0, Vec::new()).into_error(&Input::from(&alone))
    }

    pub fn lex_again(&mut self, edits: &[Edit], until: usize, reach: usize) -> Option<Lexed> {
        let input: Input<'s, 't, E> = self.input;
        let changes: Vec<(Span, &str)> = edits.iter().map(|it| (it.span, &*it.text)).collect();
        let mut new =
            input.lexed_as_if(&changes, reach).filter(|it| it.old.start >= input.start)?;
        // Earlier edits may have changed tokens that are now as they first were.
        let most: usize = edits.last()?.span.end().saturating_add(reach);
        while new.rejoined && new.covers.end() < until && new.old.end < input.spans.len() {
            let next: usize = new.old.end;
            new.elements.push(self.element(next).clone());
            new.spans.push(input.spans[next]);
            let invalid: &[Invalid] = &input.aside.invalid;
            let after = invalid[invalid.partition_point(|it| it.before <= next)..].iter();
            let moved = |it: &Invalid| Invalid { before: new.elements.len(), ..it.clone() };
            new.invalid.extend(after.take_while(|it| it.before == next + 1).map(moved));
            let end: usize =
                input.spans.get(next + 1).map_or(input.source.bytes().len(), |it| it.start());
            new.trivia.extend(
                &input.aside.trivia[starting_in(&input.aside.trivia, new.covers.end()..end)],
            );
            (new.old.end, new.covers) = (next + 1, new.covers.join(Span::empty(end)));
            new.rejoined = end <= most;
        }

        let mut lexed = Lexed {
            covers: new.covers,
            tokens: new.old,
            items: Vec::new(),
            trivia: new.trivia,
            mended: Vec::new(),
            has_rejoined: new.rejoined,
        };
        let mut invalid = new.invalid.into_iter().peekable();
        for (at, (element, span)) in new.elements.into_iter().zip(new.spans).enumerate() {
            while let Some(text) = invalid.next_if(|it| it.before <= at) {
                lexed.items.push(self.keep_invalid(text));
            }
            let symbol: Symbol = symbol_of(input, self.program, &element, span);
            lexed.items.push(if new.mended.contains(&at) {
                E::example(element.kind())?;
                lexed.mended.push(span);
                Item::new(symbol, Span::empty(span.start()), Origin::Mended)
            } else {
                self.tokens.push(element);
                Item::new(
                    symbol,
                    span,
                    Origin::Token((input.spans.len() + self.tokens.len() - 1) as u32),
                )
            });
        }
        lexed.items.extend(invalid.map(|text| self.keep_invalid(text)));
        Some(lexed)
    }

    fn keep_invalid(&mut self, text: Invalid) -> Item {
        let number: usize = self.input.aside.invalid.len() + self.invalid.len();
        let item = Item::new(INVALID, text.span, Origin::Invalid(number as u32));
        self.invalid.push(text);
        item
    }

    /// Drops what was lexed again for repairs that were not made.
    pub fn forget_trials(&mut self) {
        self.tokens.truncate(self.adopted.0);
        self.invalid.truncate(self.adopted.1);
    }

    pub fn adopt(&mut self, lexed: &Lexed) {
        self.adopted = (self.tokens.len(), self.invalid.len());
        let trivia = self.trivia.get_or_insert_with(|| self.input.aside.trivia.clone());
        trivia.splice(starting_in(trivia, lexed.covers.range()), lexed.trivia.iter().copied());
    }
}

/// The indices of the comments that start at these offsets.
fn starting_in(trivia: &[Trivia], offsets: Range<usize>) -> Range<usize> {
    let index = |offset: usize| trivia.partition_point(|it| it.span.start() < offset);
    index(offsets.start)..index(offsets.end.max(offsets.start))
}

/// Collects the contextual keywords that it is shown.
struct Words<E>(Vec<(&'static str, E)>);

impl<'s, E: Elem, S: State> Visitor<'s, E, S> for Words<E> {
    fn visit(&mut self, shape: Shape<'_, 's, E, S>) -> Step<()> {
        if let Shape::Element(Test::Keyword(word, text, ..)) = shape {
            self.0.push((text, word.clone()));
        }
        Ok(())
    }
}

//! The tokens as recovery reads them, and changes to them.
//!
//! An *index* here counts tokens and stretches of invalid text alike.

use smallvec::SmallVec;

use crate::base::input::{Elem, Input, Invalid, Source, Tokens};
use crate::base::span::Span;
use crate::machine::recogniser::Space;
use crate::machine::symbols::{END, INVALID, Symbol, Symbols};

/// At `index`, drop `removed` tokens and make up `inserted`.
#[derive(Clone, Default)]
pub(super) struct Splice {
    pub index: usize,
    pub removed: usize,
    pub inserted: SmallVec<[Symbol; 4]>,
    /// For a splice that does neither: the space to put before the token at `index`.
    pub space: Option<Space>,
}

impl Splice {
    pub fn new(index: usize, removed: usize, inserted: &[Symbol]) -> Splice {
        Splice { index, removed, inserted: inserted.into(), space: None }
    }

    /// The index of the first token that is kept after it.
    pub fn end(&self) -> usize {
        self.index + self.removed
    }
}

enum Item<'t, E> {
    Token(&'t E, Span, Option<&'static str>),
    Invalid(&'t Invalid),
}

impl<E> Item<'_, E> {
    fn span(&self) -> Span {
        match self {
            Item::Token(_, span, _) => *span,
            Item::Invalid(invalid) => invalid.span,
        }
    }
}

fn items<'t, E: Elem>(tokens: &'t Tokens<'_, E>) -> impl Iterator<Item = Item<'t, E>> {
    let mut invalid = tokens.invalid().iter().peekable();
    let mut missing = tokens.aside.missing.iter().peekable();
    let mut next: usize = 0;
    std::iter::from_fn(move || {
        if let Some(invalid) = invalid.next_if(|it| it.before == next) {
            return Some(Item::Invalid(invalid));
        }
        let made_up = missing.next_if(|(index, _)| *index == next).map(|&(_, text)| text);
        let item = Item::Token(tokens.elements().get(next)?, tokens.spans()[next], made_up);
        next += 1;
        Some(item)
    })
}

/// A copy of any input as a buffer.
pub(super) fn buffer<'s, E: Elem>(input: Input<'s, '_, E>) -> Tokens<'s, E> {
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
    let from = if input.start == 0 { 0 } else { input.span(input.start, input.start).end() };
    tokens.aside.trivia.extend(input.aside.trivia.iter().filter(|it| it.span.start() >= from));
    let rebased = |it: &Invalid| Invalid { before: it.before - input.start, ..it.clone() };
    tokens.aside.invalid.extend(input.aside.invalid.iter().map(rebased));
    tokens
}

/// `tokens` with `splices`, which are in order, made; cut off at the index `limit`. What they
/// drop from the source is added to `skipped`.
pub(super) fn apply<'s, E: Elem>(
    tokens: &Tokens<'s, E>,
    splices: &[Splice],
    symbols: &Symbols,
    limit: usize,
    skipped: &mut Vec<(Option<usize>, Span)>,
) -> Tokens<'s, E> {
    let size = tokens.elements().len().min(limit)
        + splices.iter().map(|it| it.inserted.len()).sum::<usize>();
    let mut repaired = Tokens::with_capacity(tokens.source(), size);
    repaired.aside.trivia.clone_from(&tokens.aside.trivia);
    repaired.aside.respaced.clone_from(&tokens.aside.respaced);
    let mut items = items(tokens).take(limit).peekable();
    let (mut index, mut last_end): (usize, Option<usize>) = (0, None);
    for splice in splices {
        for item in items.by_ref().take(splice.index - index) {
            last_end = Some(item.span().end());
            keep(&mut repaired, item);
        }
        // A token that starts something reads better beside what follows it.
        let leads = splice.inserted.first().map(|&first| &symbols[first]).is_some_and(|it| {
            it.is_starter && it.spelling.is_some() && !it.is_closer && !it.is_separator
        });
        let next_start = items.peek().map(|item| item.span().start());
        if let (Some(space), Some(end)) = (splice.space, next_start) {
            let old = Span::new(last_end.unwrap_or_default().min(end), end);
            repaired.aside.respaced.push((old, space.text()));
        }
        let offset = if leads || splice.removed > 0 {
            next_start.or(last_end)
        } else {
            last_end.or(next_start)
        };
        let span = Span::empty(offset.unwrap_or_default());
        for symbol in splice.inserted.iter().map(|&symbol| &symbols[symbol]) {
            if let Some(element) = E::example(symbol.kind) {
                keep(
                    &mut repaired,
                    Item::Token(&element, span, Some(symbol.text.unwrap_or_default())),
                );
                last_end = offset;
            }
        }
        for item in items.by_ref().take(splice.removed) {
            last_end = Some(item.span().end());
            match item {
                Item::Token(_, _, Some(_)) => {}
                Item::Token(element, span, None) => skipped.push((Some(element.kind()), span)),
                Item::Invalid(invalid) => skipped.push((None, invalid.span)),
            }
        }
        index = splice.end();
    }
    items.for_each(|item| keep(&mut repaired, item));
    repaired
}

#[inline]
fn keep<E: Elem>(tokens: &mut Tokens<'_, E>, item: Item<'_, E>) {
    let index = tokens.elements().len();
    match item {
        Item::Token(element, span, made_up) => {
            tokens.aside.missing.extend(made_up.map(|text| (index, text)));
            tokens.push_grammatical(element.clone(), span);
        }
        Item::Invalid(invalid) => {
            tokens.aside.invalid.push(Invalid { before: index, ..invalid.clone() })
        }
    }
}

/// The symbols and spans of a buffer, with no type of element.
pub(super) struct Stream<'s> {
    pub source: &'s [u8],
    symbols: Vec<Symbol>,
    spans: Vec<Span>,
    /// The index of each stretch of invalid text.
    pub invalid: Vec<usize>,
}

impl<'s> Stream<'s> {
    pub fn new<E: Elem>(tokens: &Tokens<'s, E>, symbols: &Symbols) -> Stream<'s> {
        let source = tokens.source().bytes();
        let symbol = |item: &Item<'_, E>| match *item {
            Item::Invalid(_) => INVALID,
            Item::Token(element, span, _) => {
                let text = symbols.has_keywords().then(|| source.get(span.range())).flatten();
                text.and_then(|text| symbols.keyword(element.kind(), text))
                    .unwrap_or(element.kind() as Symbol)
            }
        };
        let size = tokens.elements().len() + tokens.invalid().len();
        let mut columns = (Vec::with_capacity(size), Vec::with_capacity(size));
        columns.extend(items(tokens).map(|item| (symbol(&item), item.span())));
        let invalid = tokens.invalid().iter().enumerate().map(|(earlier, it)| it.before + earlier);
        Stream { source, symbols: columns.0, spans: columns.1, invalid: invalid.collect() }
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    #[inline]
    pub fn symbol(&self, index: usize) -> Symbol {
        self.symbols.get(index).copied().unwrap_or(END)
    }

    pub fn span(&self, index: usize) -> Span {
        let end = || Span::empty(self.spans.last().map_or(0, |last| last.end()));
        self.spans.get(index).copied().unwrap_or_else(end)
    }

    pub fn text(&self, index: usize) -> &'s [u8] {
        self.source.get(self.span(index).range()).unwrap_or_default()
    }

    /// The space before `index`, where the tokens from `from` up to it are dropped.
    pub fn space(&self, from: usize, index: usize) -> Space {
        let start = from.checked_sub(1).map_or(0, |last| self.spans[last].end());
        match self.spans.get(index) {
            Some(span) => Space::between(self.source.get(start..span.start()).unwrap_or_default()),
            None => Space::LineBreak,
        }
    }
}

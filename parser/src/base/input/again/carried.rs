//! Handing a lexer to a buffer, and running it on other text.

use crate::base::input::course::Course;
use crate::base::input::elem::{Elem, Source};
use crate::base::input::tokens::{LayoutPass, Lexer, Scanner, Tokens};
use crate::base::span::Span;

impl<'s, E: Elem> Tokens<'s, E> {
    /// The tokens that `lexer` gives, in a buffer that can run it again.
    ///
    /// Recovery then mends a lost quote or brace in the text, and [`edit`](Tokens::edit) follows a
    /// change to it. The buffers of `tandem-lexer` carry their lexer already, except those of
    /// `lex_modes` and `lex_steered`, whose closures cannot be kept.
    ///
    /// ```
    /// use tandem_parser::{Span, Tokens};
    ///
    /// fn letters(source: &str) -> Tokens<'_, char> {
    ///     let spanned = source.char_indices().map(|(at, it)| (it, at..at + it.len_utf8()));
    ///     Tokens::from_spanned(source, spanned.filter(|(it, _)| *it != ' '))
    /// }
    ///
    /// let mut tokens = Tokens::from_lexer("a c", letters).with_source("a b c");
    /// assert_eq!(tokens.edit(Span::empty(2), 2).unwrap().new, 1..2);
    /// assert_eq!(tokens.elements(), ['a', 'b', 'c']);
    /// ```
    pub fn from_lexer(
        source: &'s E::Source,
        lexer: for<'x> fn(&'x E::Source) -> Tokens<'x, E>,
    ) -> Self {
        let mut tokens: Tokens<'s, E> = lexer(source);
        tokens.carry(Scanner::Function(lexer), Vec::new());
        tokens
    }

    /// Notes that the lexer's state was not its first inside `span`, as in a template string, so
    /// that lexing never starts again there. Call it as each such stretch ends.
    pub fn push_nested(&mut self, span: Span) {
        self.aside.course.nest(span);
    }

    /// Notes that the token at `span` was a guess that text on a later line could prove wrong.
    pub fn push_far_reaching(&mut self, span: Span) {
        self.aside.course.far.push(span.start());
    }

    /// Says that `scanner` made all that the buffer holds.
    #[doc(hidden)]
    #[inline]
    pub fn carry(&mut self, scanner: Scanner<E>, spare: Vec<(E, Span)>) {
        self.lexer = Some(Lexer { scanner, layout: None, spare, count: self.elements.len() });
    }

    /// Says that the buffer is what `pass` makes of `plain`, given these `elements`.
    #[doc(hidden)]
    pub fn carry_layout(&mut self, plain: &Self, pass: LayoutPass<E>, elements: Vec<E>) {
        let (layout, count) = (Some((pass, elements)), self.elements.len());
        let lexer = plain.lexer().filter(|lexer| lexer.layout.is_none()).cloned();
        self.lexer = lexer.map(|lexer| Lexer { layout, count, ..lexer });
    }

    #[doc(hidden)]
    pub fn course(&self) -> &Course {
        &self.aside.course
    }

    #[doc(hidden)]
    pub fn course_mut(&mut self) -> &mut Course {
        &mut self.aside.course
    }

    /// Notes whether logos may have looked past the line of a token that it read.
    #[doc(hidden)]
    #[inline(always)]
    pub fn note_lookahead(&mut self, element: &E, span: Span) {
        if let Some(&next) = self.source.bytes().get(span.end())
            && E::looks_past_line(element.kind(), next)
        {
            self.push_far_reaching(span);
        }
    }

    /// Adds a token that logos read.
    #[doc(hidden)]
    #[inline(always)]
    pub fn push_scanned(&mut self, element: E, span: Span) {
        self.note_lookahead(&element, span);
        self.push(element, span);
    }
}

impl<E: Elem> Lexer<E> {
    pub(crate) fn run<'x>(&self, text: &'x E::Source) -> Option<Tokens<'x, E>> {
        let plain: Tokens<'x, E> = match self.scanner {
            Scanner::Function(lexer) => lexer(text),
            Scanner::Configured(lexer, words, flags) => lexer(text, words, flags),
            Scanner::Derived => {
                let mut tokens = Tokens::with_capacity(text, text.bytes().len() / 4);
                let can_lex = E::lex_each(text, 0, &mut |outcome, span| {
                    match outcome {
                        Ok(element) => tokens.push_scanned(element, span),
                        Err(fault) => tokens.push_lex_error(span, fault),
                    }
                    true
                });
                can_lex.then_some(tokens)?
            }
        };
        Some(match &self.layout {
            Some((pass, elements)) => pass(elements, &plain),
            None => plain,
        })
    }
}

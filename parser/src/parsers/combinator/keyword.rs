//! Words that are keywords only where the grammar asks for them.

use crate::base::input::Elem;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Test, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// A contextual keyword: the token `word`, where its text is `text`.
///
/// If the token holds its text, so must `word`: `keyword(Token::Id("async"), "async")`.
///
/// ```
/// # use tandem_parser::prelude::*;
/// #[derive(Elem, Clone, PartialEq)]
/// enum Token {
///     Name,
/// }
///
/// let tokens = tandem_parser::Tokens::from_spanned("async", [(Token::Name, 0..5)]);
/// assert!(keyword(Token::Name, "async").parse(&tokens).value.is_some());
/// assert!(keyword(Token::Name, "await").parse(&tokens).has_errors());
/// ```
#[doc(alias = "soft_keyword")]
#[inline]
pub fn keyword<E: Elem>(word: E, text: &'static str) -> Keyword<E> {
    Keyword { word, text, ignores_case: false }
}

/// See [`keyword`].
#[derive(Clone, Copy, Debug)]
pub struct Keyword<E> {
    word: E,
    text: &'static str,
    ignores_case: bool,
}

impl<E> Keyword<E> {
    /// Takes any token of the word's kind that has the text in any ASCII case, and gives that token.
    ///
    /// ```
    /// # use tandem_parser::prelude::*;
    /// #[derive(Elem, Clone, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     Id(&'s str),
    /// }
    ///
    /// let tokens = tandem_parser::Tokens::from_spanned("From", [(Token::Id("From"), 0..4)]);
    /// let from = keyword(Token::Id("FROM"), "FROM").ignore_case();
    /// assert_eq!(from.parse(&tokens).value, Some(Token::Id("From")));
    /// ```
    #[doc(alias("tag_no_case", "Caseless", "pstringCI"))]
    #[inline]
    pub fn ignore_case(self) -> Self {
        Keyword { ignores_case: true, ..self }
    }
}

impl<E: Elem> Combinator<'_> for Keyword<E> {
    type Elem = E;
    type Output = E;
}

impl<'s, E: Elem, S: State> Run<'s, S> for Keyword<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<const PLANNED: bool, const TREE: bool>(&self, cx: &mut Cursor<'s, '_, E, S>) -> Step<E> {
        let found = cx.input.keyword_at(cx.position, &self.word, self.text, self.ignores_case);
        let Some((token, next)) = found else { return Err(Failed) };
        cx.position = next;
        Ok(token)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, E, S>) -> Step<()> {
        visitor.visit(Shape::Element(Test::Keyword(&self.word, self.text, self.ignores_case)))
    }
}

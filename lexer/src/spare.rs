//! The tokens that recovery may find inside a string, for an enum that borrows its source.
//!
//! Once a lost quote is mended, what was a string is code. Its tokens can borrow the source only if
//! they are made here, where the source is known to live as long as they do.

use logos::Lexer;
use tandem_parser::{Elem, Source, Span, Tokens};

use crate::Lexable;

/// Each token with a payload that is read from just inside a string, a comment or invalid text, in
/// order. There are none unless the source has invalid text, which a lost delimiter leaves behind.
pub(crate) fn spare_tokens<'s, T>(tokens: &Tokens<'s, T>) -> Vec<(T, Span)>
where
    T: Lexable<'s, Extras: Default>,
{
    let mut spare: Vec<(T, Span)> = Vec::new();
    if !T::BORROWS || tokens.invalid().is_empty() {
        return spare;
    }
    let strings = tokens.iter().filter(|(token, _)| !T::delimiters(token.kind()).is_empty());
    let mut enclosed: Vec<Span> = strings.map(|(_, span)| span).collect();
    enclosed.extend(tokens.trivia().iter().map(|it| it.span));
    enclosed.extend(tokens.invalid().iter().map(|it| it.span));
    enclosed.sort_by_key(|span| span.start());
    for (index, span) in enclosed.iter().enumerate() {
        // A string that starts at this one's closer ends at the next one's opener.
        let limit: usize =
            enclosed.get(index + 1).map_or(tokens.source().bytes().len(), |it| it.end());
        let text: &<T as Elem>::Source = tokens.source().part(Span::new(0, limit));
        let is_boundary = |&at: &usize| text.get_part(Span::empty(at)).is_some();
        let Some(inside) = (span.start() + 1..span.end()).find(is_boundary) else { continue };
        let mut lexer = Lexer::<T>::new(text);
        lexer.bump(inside);
        for (token, at) in lexer.spanned().take_while(|(_, at)| at.start < span.end()) {
            spare.extend(token.ok().filter(|it| !T::is_exact(it.kind())).map(|it| (it, at.into())));
        }
    }
    spare
}

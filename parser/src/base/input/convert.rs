//! From each sort of input to the one form.

use super::course::Course;
use super::tokens::Aside;
use super::{Elem, Input, Source, Tokens};

pub(super) static NOTHING_ASIDE: Aside = Aside {
    trivia: Vec::new(),
    invalid: Vec::new(),
    missing: Vec::new(),
    respaced: Vec::new(),
    course: Course::UNKNOWN,
};

impl<'s, 't, E: Elem> From<&'t Tokens<'s, E>> for Input<'s, 't, E> {
    #[inline]
    fn from(tokens: &'t Tokens<'s, E>) -> Self {
        let elements = tokens.elements();
        let valid = tokens.invalid().first().map_or(elements.len(), |invalid| invalid.before);
        Input {
            source: tokens.source(),
            elements: &elements[..valid],
            beyond: &elements[valid..],
            spans: tokens.spans(),
            aside: &tokens.aside,
            lexer: tokens.lexer(),
            direct: false,
            start: 0,
        }
    }
}

impl<'s> From<&'s str> for Input<'s, '_, char> {
    #[inline]
    fn from(source: &'s str) -> Self {
        Input {
            source,
            elements: &[],
            beyond: &[],
            spans: &[],
            aside: &NOTHING_ASIDE,
            lexer: None,
            direct: true,
            start: 0,
        }
    }
}

impl<'s> From<&'s String> for Input<'s, '_, char> {
    fn from(source: &'s String) -> Self {
        source.as_str().into()
    }
}

impl<'s: 't, 't, E: Elem> From<&'s [E]> for Input<'s, 't, E> {
    #[inline]
    fn from(elements: &'s [E]) -> Self {
        let text = E::as_source(elements);
        let source = text.unwrap_or(E::Source::from_text(""));
        let direct = text.is_some();
        Input {
            source,
            elements,
            beyond: &[],
            spans: &[],
            aside: &NOTHING_ASIDE,
            lexer: None,
            direct,
            start: 0,
        }
    }
}

impl<'s: 't, 't, E: Elem, const N: usize> From<&'s [E; N]> for Input<'s, 't, E> {
    fn from(elements: &'s [E; N]) -> Self {
        elements.as_slice().into()
    }
}

impl<'s: 't, 't, E: Elem> From<&'s Vec<E>> for Input<'s, 't, E> {
    fn from(elements: &'s Vec<E>) -> Self {
        elements.as_slice().into()
    }
}

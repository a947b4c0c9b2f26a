//! Punctuation that says nothing: trailing commas, and closers at the end that close nothing.

use tandem_lexer::standard::Token::{self, *};
use tandem_parser::Span;

use crate::diagnose::{Piece, closes};

/// Takes out each comma that has a value before it, and a closer or the end after it.
pub(super) fn remove_commas(list: &mut Vec<Piece>) -> Vec<Span> {
    let is_trailing = |index: usize| {
        list[index].token == Comma
            && !matches!(list[index - 1].token, Comma | Colon | OpenBrace | OpenBracket)
            && list
                .get(index + 1)
                .is_none_or(|next| matches!(next.token, CloseBrace | CloseBracket))
    };
    let commas: Vec<Span> =
        (1..list.len()).filter(|&index| is_trailing(index)).map(|index| list[index].span).collect();
    let mut next = commas.iter().peekable();
    list.retain(|piece| next.next_if_eq(&&piece.span).is_none());
    commas
}

/// Takes the spare ones out of the closers that end `list`, if the others close all that is open.
pub(super) fn remove_closers(list: &mut Vec<Piece>) -> Vec<Span> {
    let is_closer = |piece: &Piece| matches!(piece.token, CloseBrace | CloseBracket | CloseParen);
    let Some(last) = list.iter().rposition(|piece| !is_closer(piece)) else { return Vec::new() };
    let mut open: Vec<Token> = Vec::new();
    for piece in &list[..=last] {
        match piece.token {
            OpenBrace | OpenBracket | OpenParen => open.push(piece.token),
            _ if is_closer(piece) => _ = open.pop(),
            _ => {}
        }
    }
    let is_needed = |piece: &Piece| open.pop_if(|opener| closes(piece.token, *opener)).is_some();
    let (needed, spare): (Vec<Piece>, Vec<Piece>) =
        list[last + 1..].iter().copied().partition(is_needed);
    // After a bare scalar, a closer more likely tells of a lost start.
    if !open.is_empty() || !matches!(list[0].token, OpenBrace | OpenBracket) {
        return Vec::new();
    }
    list.splice(last + 1.., needed);
    spare.iter().map(|piece| piece.span).collect()
}

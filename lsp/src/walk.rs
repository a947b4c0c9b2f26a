//! Ways through a tree that need no deep stack.

use std::iter::successors;

use tandem_parser::Span;
use tandem_parser::tree::{Role, Syntax};

/// Sees the parts of a tree in source order.
pub trait Visitor {
    /// Whether to go into `part`. If so, [`leave`](Visitor::leave) follows its children.
    fn enter(&mut self, part: &Syntax) -> bool;

    fn leave(&mut self, _node: &Syntax) {}
}

impl<F: FnMut(&Syntax) -> bool> Visitor for F {
    fn enter(&mut self, part: &Syntax) -> bool {
        self(part)
    }
}

pub fn walk(root: Syntax, visitor: &mut impl Visitor) {
    let mut open = Vec::new();
    let mut next: Option<Syntax> = Some(root);
    loop {
        match next {
            Some(part) if visitor.enter(&part) && !part.is_leaf() => {
                open.push((part.children(), part));
            }
            Some(_) => {}
            None => open.pop().iter().for_each(|(_, node)| visitor.leave(node)),
        }
        let Some((children, _)) = open.last_mut() else { return };
        next = children.next();
    }
}

/// The tokens with text that start before `offset`, the nearest first.
pub fn tokens_before(root: &Syntax, offset: usize) -> impl Iterator<Item = Syntax> {
    let before = |offset: usize| root.leaf_at(offset.checked_sub(1)?);
    successors(before(offset), move |leaf| before(leaf.span().start())).filter(is_token)
}

/// The tokens with text that end after `offset`.
pub fn tokens_after(root: &Syntax, offset: usize) -> impl Iterator<Item = Syntax> {
    successors(root.leaf_at(offset), |leaf| root.leaf_at(leaf.span().end())).filter(is_token)
}

fn is_token(leaf: &Syntax) -> bool {
    leaf.role() == Role::Token
}

/// Whether the grammar took a token, rather than a repair skipping it.
pub fn is_taken(token: &Syntax) -> bool {
    token.parent().is_none_or(|it| it.role() != Role::Error)
}

/// Whether two spans overlap or meet.
pub fn touch(a: Span, b: Span) -> bool {
    a.start() <= b.end() && b.start() <= a.end()
}

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a text starts as a name or a keyword does.
pub fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| is_word_character(first) && !first.is_ascii_digit())
}

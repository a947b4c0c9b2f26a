//! Tests of the JavaScript front end.

#[cfg(feature = "cli")]
mod command;
mod document;
mod early;
mod limits;
mod recovery;
mod syntax;

use tandem_javascript::tree::{ExpressionKind, Node, StatementKind};
use tandem_javascript::{Bump, Goal, check};

/// A source that starts with this comment is read as a module.
fn goal(source: &str) -> Goal {
    if source.starts_with("/*m*/") { Goal::Module } else { Goal::Script }
}

/// Each error, as the text that it points at and its message.
fn errors(source: &str) -> Vec<String> {
    let errors = check(source, goal(source), &Bump::new()).errors;
    errors.iter().map(|error| format!("{}: {error}", &source[error.span().range()])).collect()
}

/// A valid source, with `‹›` around each operation and regular expression, and `¦` after each
/// statement that holds no other.
#[track_caller]
fn grouped(source: &str) -> String {
    use ExpressionKind::*;
    let arena = Bump::new();
    let checked = check(source, goal(source), &arena);
    assert!(checked.errors.is_empty(), "{source}: {}", checked.errors[0]);
    let mut marks = Vec::new();
    let mut pending: Vec<Node> = checked.value.unwrap().iter().map(|&it| it.into()).collect();
    while let Some(node) = pending.pop() {
        let (span, mut has_statements) = (node.span(), false);
        node.children(|child| {
            assert_eq!(span.join(child.span()), span, "{source}");
            has_statements |= matches!(child, Node::Statement(_));
            pending.push(child);
        });
        match node {
            Node::Statement(it)
                if !has_statements && !matches!(it.kind, StatementKind::Block(_)) =>
            {
                marks.push((span.end(), 1, '¦'))
            }
            Node::Expression(it)
                if matches!(
                    it.kind,
                    Unary(..)
                        | Binary(..)
                        | Conditional(..)
                        | Assignment(..)
                        | Yield { .. }
                        | New { .. }
                        | Function(_)
                        | RegularExpression(_)
                ) =>
            {
                marks.extend([(span.start(), 2, '‹'), (span.end(), 0, '›')]);
            }
            _ => {}
        }
    }
    marks.sort();
    let mut text = source.to_owned();
    marks.iter().rev().for_each(|&(offset, _, mark)| text.insert(offset, mark));
    text
}

/// Checks each case against what [`grouped`] makes of it without its marks.
#[track_caller]
fn assert_grouped(cases: &[&str]) {
    for case in cases {
        assert_eq!(grouped(&case.replace(['‹', '›', '¦'], "")), *case);
    }
}

//! The invariants that every lexer and grammar shares.

use tandem_parser::prelude::*;
use tandem_parser::report::{Report, SourceFile};
use tandem_parser::tree::{Role, SyntaxTree};
use tandem_parser::{Cause, DEFAULT_ERROR_LIMIT, Edit, Source, Tokens};

/// The span lies in the source and, in a `str`, splits no character.
#[track_caller]
fn assert_within<S: Source + ?Sized>(source: &S, span: Span) {
    assert!(source.get_part(span).is_some(), "{span:?} is no part of {source:?}");
}

/// Tokens, invalid text and comments lie in the source, in order and apart.
pub fn assert_sound_tokens<E: Elem>(tokens: &Tokens<'_, E>) {
    let mut spans: Vec<Span> = tokens.spans().to_vec();
    for (earlier, entry) in tokens.invalid().iter().enumerate() {
        spans.insert(entry.before + earlier, entry.span);
    }
    assert!(spans.is_sorted_by(|a, b| a.end() <= b.start()), "out of order: {spans:?}");
    spans.extend(tokens.trivia().iter().map(|comment| comment.span));
    spans.sort();
    assert!(spans.is_sorted_by(|a, b| a.end() <= b.start()), "overlapping: {spans:?}");
    spans.into_iter().for_each(|span| assert_within(tokens.source(), span));
}

/// Each error points into the source, and renders as text that is safe for a terminal.
pub fn assert_sound_errors<S: Source + ?Sized>(source: &S, errors: &[Error]) {
    let file = SourceFile::new("input", source.bytes());
    for error in errors {
        let labels = error.scopes().iter().chain(error.opener()).chain(error.labels());
        let edits = error.repair().iter().map(|edit| edit.span);
        for span in labels.map(|label| label.span).chain(edits).chain([error.span()]) {
            assert_within(source, span);
        }
        assert!(!error.to_string().is_empty(), "no message: {error:?}");
        let line: String = Report::new(error, &file).short().to_string();
        assert_eq!(line.lines().count(), 1, "not one line: {line:?}");
        assert_printable(&line);
        assert_printable(&Report::new(error, &file).to_string());
    }
}

fn assert_printable(text: &str) {
    assert!(!text.contains(|it: char| it.is_control() && it != '\n'), "a raw control: {text:?}");
}

/// The tree's text is the source, and the children of each node tile it.
pub fn assert_lossless<S: Source + ?Sized>(source: &S, tree: &SyntaxTree) {
    assert_eq!(tree.root().bytes(), source.bytes(), "{tree}");
    for node in tree.root().descendants() {
        assert_within(source, node.span());
        assert!(node.role() != Role::Missing || node.span().is_empty(), "{tree}");
        if !node.is_leaf() {
            let end: usize = node.children().fold(node.span().start(), |end, child| {
                assert_eq!(child.span().start(), end, "{tree}");
                child.span().end()
            });
            assert_eq!(end, node.span().end(), "{tree}");
        }
    }
    assert_printable(&tree.to_string());
}

/// Recovery agrees with a plain parse, gives a value, and leaves a tree. Returns its errors.
pub fn assert_recovers<'s, E: Elem, O>(
    parser: &impl Parser<'s, E, O>,
    tokens: &Tokens<'s, E>,
) -> Vec<Error> {
    let (plain, recovered) = (parser.parse(tokens), parser.recover(tokens));
    assert_eq!(plain.has_errors(), recovered.has_errors(), "{:?}", plain.errors);
    assert_sound_errors(tokens.source(), &plain.errors);
    let errors: Vec<Error> = recovered.errors;
    assert!(recovered.value.is_some() || is_too_deep(&errors), "no value: {errors:?}");
    assert_sound_errors(tokens.source(), &errors);
    assert!(errors.is_sorted_by_key(|error| error.span().start()), "out of order: {errors:?}");
    let repairs: usize = errors.iter().filter(|error| !error.repair().is_empty()).count();
    assert!(repairs <= DEFAULT_ERROR_LIMIT + 1, "{repairs} repairs");
    let tree: SyntaxTree = parser.on(tokens).tree();
    assert_lossless(tokens.source(), &tree);
    assert_eq!(tree.errors(), errors);
    errors
}

pub fn is_too_deep(errors: &[Error]) -> bool {
    errors.iter().any(|error| matches!(error.cause(), Cause::TooDeep(_)))
}

/// The source with every repair made. No two edits may overlap.
pub fn repaired(source: &[u8], errors: &[Error]) -> Vec<u8> {
    let mut edits: Vec<&Edit> = errors.iter().flat_map(Error::repair).collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut text, mut copied) = (Vec::new(), 0);
    for edit in edits {
        assert!(copied <= edit.span.start(), "edits overlap: {errors:?}");
        assert_ne!(&source[edit.span.range()], edit.text.as_bytes(), "an edit changes nothing");
        text.extend_from_slice(&source[copied..edit.span.start()]);
        text.extend_from_slice(edit.text.as_bytes());
        copied = edit.span.end();
    }
    text.extend_from_slice(&source[copied..]);
    text
}

/// The text with every repair made. No two edits may overlap or split a character.
pub fn repaired_text(source: &str, errors: &[Error]) -> String {
    String::from_utf8(repaired(source.as_bytes(), errors)).expect("edits split no character")
}

use insta::assert_snapshot;

use super::find;
use crate::base::error::{Cause, Edit, Error, Expected, Found, Label};
use crate::base::report::{Report, SourceFile};
use crate::base::span::Span;

/// The error of a parser that wanted `,` or `]`, in an array that opens at the first `[`.
fn in_array(source: &str, span: Span, found: Found) -> Error {
    let mut error = Error::from(Cause::Unexpected).at(span);
    error.0.found = Some(found);
    error.0.expected = vec![Expected::Text(",".into()), Expected::Text("]".into())];
    error.0.opener = Some(Label { span: find(source, "["), text: "`[`".into() });
    error.0.scopes = vec![Label { span: find(source, "["), text: "array".into() }];
    error
}

fn a_string() -> Found {
    Found::Element { kind: 0, name: "a string".into() }
}

#[test]
fn a_diagnostic_shows_the_place_the_scope_and_the_way_out() {
    let source = "{\n  \"hosts\": [\n    \"alpha\"\n    \"beta\"\n  ]\n}\n";
    let gap = Span::empty(find(source, "\"alpha\"").end());
    let error =
        in_array(source, find(source, "\"beta\""), a_string()).with_edit(Edit::new(gap, ","));
    assert_snapshot!(error.render("config.json", source), @r#"
    error: expected `,` or `]`, found a string
      ┌─ config.json:4:5
      │
    2 │   "hosts": [
      │            - in this array
    3 │     "alpha"
      │            - `,` may be missing here
    4 │     "beta"
      │     ^^^^^^ unexpected
    "#);
}

#[test]
fn the_end_of_the_input_points_at_what_is_open() {
    let error =
        in_array("[1", Span::empty(2), Found::End).with_edit(Edit::new(Span::empty(2), "]"));
    assert_snapshot!(error.render("cut", "[1"), @r"
    error: expected `,` or `]`, found the end of the input
      ┌─ cut:1:3
      │
    1 │ [1
      │ - ^ the input ends here
      │ │
      │ this array is never closed
      │
      = help: insert `]`
    ");
}

#[test]
fn an_opener_and_a_scope_in_two_places_are_both_shown() {
    let source = "f = [1 'x'";
    let mut error = in_array(source, find(source, "'x'"), a_string());
    error.0.scopes = vec![Label { span: Span::new(0, 1), text: "an assignment".into() }];
    assert_snapshot!(error.render("two", source), @r"
    error: expected `,` or `]`, found a string
      ┌─ two:1:8
      │
    1 │ f = [1 'x'
      │ -   -  ^^^ unexpected
      │ │   │
      │ │   this `[` is still open
      │ in this assignment
    ");
}

#[test]
fn no_place_is_labelled_twice() {
    let (opener, place) = (Span::new(0, 1), Span::new(3, 6));
    let error = in_array("[1 'x'", place, a_string())
        .with_label(place, "one")
        .with_label(place, "two")
        .with_label(opener, "mine");
    let labels = error.to_diagnostic(()).labels;
    let words: Vec<&str> = labels.iter().map(|label| &*label.message).collect();
    assert_eq!(words, ["one; two", "mine"]);
}

#[test]
fn a_label_may_lie_in_another_file() {
    let (main, library) = (SourceFile::new("main", "let x"), SourceFile::new("lib", "\n\nlet x"));
    let warning = Error::warning("`x` is declared twice").at(Span::new(4, 5));
    let report = Report::new(&warning, &main).with_label(&library, Span::new(6, 7), "first here");
    assert_snapshot!(report, @r"
    warning: `x` is declared twice
      ┌─ main:1:5
      │
    1 │ let x
      │     ^
      │
      ┌─ lib:3:5
      │
    3 │ let x
      │     - first here
    ");
    assert_eq!(report.short().to_string(), "main:1:5: warning: `x` is declared twice\n");
}

#[test]
fn colours_come_only_when_asked_for() {
    let (error, file) = (Error::new("wrong"), SourceFile::new("empty", ""));
    assert!(Report::new(&error, &file).colored(true).to_string().contains("\x1b["));
    assert_snapshot!(Report::new(&error, &file), @r"
    error: wrong
      ┌─ empty:1:1
      │
    1 │
      │ ^
    ");
}

#[test]
fn an_edit_of_the_opener_is_shown_there_and_not_as_help_about_the_error() {
    let removal = Edit::new(Span::new(0, 1), "");
    let diagnostic =
        in_array("[1", Span::empty(2), Found::End).with_edit(removal).to_diagnostic(());
    let words: Vec<&str> = diagnostic.labels.iter().map(|label| &*label.message).collect();
    assert_eq!(words, ["the input ends here", "this may not belong here"]);
    assert!(diagnostic.notes.is_empty());
}

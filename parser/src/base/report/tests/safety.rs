use insta::assert_snapshot;

use super::{awkward_source, find};
use crate::base::error::Error;
use crate::base::report::{Position, Report, SourceFile};
use crate::base::span::Span;

fn wrong(source: &str, part: &str) -> Error {
    Error::new("wrong").at(find(source, part))
}

#[test]
fn a_long_line_shows_a_window_around_each_place_and_the_true_column() {
    let source = format!("[{}oops{}]", "\"é\", ".repeat(200_000), ", 2".repeat(1000));
    let error = wrong(&source, "oops").with_label(Span::new(0, 1), "from here");
    assert_snapshot!(error.render("big", &source), @r#"
    error: wrong
      ┌─ big:1:1000002
      │
    1 │ ["é", "é", "é…, "é", "é", "é", "é", "é", "é", oops, 2, 2, 2, 2, 2, 2, 2, 2, 2,…
      │ -                                             ^^^^
      │ │
      │ from here
    "#);
}

#[test]
fn a_span_over_many_lines_shows_its_first_and_last() {
    let source = format!("x = {{\n{}}}\n", "1\n".repeat(1_000_000));
    let error = Error::new("wrong").at(Span::new(4, source.len()));
    assert_snapshot!(error.render("tall", &source), @r"
    error: wrong
            ┌─ tall:1:5
            │
          1 │   x = {
            │ ╭─────^
            · │
    1000002 │ │ }
            │ ╰─^
    ");
}

#[test]
fn control_characters_are_escaped_wherever_they_come_from() {
    let source = b"\x1b[2J\xE2\x80\xAE\xE9 x";
    let span = Span::new(9, 10);
    let error = Error::new("a\nb").at(span).with_label(span, "c\x07").with_help("d\re\nf");
    assert_snapshot!(error.render("g\x1b]0;", source), @r"
    error: a\nb
      ┌─ g\u{1b}]0;:1:8
      │
    1 │ \u{1b}[2J\u{202e}\xE9 x
      │                       ^ c\u{7}
      │
      = help: d\re
        f
    ");
}

#[test]
fn carets_line_up_after_tabs_and_wide_characters() {
    let source = "\t中文\te\u{301} x";
    assert_snapshot!(wrong(source, "x").render("wide", source), @r"
    error: wrong
      ┌─ wide:1:8
      │
    1 │     中文    é x
      │               ^
    ");
}

#[test]
fn a_character_without_width_is_spelt_out_when_it_is_the_error() {
    let source = "a\u{200D}b";
    assert_snapshot!(wrong(source, "\u{200D}").render("faint", source), @r"
    error: wrong
      ┌─ faint:1:2
      │
    1 │ a\u{200d}b
      │  ^^^^^^^^
    ");
}

#[test]
fn line_ends_do_not_change_a_report() {
    let render = |line_end: &str| {
        let source = ["one", "two", "three", ""].join(line_end);
        let first_line = Span::new(0, 3 + line_end.len());
        wrong(&source, "three").with_label(first_line, "related").render("ends", &source)
    };
    assert_eq!(render("\r\n"), render("\n"));
    assert_eq!(render("\r"), render("\n"));
    assert_snapshot!(render("\n"), @r"
    error: wrong
      ┌─ ends:3:1
      │
    1 │ one
      │ --- related
    2 │ two
    3 │ three
      │ ^^^^^
    ");
}

#[test]
fn a_piece_of_a_stream_shows_its_place_in_the_stream() {
    let piece = SourceFile::new("log", "b c").starting_at(9, Position { line: 120, column: 3 });
    assert_snapshot!(piece.render(&[wrong("b c", "c")]), @r"
    error: wrong
        ┌─ log:120:5
        │
    120 │ …b c
        │    ^
    ");
}

#[test]
fn any_spans_give_a_short_printable_report_of_the_right_place() {
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..1500 {
        let source = awkward_source(&mut random, if round % 3 == 0 { 600 } else { 8 });
        let mut span = || {
            let start = random.usize(..source.len() + 3);
            let most = random.choice([0, 3, 900]).unwrap();
            Span::new(start, start + random.usize(..=most))
        };
        let error = Error::new("wrong").at(span()).with_label(span(), "a").with_label(span(), "b");
        let file = SourceFile::new("any", &source);
        let (report, place) = (Report::new(&error, &file), file.position(error.span().start()));
        let shown = report.to_string();
        assert!(shown.contains(&format!("any:{place}\n")), "{place}\n{shown}");
        assert!(shown.contains(['^', '╭']), "{shown}");
        assert!(shown.lines().count() < 32 && shown.len() < 8000, "{shown}");
        assert!(!shown.contains(|it: char| it == '\u{202E}' || (it.is_control() && it != '\n')));
        assert_eq!(report.short().to_string(), format!("any:{place}: error: wrong\n"));
    }
}

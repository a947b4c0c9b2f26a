//! Errors and reports.

use std::borrow::Cow;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use tandem_parser::prelude::*;
use tandem_parser::report::codespan_reporting::diagnostic::Diagnostic;
use tandem_parser::report::{Columns, LineIndex, Position, Report, SourceFile, printable};
use tandem_parser::{Cause, Edit, Errors, Expected, Found, Label, quote};

fn is_data<T: Clone + Debug + Eq + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>(_: &T) {}

#[derive(Debug)]
struct Own;

impl std::fmt::Display for Own {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("my own")
    }
}

impl std::error::Error for Own {}

impl From<Own> for Error {
    fn from(own: Own) -> Error {
        own.to_string().into()
    }
}

#[test]
fn made_by_actions() {
    let span = Span::new(0, 1);
    let error = Error::new("first")
        .at(span)
        .with_message(String::from("second"))
        .with_label(span, "here")
        .with_help("mend it")
        .with_edit(Edit::new(span, "b"));
    is_data(&error);
    assert_eq!((error.cause(), error.span()), (&Cause::Custom("second".into()), span));
    let (Label { span: labelled, text, .. }, Edit { span: edited, text: new, .. }) =
        (&error.labels()[0], &error.repair()[0]);
    assert_eq!((*labelled, &**text, *edited, &**new), (span, "here", span, "b"));
    assert_eq!(error.help(), [Cow::Borrowed("mend it")]);
    assert!(Error::warning("old").is_warning() && !error.is_warning());
    assert_eq!('a'.try_map(|_| Err::<(), _>(Own)).parse("a").errors[0].to_string(), "my own");
    let converted: [Error; 5] = [
        "text".into(),
        "x".parse::<u8>().unwrap_err().into(),
        "x".parse::<f32>().unwrap_err().into(),
        u8::try_from(-1i32).unwrap_err().into(),
        Cause::TooLarge.into(),
    ];
    assert!(converted.iter().all(|error| !error.to_string().is_empty()));
}

#[test]
fn met_by_the_parser() {
    let parser =
        choice(('a'.text(), "bc", 'd'.text().label("a d"))).between('(', ')').scope("group");
    let errors: Errors = parser.parse("(x").into_result().unwrap_err();
    is_data(&errors);
    assert_eq!(errors[0].to_string(), "expected `a`, `bc` or a d, found `x`");
    assert_eq!(errors[0].found(), Some(&Found::Element { kind: 120, name: "`x`".into() }));
    let element = Expected::Element { name: "`a`".into(), kind: 97 };
    let expected = [element, Expected::Text("bc".into()), Expected::Label("a d".into())];
    assert_eq!((errors[0].expected(), &*errors[0].scopes()[0].text), (&expected[..], "group"));
    let boxed: Box<dyn std::error::Error + Send + Sync> = errors.clone().into();
    assert!(boxed.to_string().contains("offset 1") && errors.into_iter().count() == 1);

    let cut_off = &parser.parse("(a").errors[0];
    assert!(cut_off.is_incomplete() && cut_off.found() == Some(&Found::End));
    assert_eq!(cut_off.opener().unwrap().span, Span::new(0, 1));
    assert_eq!('a'.parse("ab").errors[0].expected(), [Expected::End]);
    assert_eq!(Found::Invalid(quote("\t")).to_string(), r"`\t`");
}

#[test]
fn causes() {
    let chained = operators('1').non_assoc(1, '<', |a, _, _| a).parse("1<1<1");
    assert_eq!(chained.errors[0].cause(), &Cause::NonAssociative);
    assert_eq!('a'.optional().repeated(..).parse("").errors[0].cause(), &Cause::EmptyRepetition);
    assert_eq!('a'.parse("b").errors[0].cause(), &Cause::Unexpected);
    assert_ne!(Cause::TooManyErrors(1), Cause::LeftRecursion(vec!["rule".into()]));
}

#[test]
fn reports() {
    let errors = "a\nb".then_ignore('c').parse("a\nbx").into_result().unwrap_err();
    let file: SourceFile<'_> = SourceFile::new("in.txt", "a\nbx");
    let report: Report<'_> = Report::new(&errors[0], &file).colored(false);
    let rendered: String = report.to_string();
    assert!(rendered.contains("in.txt:2:2"));
    let others = [
        errors[0].render("in.txt", "a\nbx"),
        errors.render("in.txt", b"a\nbx"),
        file.render(&errors),
    ];
    assert!(others.iter().all(|other| other.trim_end() == rendered.trim_end()));
    assert!(report.clone().short().to_string().starts_with("in.txt:2:2: error: expected `c`"));
    let other = SourceFile::new("other.txt", "z").starting_at(10, Position { line: 5, column: 1 });
    assert!(
        report.with_label(&other, Span::new(0, 1), "see").to_string().contains("other.txt:5:1")
    );
    assert_eq!((other.name(), other.source(), other.start_offset()), ("other.txt", &b"z"[..], 10));
    assert_eq!(file.position(0), Position::START);
    let diagnostic: Diagnostic<u8> = errors[0].to_diagnostic(7);
    assert_eq!((diagnostic.labels[0].file_id, diagnostic.labels[0].range.start), (7, 3));
    assert!(!printable("\x1b").contains('\x1b'));
}

#[test]
fn lines_and_columns() {
    let index: LineIndex<'_> = LineIndex::new("a\n𝒳b");
    let column = |columns| index.position(6, columns).column;
    assert_eq!([Columns::Bytes, Columns::Chars, Columns::Utf16].map(column), [5, 2, 3]);
    assert_eq!(index.offset(Position { line: 2, column: 2 }, Columns::Chars), Some(6));
    assert_eq!(index.line_range(2), Some(2..7));
}

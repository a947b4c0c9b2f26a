use std::borrow::Cow;
use std::io::{self, BufRead, ErrorKind, Read};

use super::{Encoding, Form, Reader, bytes, line_end, read, read_within, text};

const SAMPLES: [&str; 9] = [
    "1",
    "1\n",
    "\n",
    "\n\nx",
    "\"中文🦀\"\r\n",
    "π * 2\n",
    "−5 + 3",
    "{\"é\": [1, 2]}\r",
    "中 = 1\n",
];

fn forms() -> impl Iterator<Item = Form> {
    let encodings = [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be].into_iter();
    encodings.flat_map(|encoding| [false, true].map(|has_mark| Form { encoding, has_mark }))
}

/// Gives its bytes `step` at a time.
struct Trickle<'b> {
    rest: &'b [u8],
    step: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let most = self.step.min(out.len());
        self.rest.read(&mut out[..most])
    }
}

struct MustNotBeRead;

impl Read for MustNotBeRead {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("it was read")
    }
}

#[test]
fn every_form_gives_the_same_text_whole_and_streamed() {
    for (sample, form) in SAMPLES.into_iter().flat_map(|it| forms().map(move |form| (it, form))) {
        let saved = form.encode(sample);
        let decoded = text(&*saved).unwrap();
        assert_eq!((&*decoded.source, decoded.form), (sample, form));
        for step in 1..=saved.len() {
            let mut reader = Reader::new(Trickle { rest: &saved, step });
            assert_eq!(io::read_to_string(&mut reader).unwrap(), sample, "{form:?} by {step}");
            assert_eq!(reader.form(), Some(form));
        }
    }
}

#[test]
fn a_stream_and_a_whole_source_agree_on_any_bytes() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let len = random.usize(..12);
        let saved: Vec<u8> = (0..len)
            .map(|_| random.choice(*b"\0\0\0aa\n\r\xFF\xFE\xD8\xDC\xC3\xA9").unwrap())
            .collect();
        let mut reader = Reader::new(Trickle { rest: &saved, step: random.usize(1..5) });
        let mut streamed: Vec<u8> = Vec::new();
        let is_read = reader.read_to_end(&mut streamed).is_ok();
        let streamed =
            reader.form().filter(|_| is_read).and_then(|form| form.check(&streamed).ok());
        assert_eq!(streamed, text(&saved).ok().as_ref().map(|whole| &*whole.source), "{saved:?}");
    }
}

#[test]
fn a_stream_gives_a_line_without_waiting_for_more() {
    for form in forms() {
        let saved = form.encode("1\n");
        let mut line = String::new();
        Reader::new(saved.chain(MustNotBeRead)).read_line(&mut line).unwrap();
        assert_eq!(line, "1\n");
    }
}

#[test]
fn utf8_is_not_copied() {
    assert!(matches!(text(b"\xEF\xBB\xBFok").unwrap().source, Cow::Borrowed("ok")));
    let saved = b"ok".to_vec();
    let address = saved.as_ptr();
    assert_eq!(text(saved).unwrap().source.as_ptr(), address);
}

#[test]
fn an_empty_source_is_empty_in_every_form() {
    forms().for_each(|form| assert_eq!(text(form.encode("")).unwrap().source, ""));
}

#[test]
fn a_stray_zero_byte_is_not_taken_for_utf16() {
    for saved in ["\0", "[\0]", "123\0", "[\"\0\"]", "\0\0\0\0"] {
        assert_eq!(text(saved.as_bytes()).unwrap().source, saved);
    }
}

#[test]
fn a_refusal_names_the_cause_and_the_place() {
    let cases: [(&[u8], &str, &str); 10] = [
        (b"a\ncaf\xE9 x", ":2:4", "Windows-1252"),
        (b"\xC3\xA9 \xE9 x", ":1:3", "damaged"),
        (b"ab\xE2\x82", ":1:3", "cut off"),
        (b"\x1F\x8B\x08\0", ":1:2", "gzip"),
        (b"\x89PNG\r\n\x1A\n\0\0", ":1:1", "binary"),
        (b"\xFF\xFE\0\0a\0\0\0", ":1:1", "UTF-32"),
        (b"\0\0\0a\0\0\0b", ":1:1", "UTF-32"),
        (b"\xFF\xFEa\0\x00\xD8b\0", ":1:2", "not valid UTF-16: U+D800"),
        (b"\xFF\xFEa\0\n\0b", ":2:1", "cut off"),
        (b"\xFE\xFF\0a\xD8\x3E", ":1:2", "cut off"),
    ];
    for (saved, place, cause) in cases {
        let refusal = text(saved).unwrap_err();
        assert_eq!(text(saved.to_vec()).unwrap_err(), refusal);
        let shown = refusal.error.render("f", &refusal.source);
        assert!(shown.contains(&format!("f{place}\n")) && shown.contains(cause), "{shown}");
    }
}

#[test]
fn byte_sources_need_not_be_utf8_but_their_utf16_must_be_whole() {
    assert_eq!(*bytes(b"\xEF\xBB\xBF'\xE9'").unwrap().source, *b"'\xE9'");
    assert_eq!(*bytes(b"\xFF\xFE\xE9\0").unwrap().source, *"é".as_bytes());
    assert!(bytes(b"\xFF\xFE\x00\xDCa\0").is_err());
}

#[test]
fn a_source_past_the_limit_is_refused() {
    assert_eq!(read(MustNotBeRead, Some(1 << 33)).unwrap_err().kind(), ErrorKind::FileTooLarge);
    assert_eq!(read_within(io::repeat(0), 0, 9).unwrap_err().kind(), ErrorKind::FileTooLarge);
    assert_eq!(read_within(io::repeat(0).take(9), 0, 9).unwrap().len(), 9);
}

#[test]
fn the_first_line_end_is_reported() {
    let found = [&b"a\r\n\n"[..], b"a\rb\n", b"\n\r", b"a"].map(line_end);
    assert_eq!(found, [Some("\r\n"), Some("\r"), Some("\n"), None]);
}

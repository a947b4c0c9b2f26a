//! JSON against serde_json, formatting and `fix`.

use serde_json::Value as Serde;
use tandem_json::{Dialect, Document, Style, Value, fix, grammar, lex, parse, recover};

use super::common::{assert_recovers, assert_sound_errors, is_too_deep, repaired};

/// The verdict and the value are serde_json's, formatting changes neither, and a fix is valid.
pub fn json(data: &[u8]) {
    let text: &str = &String::from_utf8_lossy(data);
    assert_recovers(&grammar::value(), &lex(text));
    assert_as_serde(text);
    for dialect in [Dialect::Json, Dialect::Jsonc] {
        match Document::parse(text, dialect) {
            Ok(document) => assert_formats(text, &document, dialect),
            Err(errors) => {
                assert_sound_errors(text, &errors);
                assert!(recover(text, dialect).value.is_some() || is_too_deep(&errors));
            }
        }
    }
    assert_fixes(text);
}

fn assert_as_serde(text: &str) {
    match (parse(text), serde_json::from_str::<Serde>(text)) {
        (Ok(ours), Ok(theirs)) => assert_eq!(Serde::try_from(&ours), Ok(theirs)),
        (Err(ours), Ok(_)) => panic!("only serde_json accepts it: {ours}"),
        (Ok(_), Err(theirs)) => {
            // RFC 8259 leaves these to each parser.
            let limits = ["number out of range", "recursion limit", "surrogate", "end of hex"];
            let message: String = theirs.to_string();
            assert!(limits.iter().any(|it| message.contains(it)), "only we accept it: {message}");
        }
        (Err(_), Err(_)) => {}
    }
}

fn assert_formats(text: &str, document: &Document<'_>, dialect: Dialect) {
    let format = |document: &Document<'_>, style: Style| -> String {
        let mut out: Vec<u8> = Vec::new();
        document.write(&mut out, style).expect("a vector takes all");
        String::from_utf8(out).expect("the output is UTF-8")
    };
    for style in [Style::compact(), Style::tabs(), Style::spaces(1).sort_keys(true)] {
        let once: String = format(document, style);
        let again = Document::parse(&once, dialect).expect("the output is valid");
        assert_eq!(format(&again, style), once, "formatting is not stable");
        assert_eq!(lex(&once).trivia().len(), lex(text).trivia().len(), "comments: {once:?}");
        if style == style.sort_keys(false) {
            assert_eq!(again.value(), document.value());
        }
    }
}

fn assert_fixes(text: &str) {
    let jsonc: Option<Value<'_>> = recover(text, Dialect::Jsonc).into_result().ok();
    match fix(text) {
        Ok(fixed) => {
            assert_sound_errors(text, &fixed.changes);
            assert_eq!(repaired(text.as_bytes(), &fixed.changes), fixed.text.as_bytes());
            assert_eq!(fixed.changes.is_empty(), parse(text).is_ok());
            let value = parse(&fixed.text).unwrap_or_else(|it| panic!("{:?}: {it}", fixed.text));
            assert!(jsonc.is_none_or(|meant| meant == value), "other data: {:?}", fixed.text);
        }
        Err(doubts) => {
            assert!(!doubts.is_empty() && jsonc.is_none(), "refused: {doubts:?}");
            assert_sound_errors(text, &doubts);
        }
    }
}

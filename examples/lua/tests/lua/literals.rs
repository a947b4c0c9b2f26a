//! The values of numerals and strings.

use tandem_lua::tree::Number::{Float, Integer};
use tandem_lua::tree::{ExpressionKind, Number, StatementKind};

use crate::tree;

fn with_literal<T>(spelling: &[u8], read: impl FnOnce(&ExpressionKind<'_>) -> Option<T>) -> T {
    let source: Vec<u8> = [b"return ", spelling].concat();
    let block = tree(&source);
    let StatementKind::Return(values) = &block[0].kind else { panic!("{block:?}") };
    read(&values[0].kind).expect("a literal of the sort asked for")
}

pub fn number(spelling: &str) -> Number {
    with_literal(spelling.as_bytes(), |kind| match kind {
        ExpressionKind::Numeral(numeral) => Some(numeral.value()),
        _ => None,
    })
}

pub fn string(spelling: &[u8]) -> Vec<u8> {
    with_literal(spelling, |kind| match kind {
        ExpressionKind::String(string) => Some(string.value()),
        _ => None,
    })
}

#[test]
fn numerals() {
    for (spelling, value) in [
        ("007", Integer(7)),
        ("9223372036854775807", Integer(i64::MAX)),
        ("9223372036854775808", Float(9223372036854775808.0)),
        ("0x1FFFFFFFFFFFFFFFF", Integer(-1)),
        ("3.", Float(3.0)),
        (".5e1", Float(5.0)),
        ("1e999", Float(f64::INFINITY)),
        ("0xA.8p-1", Float(5.25)),
        ("0x.0p99999999999999999999", Float(0.0)),
        ("0x1p99999999999999999999", Float(f64::INFINITY)),
        ("0x1p-1074", Float(5e-324)),
        ("0x1p-1075", Float(0.0)),
        ("0x1.1p-1075", Float(5e-324)),
        ("0x1.00000000000008", Float(1.0)),
        ("0x1.000000000000080000001", Float(1.0 + f64::EPSILON)),
        ("0x1.fffffffffffffp1023", Float(f64::MAX)),
        ("0x1.fffffffffffff8p1023", Float(f64::INFINITY)),
    ] {
        assert_eq!(number(spelling), value, "{spelling}");
    }
}

#[test]
fn strings() {
    assert_eq!(string(br#""\a\b\f\n\r\t\v\\\"\'""#), b"\x07\x08\x0C\n\r\t\x0B\\\"'");
    assert_eq!(string(br"'\0\65\0651\xfF'"), b"\0AA1\xFF");
    assert_eq!(string(br"'\u{41}\u{E9}\u{20AC}\u{1F600}'"), "Aé€😀".as_bytes());
    assert_eq!(string(br"'\u{7FFFFFFF}'"), b"\xFD\xBF\xBF\xBF\xBF\xBF");
    assert_eq!(string(b"'a\\\r\nb\\z \n c'"), b"a\nbc");
    assert_eq!(string(b"[=[\r\na\\n]]\r\rb\n\r]=]"), b"a\\n]]\n\nb\n");
}

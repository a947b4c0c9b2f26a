//! What a parse keeps, and the grammar itself.

use std::borrow::Cow;

use tandem_json::{Dialect, Document, Member, Native, Number, Value, parse};

#[test]
fn a_string_is_borrowed_unless_it_has_escapes() {
    assert!(matches!(parse(r#""é""#), Ok(Value::String(Cow::Borrowed("é")))));
    let escaped = parse(r#""\"\\\/\b\f\n\r\t\u0000\u00E9\ud83d\ude00""#).unwrap();
    assert_eq!(escaped.as_str(), Some("\"\\/\u{8}\u{c}\n\r\t\0é😀"));
}

#[test]
fn numbers_convert_exactly_or_not_at_all() {
    let native = |text: &str| parse(text).unwrap().as_number().unwrap().to_native();
    assert_eq!(native("18446744073709551615"), Some(Native::U64(u64::MAX)));
    assert_eq!(native("18446744073709551616"), Some(Native::F64(2f64.powi(64))));
    assert_eq!(native("-9223372036854775808"), Some(Native::I64(i64::MIN)));
    assert_eq!(native("1E2"), Some(Native::F64(100.0)));
    assert_eq!(native("1e-999"), Some(Native::F64(0.0)));
    assert_eq!(native("1e400"), None);
    assert!(matches!(native("-0"), Some(Native::F64(zero)) if zero.is_sign_negative()));
    assert_eq!(parse("1.0").unwrap().as_i64(), None);
}

#[test]
fn floats_are_rounded_as_the_standard_library_rounds_them() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut texts: Vec<String> =
        ["-0.0", "18446744073709551616", "999999999999999999.9", "0.12345678e1"]
            .map(String::from)
            .into();
    for _ in 0..20_000 {
        let whole = rng.u64(..) >> rng.u32(..64);
        let fraction: String = (0..rng.usize(1..22)).map(|_| rng.digit(10)).collect();
        texts
            .push(format!("{whole}.{fraction}{}", rng.choice(["", "", "", "e5", "E-12"]).unwrap()));
        // Half way between two floats, and just to each side.
        let tie = rng.u64(1 << 52..1 << 53);
        texts.extend([".5", ".499", ".501"].map(|fraction| format!("-{tie}{fraction}")));
    }
    for text in texts {
        let ours = parse(&text).unwrap().as_f64().map(f64::to_bits);
        assert_eq!(ours, text.parse().ok().map(f64::to_bits), "{text}");
    }
}

#[test]
fn a_number_made_from_a_float_is_json() {
    for float in [0.1, -0.0, 1e21, 1e-7, f64::MAX, f64::MIN_POSITIVE] {
        let number = Number::from_f64(float).unwrap();
        assert_eq!(parse(number.as_str()).unwrap().as_f64(), Some(float));
    }
    assert_eq!(Number::from_f64(f64::NAN), None);
}

#[test]
fn equal_values_print_alike() {
    let distinct = ["1", "1.0", r#""1""#, "[1]", "[[1],2]", "[[1,2]]", r#"{"a":1}"#, r#"{"b":1}"#];
    for (one, other) in distinct.iter().flat_map(|one| distinct.map(|other| (*one, other))) {
        assert_eq!(parse(one) == parse(other), one == other, "{one} and {other}");
    }
}

#[test]
fn a_value_can_be_changed_and_outlive_its_source() {
    let value: Value<'static> = parse(&String::from(r#"{"a":[0.10],"a":2}"#)).unwrap().to_static();
    assert_eq!(value.get("a"), Some(&2.into()));
    let Value::Object(object) = value else { panic!("not an object") };
    let mut members: Vec<Member<'_>> = object.into();
    members.push(("b", true.into()).into());
    assert_eq!(Value::from(members).to_string(), r#"{"a":[0.10],"a":2,"b":true}"#);
}

#[test]
fn a_value_takes_three_words() {
    assert_eq!(size_of::<Value<'_>>(), 3 * size_of::<usize>());
}

#[test]
fn a_document_knows_where_its_values_are() {
    let text = r#"{"a": [-1, {"b": null},], /* c */ "d": "e"}"#;
    let document = Document::parse(text, Dialect::Jsonc).unwrap();
    let text_at = |pointer: &str| {
        let value = document.get(&pointer.parse().unwrap()).unwrap();
        &text[document.span_of(value).unwrap().range()]
    };
    let found = ["", "/a/0", "/a/1", "/a/1/b", "/d"].map(text_at);
    assert_eq!(found, [text, "-1", r#"{"b": null}"#, "null", r#""e""#]);
    assert_eq!(document.span_of(&Value::Null), None);
}

#[test]
fn both_grammars_pass_the_grammar_check() {
    use tandem_json::grammar;
    use tandem_parser::prelude::*;

    grammar::value().grammar().check().assert_clean();
    grammar::jsonc::value().grammar().check().assert_clean();
}

#[test]
fn jsonc_allows_nothing_but_comments_and_trailing_commas() {
    for text in ["[,]", "{,}", "[1,,]", "1,", "# c\n1", "['a']", "{a:1}", "1 /* open", "// c"] {
        assert!(Document::parse(text, Dialect::Jsonc).is_err(), "{text}");
    }
}

#[cfg(feature = "serde_json")]
#[test]
fn serde_json_values_convert_both_ways() {
    let text = r#"{"a":[1,-2,0.5,[],{"b":null}],"c":"\n","d":{"e":true,"f":18446744073709551615}}"#;
    let theirs: serde_json::Value = serde_json::from_str(text).unwrap();
    assert_eq!(serde_json::Value::try_from(parse(text).unwrap()).as_ref(), Ok(&theirs));
    assert_eq!(Value::from(theirs).to_string(), text);
    let refusal = serde_json::Value::try_from(parse("[1e400]").unwrap()).unwrap_err();
    assert_eq!(refusal.to_string(), "the number `1e400` is too large for an f64");
}

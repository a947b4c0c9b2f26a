//! tandem-json.

use tandem_json::*;
use tandem_parser::Combinator;

fn written(value: &Value<'_>, style: Style) -> String {
    let mut out = Vec::new();
    value.write(&mut out, style).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn values() {
    let value: Value<'static> = parse(r#"{"b": [1, null], "a": "x"}"#).unwrap().to_static();
    let (object, array): (&Object<'_>, &Array<'_>) =
        (value.as_object().unwrap(), value.get("b").unwrap().as_array().unwrap());
    assert_eq!(object.get("a").unwrap().as_str(), Some("x"));
    assert_eq!(
        (array[0].as_i64(), array[0].as_f64(), array[0].as_bool()),
        (Some(1), Some(1.0), None)
    );
    let Member { key, value: _ } = &object[0];
    assert!(key == "b" && array[1].is_null() && array[0].as_number().is_some());
    let sort = |value: &Value<'_>| match value {
        Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => 0,
        Value::Array(items) => items.into_iter().count(),
        Value::Object(members) => members.clone().into_iter().count(),
    };
    assert_eq!((sort(&value), sort(&Value::default())), (2, 0));

    let mut items: Array<'_> = [Value::from(true), 1.into(), "a".into()].into_iter().collect();
    items[2] = String::from("b").into();
    let members = Object::from(vec![Member::from(("k", Value::from(Vec::from(items))))]);
    assert_eq!(Value::from(Vec::from(members)).to_string(), r#"{"k":[true,1,"b"]}"#);
}

#[test]
fn numbers() {
    let number = Number::from(7u64);
    assert_eq!((number.as_str(), number.as_i64(), number.as_u64()), ("7", Some(7), Some(7)));
    let native = |number: Number<'_>| match number.to_native().unwrap() {
        Native::U64(it) => it as f64,
        Native::I64(it) => it as f64,
        Native::F64(it) => it,
    };
    assert_eq!((number.as_f64(), native(Number::from(-1i64))), (Some(7.0), -1.0));
    assert_eq!(Number::from_f64(0.5).map(native), Some(0.5));
}

#[test]
fn styles() {
    let value = parse(r#"{"b":1,"a":2}"#).unwrap();
    assert_eq!(written(&value, Style::compact().sort_keys(true)).trim_end(), r#"{"a":2,"b":1}"#);
    assert_eq!(written(&value, Style::spaces(2)), written(&value, Style::default()));
    assert!(written(&value, Style::tabs()).contains("\n\t\"b\": 1"));
}

#[test]
fn documents() {
    let document =
        Document::parse("{\"a\": [1], \"b\": 1, \"b\": 2 // two\n}", Dialect::Jsonc).unwrap();
    let pointer: Pointer = "/a/0".parse().unwrap();
    assert_eq!((pointer.segments().len(), pointer.to_string()), (2, "/a/0".to_owned()));
    let found: Result<&Value<'_>, Error> = document.get(&pointer);
    assert_eq!(document.span_of(found.unwrap()).unwrap().len(), 1);
    assert!(document.value().pointer(&pointer).is_some() && document.duplicate_keys().len() == 1);
    let mut out = Vec::new();
    document.write(&mut out, Style::default()).unwrap();
    assert!(String::from_utf8(out).unwrap().contains("// two"));
    assert!(document.into_value().as_object().is_some());
}

#[test]
fn mistakes() {
    let errors: Errors = parse("[1,]").unwrap_err();
    let recovered: Parsed<Value<'_>> = recover("[1 2]", Dialect::Json);
    assert!(errors.len() == 1 && recovered.value.is_some() && recovered.has_errors());
    let Fixed { text, changes, .. } = fix("[1,]").unwrap();
    assert_eq!((&*text, changes.len()), ("[1]", 1));
}

#[test]
fn the_grammar() {
    assert_eq!(grammar::value().parse(&lex("null")).value, Some(Value::Null));
    assert_eq!(grammar::object().parse(&lex("{}")).value, Some(Object::default()));
    assert_eq!(grammar::array().parse(&lex("[]")).value, Some(Array::default()));
    assert_eq!(grammar::member().parse(&lex(r#""a":1"#)).value.unwrap().key, "a");
    assert_eq!(grammar::number().parse(&lex("1")).value, Some(Number::from(1u64)));
    assert_eq!(grammar::string().parse(&lex(r#""a""#)).value.unwrap(), "a");
    assert!(!grammar::jsonc::value().parse(&lex("[1,]")).has_errors());
}

#[test]
fn serde() {
    let theirs = serde_json::Value::try_from(&parse("[1]").unwrap()).unwrap();
    assert_eq!(Value::from(&theirs), Value::from(theirs.clone()));
    let refused: Result<serde_json::Value, OutOfRange> = parse("1e999").unwrap().try_into();
    assert!(refused.is_err());
}

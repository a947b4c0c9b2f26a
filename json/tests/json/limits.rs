//! Deep and long input, on a small stack.

use std::thread;

use tandem_json::{Dialect, Document, Member, Style, Value, fix, parse};
use tandem_parser::Cause;

fn on_a_2_mib_stack(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn five_hundred_levels_parse_in_both_dialects() {
    on_a_2_mib_stack(|| {
        for (open, close) in [("[", "]"), (r#"{"a":"#, "}")] {
            let text = format!("{}0{}", open.repeat(500), close.repeat(500));
            for dialect in [Dialect::Json, Dialect::Jsonc] {
                assert_eq!(Document::parse(&text, dialect).unwrap().value().to_string(), text);
            }
            assert_eq!(parse(&text.replace('0', "0 0")).unwrap_err().len(), 1);
        }
    });
}

#[test]
fn deeper_nesting_gets_one_diagnostic() {
    on_a_2_mib_stack(|| {
        let balanced = "[".repeat(100_000) + &"]".repeat(100_000);
        for text in [balanced, "[".repeat(100_000), r#"{"a":"#.repeat(100_000)] {
            for errors in [&*parse(&text).unwrap_err(), &*fix(&text).unwrap_err()] {
                assert!(matches!(errors, [only] if matches!(only.cause(), Cause::TooDeep(_))));
            }
        }
    });
}

#[test]
fn no_operation_recurses_on_a_value_built_by_hand() {
    on_a_2_mib_stack(|| {
        let deep = (0..50_000).fold(Value::Null, |inner, _| {
            Value::from(vec![Value::from(vec![Member::from(("a", inner))])])
        });
        let text = format!("{}null{}", r#"[{"a":"#.repeat(50_000), "}]".repeat(50_000));
        let mut sorted = Vec::new();
        deep.write(&mut sorted, Style::compact().sort_keys(true)).unwrap();
        assert!(sorted == text.as_bytes() && format!("{deep:?}") == text);
        assert!(deep.clone() == deep.to_static());
        assert!(deep.pointer(&"/0/a".repeat(50_000).parse().unwrap()).unwrap().is_null());
    });
}

#[test]
fn a_million_items_parse() {
    on_a_2_mib_stack(|| {
        let text = format!("[{}0]", "0,".repeat(999_999));
        assert_eq!(parse(&text).unwrap().as_array().unwrap().len(), 1_000_000);
    });
}

//! Conversion to and from `serde_json::Value`.

use std::fmt;

use serde_json::Value as Serde;
use tandem_parser::quote;

use super::{Native, Number, Value};

/// A number that is too large for `serde_json`, such as `1e400`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutOfRange(String);

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the number {} is too large for an f64", self.0)
    }
}

impl std::error::Error for OutOfRange {}

/// Numbers are rounded to the nearest `f64`, and of duplicate keys the last one wins.
///
/// That is what `serde_json` reads from the same text if its feature `float_roundtrip` is on.
/// Without it, its own reading of a number may differ in the last bits.
///
/// ```
/// let value = tandem_json::parse(r#"{"a": [1, 2.50]}"#)?;
/// assert_eq!(serde_json::Value::try_from(&value)?, serde_json::json!({"a": [1, 2.5]}));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl TryFrom<&Value<'_>> for Serde {
    type Error = OutOfRange;

    fn try_from(value: &Value<'_>) -> Result<Serde, OutOfRange> {
        value.fold(|value, inside| {
            Ok(match value {
                Value::Null => Serde::Null,
                Value::Bool(truth) => Serde::Bool(*truth),
                Value::Number(number) => match number.to_native() {
                    Some(Native::U64(integer)) => integer.into(),
                    Some(Native::I64(integer)) => integer.into(),
                    Some(Native::F64(float)) => float.into(),
                    None => return Err(OutOfRange(quote(number.as_str()))),
                },
                Value::String(text) => Serde::String(text.to_string()),
                Value::Array(_) => Serde::Array(inside.collect()),
                Value::Object(members) => {
                    let keys = members.iter().map(|member| member.key.to_string());
                    Serde::Object(keys.zip(inside).collect())
                }
            })
        })
    }
}

impl TryFrom<Value<'_>> for Serde {
    type Error = OutOfRange;

    fn try_from(value: Value<'_>) -> Result<Serde, OutOfRange> {
        Serde::try_from(&value)
    }
}

/// Borrows the keys and the strings.
impl<'s> From<&'s Serde> for Value<'s> {
    fn from(root: &'s Serde) -> Value<'s> {
        // Each value is listed before those in it, so going backwards meets the leaves first.
        let mut listed: Vec<&Serde> = Vec::new();
        let mut unlisted = vec![root];
        while let Some(value) = unlisted.pop() {
            listed.push(value);
            match value {
                Serde::Array(items) => unlisted.extend(items),
                Serde::Object(members) => unlisted.extend(members.values()),
                _ => {}
            }
        }
        let mut built: Vec<Value<'s>> = Vec::new();
        for value in listed.into_iter().rev() {
            let converted = match value {
                Serde::Null => Value::Null,
                Serde::Bool(truth) => Value::Bool(*truth),
                Serde::Number(number) => Value::Number(Number::owned(number.to_string())),
                Serde::String(text) => text.as_str().into(),
                Serde::Array(items) => built.split_off(built.len() - items.len()).into(),
                Serde::Object(members) => {
                    let values = built.drain(built.len() - members.len()..);
                    Value::Object(members.keys().zip(values).collect())
                }
            };
            built.push(converted);
        }
        built.pop().unwrap_or_default()
    }
}

impl From<Serde> for Value<'static> {
    fn from(value: Serde) -> Value<'static> {
        Value::from(&value).to_static()
    }
}

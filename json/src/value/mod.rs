//! The tree.

mod containers;
mod float;
mod number;
#[cfg(feature = "serde_json")]
mod serde;
mod walk;

use std::borrow::Cow;
use std::convert::Infallible;

pub use containers::{Array, Member, Object};
pub use float::Native;
pub use number::Number;
#[cfg(feature = "serde_json")]
pub use serde::OutOfRange;
pub(crate) use walk::{Step, Walk};

/// A JSON value that borrows from its source.
///
/// It keeps what other trees lose: the order of keys, duplicate keys and the digits of numbers.
/// So two values are equal only if they print alike. No operation on a value recurses on its
/// depth. `{}` prints compact JSON, and `{:#}` indents it.
///
/// ```
/// let value = tandem_json::parse(r#"{"b": 0.100, "a": ["\u00e9"]}"#)?;
/// assert_eq!(value.get("b").and_then(|b| b.as_f64()), Some(0.1));
/// assert_eq!(value.to_string(), r#"{"b":0.100,"a":["é"]}"#);
/// # Ok::<(), tandem_json::Errors>(())
/// ```
#[derive(Default)]
pub enum Value<'s> {
    /// `null`.
    #[default]
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number, as it was written.
    Number(Number<'s>),
    /// A string, with its escapes resolved. It is borrowed if it had none.
    String(Cow<'s, str>),
    /// An array.
    Array(Array<'s>),
    /// An object.
    Object(Object<'s>),
}

impl<'s> Value<'s> {
    /// The value of `key`, if this is an object that has it. See [`Object::get`].
    pub fn get(&self, key: &str) -> Option<&Value<'s>> {
        self.as_object()?.get(key)
    }

    /// Whether this is `null`.
    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    /// The truth value, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Bool(truth) = self { Some(*truth) } else { None }
    }

    /// The number, if this is one.
    pub fn as_number(&self) -> Option<&Number<'s>> {
        if let Value::Number(number) = self { Some(number) } else { None }
    }

    /// The nearest `f64`, if this is a number in its range.
    pub fn as_f64(&self) -> Option<f64> {
        self.as_number()?.as_f64()
    }

    /// The integer, if this is a number that is written as one and fits.
    pub fn as_i64(&self) -> Option<i64> {
        self.as_number()?.as_i64()
    }

    /// The string, if this is one.
    pub fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = self { Some(text) } else { None }
    }

    /// The array, if this is one.
    pub fn as_array(&self) -> Option<&Array<'s>> {
        if let Value::Array(array) = self { Some(array) } else { None }
    }

    /// The object, if this is one.
    pub fn as_object(&self) -> Option<&Object<'s>> {
        if let Value::Object(object) = self { Some(object) } else { None }
    }

    /// A copy that no longer borrows from the source.
    pub fn to_static(&self) -> Value<'static> {
        self.copy(|text| Cow::Owned(text.to_string()), Number::to_static)
    }

    /// What messages call this sort of value.
    pub(crate) fn sort(&self) -> &'static str {
        match self {
            Value::Null => "`null`",
            Value::Bool(true) => "`true`",
            Value::Bool(false) => "`false`",
            Value::Number(_) => "a number",
            Value::String(_) => "a string",
            Value::Array(_) => "an array",
            Value::Object(_) => "an object",
        }
    }

    /// Whether this is an array or an object.
    #[inline]
    pub(crate) fn is_container(&self) -> bool {
        matches!(self, Value::Array(_) | Value::Object(_))
    }

    /// How many values lie directly inside this one.
    fn width(&self) -> usize {
        match self {
            Value::Array(items) => items.len(),
            Value::Object(members) => members.len(),
            _ => 0,
        }
    }

    fn copy<'t>(
        &self,
        copy_text: impl Fn(&Cow<'s, str>) -> Cow<'t, str>,
        copy_number: impl Fn(&Number<'s>) -> Number<'t>,
    ) -> Value<'t> {
        let Ok(copy) = self.fold(|value, inside| {
            Ok::<_, Infallible>(match value {
                Value::Null => Value::Null,
                Value::Bool(truth) => Value::Bool(*truth),
                Value::Number(number) => Value::Number(copy_number(number)),
                Value::String(text) => Value::String(copy_text(text)),
                Value::Array(_) => Value::Array(inside.collect()),
                Value::Object(members) => {
                    let keys = members.iter().map(|member| copy_text(&member.key));
                    Value::Object(keys.zip(inside).collect())
                }
            })
        });
        copy
    }

    /// Whether the two are equal, apart from the values inside them.
    fn looks_like(&self, other: &Value<'_>) -> bool {
        match (self, other) {
            (Value::Null, Value::Null) => true,
            (Value::Bool(ours), Value::Bool(theirs)) => ours == theirs,
            (Value::Number(ours), Value::Number(theirs)) => ours.as_str() == theirs.as_str(),
            (Value::String(ours), Value::String(theirs)) => ours == theirs,
            (Value::Array(ours), Value::Array(theirs)) => ours.len() == theirs.len(),
            (Value::Object(ours), Value::Object(theirs)) => ours.len() == theirs.len(),
            _ => false,
        }
    }
}

impl Clone for Value<'_> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Value::Null => Value::Null,
            Value::Bool(truth) => Value::Bool(*truth),
            _ => self.copy(Cow::clone, Number::clone),
        }
    }
}

impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        Walk::new(self).zip(Walk::new(other)).all(|steps| match steps {
            (Step::Enter(our_key, ours), Step::Enter(their_key, theirs)) => {
                our_key == their_key && ours.looks_like(theirs)
            }
            (Step::Leave(_), Step::Leave(_)) => true,
            _ => false,
        })
    }
}

impl Eq for Value<'_> {}

impl From<bool> for Value<'_> {
    fn from(truth: bool) -> Self {
        Value::Bool(truth)
    }
}

impl From<i64> for Value<'_> {
    fn from(integer: i64) -> Self {
        Value::Number(integer.into())
    }
}

impl<'s> From<&'s str> for Value<'s> {
    fn from(text: &'s str) -> Self {
        Value::String(Cow::Borrowed(text))
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Value::String(Cow::Owned(text))
    }
}

impl<'s> From<Vec<Value<'s>>> for Value<'s> {
    #[inline]
    fn from(items: Vec<Value<'s>>) -> Self {
        Value::Array(items.into())
    }
}

impl<'s> From<Vec<Member<'s>>> for Value<'s> {
    #[inline]
    fn from(members: Vec<Member<'s>>) -> Self {
        Value::Object(members.into())
    }
}

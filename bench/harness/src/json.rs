//! Hashes of JSON values that are equal for equal documents, whichever library holds them.

use crate::{hash_text, mix};

/// The hash of `null`.
pub const NULL: u64 = 2;

/// The hash of `true` or `false`.
pub fn boolean(value: bool) -> u64 {
    3 + u64::from(value)
}

/// The hash of a number, at single precision: serde_json's fast conversion may miss the last bit.
pub fn number(value: f64) -> u64 {
    mix(5, (value as f32).to_bits().into())
}

/// The hash of an array, from those of its items.
pub fn array(items: impl Iterator<Item = u64>) -> u64 {
    items.fold(6, mix)
}

/// The hash of an object, whatever the order of its members: serde_json sorts them.
pub fn object<'a>(members: impl Iterator<Item = (&'a str, u64)>) -> u64 {
    members.fold(7, |sum, (key, value)| sum.wrapping_add(mix(hash_text(key), value)))
}

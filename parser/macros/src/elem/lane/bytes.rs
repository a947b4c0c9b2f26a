//! Sets of ASCII bytes, as the bits of a `u128`.

use proc_macro2::TokenStream;
use quote::quote;

pub fn holds(set: u128, byte: u8) -> bool {
    set.unbounded_shr(byte.into()) & 1 == 1
}

pub fn members(mut set: u128) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte: Option<u8> = (set != 0).then(|| set.trailing_zeros() as u8);
        set &= set.wrapping_sub(1);
        byte
    })
}

/// The first and last byte of each run of a set, and of the bytes beyond ASCII if it has those.
pub fn ranges(set: u128, has_beyond: bool) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    let beyond = has_beyond.then_some((0x80, 0xFF));
    for (low, high) in members(set).map(|byte| (byte, byte)).chain(beyond) {
        match ranges.last_mut() {
            Some(last) if last.1 + 1 == low => last.1 = high,
            _ => ranges.push((low, high)),
        }
    }
    ranges
}

/// A `ByteSet` of the parser crate, by whichever of the set and its complement has fewer ranges.
pub fn constant(set: u128, has_beyond: bool) -> TokenStream {
    let (inside, outside) = (ranges(set, has_beyond), ranges(!set, !has_beyond));
    let is_inverted: bool = outside.len() < inside.len();
    let (lows, highs): (Vec<u8>, Vec<u8>) =
        if is_inverted { outside } else { inside }.into_iter().unzip();
    quote!(__private::ByteSet { ranges: &[#((#lows, #highs)),*], is_inverted: #is_inverted })
}

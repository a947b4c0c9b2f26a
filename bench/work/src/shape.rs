//! The value of an expression: a hash of its tree.
//!
//! It costs a few cycles and no allocation, so the parser is what gets timed, and it differs
//! whenever two parsers group the operands differently.

use bench_harness::mix;

/// The value of a number or a name.
#[inline]
pub fn leaf(text: &str) -> u64 {
    text.bytes().next().map_or(0, u64::from) + ((text.len() as u64) << 8)
}

/// The value of `-operand`.
#[inline]
pub fn negate(operand: u64) -> u64 {
    mix(operand, 1)
}

/// The value of `left operator right`, where `operator` is the token's kind as a number.
#[inline]
pub fn binary(left: u64, operator: u8, right: u64) -> u64 {
    mix(left, right.wrapping_add(operator.into()))
}

/// The value of a program after one more statement. An empty program has the value 0.
#[inline]
pub fn statement(program: u64, statement: u64) -> u64 {
    mix(program, statement)
}

//! Counting orders and choices.

use std::f64::consts::{E, TAU};
use std::ops::Range;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::{Context, Fault, Number, Outcome, Rational};

const NO_COUNT: &str = "this argument must be 0 or a positive integer";

pub(crate) fn factorial(x: &Number, cx: &mut Context) -> Outcome {
    let reason = "only 0 and the positive integers have a factorial";
    let count: u32 = factor_count(&natural(x, Fault::Domain(0, reason), cx)?)?;
    let bits: f64 = factorial_bits(count);
    cx.admit(bits)?;
    cx.spend_on_product(2 * bits as usize, 2 * bits as usize)?;
    Ok(Number::Exact(IBig::from(falling(&count.into(), 0..count)).into()))
}

/// The ways to put `k` of `n` things in a row.
pub(crate) fn perm(n: &Number, k: &Number, cx: &mut Context) -> Outcome {
    let Some((n, k)) = selection(n, k, cx)? else { return Ok(Number::ZERO) };
    let count: u32 = factor_count(&k)?;
    cx.admit(factorial_bits(count) + least_choice_bits(&n, count))?;
    pay_for_falling(&n, count, cx)?;
    admitted(falling(&n, 0..count), cx)
}

/// The ways to choose `k` of `n` things.
pub(crate) fn comb(n: &Number, k: &Number, cx: &mut Context) -> Outcome {
    let Some((n, k)) = selection(n, k, cx)? else { return Ok(Number::ZERO) };
    let count: u32 = factor_count(&(&n - &k).min(k))?;
    cx.admit(least_choice_bits(&n, count))?;
    // The two products, and a division that costs as much as both.
    (0..4).try_for_each(|_| pay_for_falling(&n, count, cx))?;
    admitted(falling(&n, 0..count) / falling(&count.into(), 0..count), cx)
}

/// The two counts, unless more are to be taken than there are.
fn selection(n: &Number, k: &Number, cx: &mut Context) -> Outcome<Option<(UBig, UBig)>> {
    let n: UBig = natural(n, Fault::Domain(0, NO_COUNT), cx)?;
    let k: UBig = natural(k, Fault::Domain(1, NO_COUNT), cx)?;
    Ok((k <= n).then_some((n, k)))
}

fn natural(x: &Number, otherwise: Fault, cx: &mut Context) -> Outcome<UBig> {
    x.to_integer(cx)?.and_then(|integer| integer.try_into().ok()).ok_or(otherwise)
}

fn factor_count(count: &UBig) -> Outcome<u32> {
    u32::try_from(count).map_err(|_| Fault::TooManyDigits)
}

/// Stirling's formula, which is a little low.
fn factorial_bits(count: u32) -> f64 {
    let n = f64::from(count.max(1));
    n * (n / E).log2() + (TAU * n).log2() / 2.0
}

/// There are at least `(n / k)^k` choices.
fn least_choice_bits(n: &UBig, k: u32) -> f64 {
    let n_log: f64 = Rational::from(IBig::from(n.clone())).term_logs().0;
    f64::from(k) * (n_log - f64::from(k.max(1)).log2())
}

fn pay_for_falling(n: &UBig, count: u32, cx: &mut Context) -> Outcome<()> {
    let bits: usize = n.bit_len().saturating_mul(2).saturating_mul(count as usize);
    cx.spend_on_product(bits, bits)
}

/// The product of `top - step` over the steps. It multiplies by halves, so that the big products
/// are of factors of like size.
fn falling(top: &UBig, steps: Range<u32>) -> UBig {
    if steps.len() <= 16 {
        return steps.fold(UBig::ONE, |product, step| product * (top - step));
    }
    let middle: u32 = steps.start.midpoint(steps.end);
    falling(top, steps.start..middle) * falling(top, middle..steps.end)
}

fn admitted(count: UBig, cx: &Context) -> Outcome {
    Rational::from(IBig::from(count)).admitted(cx).map(Number::Exact)
}

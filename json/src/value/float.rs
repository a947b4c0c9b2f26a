//! A quick and exact conversion of the usual number: up to 19 digits, with no exponent.
//!
//! The lexer has checked the syntax, so this does about a third of the work of `str::parse`.

/// The most digits that always fit a `u64`.
const MOST_DIGITS: usize = 19;

const POWERS_OF_TEN: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

/// For each count of `places` from 1, `2^scale / 10^places` and the `scale` that gives it 64 bits.
const RECIPROCALS: [(u64, u32); MOST_DIGITS] = {
    let mut table = [(0, 0); MOST_DIGITS];
    let mut places = 1;
    while places < MOST_DIGITS {
        let power = 10_u128.pow(places as u32);
        let scale = 64 + power.ilog2();
        table[places] = (((1 << scale) / power) as u64, scale);
        places += 1;
    }
    table
};

/// A number in the machine type that suits it best.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Native {
    /// An integer that is not negative.
    U64(u64),
    /// A negative integer.
    I64(i64),
    /// `-0`, a number with a fraction or an exponent, or an integer too large for the others.
    F64(f64),
}

/// A valid JSON number as an integer or the nearest `f64`, if it has the usual form.
#[inline(always)]
pub(super) fn convert_short(number: &str) -> Option<Native> {
    let number = number.as_bytes();
    let is_negative = number.first() == Some(&b'-');
    let unsigned = &number[usize::from(is_negative)..];
    if unsigned.len() > MOST_DIGITS + 1 {
        return None;
    }
    let (mut digits, mut rest) = (0_u64, unsigned);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        (digits, rest) = (digits.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')), after);
    }
    match rest {
        [b'.', fraction @ ..] => {
            let magnitude: f64 = divide(append(digits, fraction)?, fraction.len())?;
            Some(Native::F64(if is_negative { -magnitude } else { magnitude }))
        }
        [] if unsigned.len() > MOST_DIGITS => None,
        [] if !is_negative => Some(Native::U64(digits)),
        [] if digits != 0 => 0_i64.checked_sub_unsigned(digits).map(Native::I64),
        _ => None,
    }
}

/// `digits` followed by those of `text`, unless that has an exponent.
#[inline(always)]
fn append(mut digits: u64, text: &[u8]) -> Option<u64> {
    let (chunks, tail) = text.as_chunks::<8>();
    let Some(&last) = text.last_chunk::<8>() else {
        let push =
            |digits, byte: &u8| byte.is_ascii_digit().then(|| digits * 10 + u64::from(byte & 0xF));
        return tail.iter().try_fold(digits, push);
    };
    for &chunk in chunks {
        digits = digits * 100_000_000 + eight_digits(u64::from_le_bytes(chunk))?;
    }
    // The last eight bytes overlap the last chunk: what they share with it counts as zeros.
    let unread = !(u64::MAX >> (8 * tail.len()));
    Some(digits * POWERS_OF_TEN[tail.len()] + eight_digits(u64::from_le_bytes(last) & unread)?)
}

/// The value of eight digits, the first in the lowest byte, unless an `e` is among them.
#[inline]
fn eight_digits(bytes: u64) -> Option<u64> {
    const LETTER_BITS: u64 = 0x4040_4040_4040_4040;
    if bytes & LETTER_BITS != 0 {
        return None;
    }
    // Each step joins neighbours: digits to pairs, pairs to fours, fours to the whole.
    let ones = bytes & 0x0F0F_0F0F_0F0F_0F0F;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xFFFF_FFFF)
}

/// `digits / 10^places`, correctly rounded; none if it lies too near the middle of two floats.
#[inline(always)]
fn divide(digits: u64, places: usize) -> Option<f64> {
    if digits == 0 {
        return Some(0.0);
    }
    let (reciprocal, scale) = RECIPROCALS[places];
    let shift = digits.leading_zeros();
    // Both factors fill 64 bits. The reciprocal and the product are rounded down, so the true
    // quotient lies less than 2 above this; if both ends round alike, so does all between.
    let low = ((u128::from(digits << shift) * u128::from(reciprocal)) >> 66) as i64;
    let exponent = (f64::MAX_EXP - 1).cast_unsigned() + 66 - scale - shift;
    let power_of_two = f64::from_bits(u64::from(exponent) << (f64::MANTISSA_DIGITS - 1));
    (low as f64 == (low + 2) as f64).then_some(low as f64 * power_of_two)
}

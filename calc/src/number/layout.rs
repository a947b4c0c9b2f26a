//! Where the point and the exponent go among a number's digits.

use std::iter::repeat_n;

use super::significant::Significant;
use super::{Base, Context, Format, Notation, Outcome};

/// By default, a rounded number with more zeros than this after its point gets an exponent.
pub(super) const MAX_LEADING_ZEROS: i64 = 6;

/// Writes a size that was rounded. Unless nothing was lost, its last zeros are significant.
pub(super) fn write_significant(
    size: &Significant,
    format: Format,
    out: &mut String,
    cx: &mut Context,
) -> Outcome<()> {
    let start: usize = out.len();
    format.base.push_digits(&size.digits, out);
    if size.is_exact {
        out.truncate(start + out[start..].trim_end_matches('0').len().max(1));
    }
    let count = (out.len() - start) as i64;
    let exponent: Option<i64> = match format.notation {
        // No zero is made up before the point.
        Notation::Auto if (-MAX_LEADING_ZEROS - 1..count).contains(&size.exponent) => None,
        Notation::Plain => {
            let zeros: u64 = size.exponent.unsigned_abs();
            cx.admit(zeros as f64 * f64::from(format.base.radix()).log2())?;
            cx.spend(zeros)?;
            None
        }
        Notation::Auto | Notation::Scientific => Some(size.exponent),
        Notation::Engineering => Some(size.exponent - size.exponent.rem_euclid(3)),
    };
    let whole: i64 = size.exponent - exponent.unwrap_or(0) + 1;
    let places: i64 = format.places.map_or((count - whole).max(0), i64::from);
    // What is cut can only be zeros, where rounding 999.9 up has moved the point.
    out.extend(repeat_n('0', (whole + places - count).max(0) as usize));
    out.truncate(start + (whole + places) as usize);
    place_point(out, start, places as usize);
    if let Some(exponent) = exponent {
        let (mark, exponent) = match format.base {
            Base::Decimal => ('e', exponent),
            base => ('p', exponent * i64::from(base.radix().ilog2())),
        };
        out.push(mark);
        out.push_str(itoa::Buffer::new().format(exponent));
    }
    Ok(())
}

/// Puts a point before the last `places` of the digits that begin at `start`.
pub(super) fn place_point(out: &mut String, start: usize, places: usize) {
    let missing: usize = (places + 1).saturating_sub(out.len() - start);
    match missing {
        0 => {}
        1 => out.insert(start, '0'),
        _ => out.insert_str(start, &repeat_n('0', missing).collect::<String>()),
    }
    if places > 0 {
        out.insert(out.len() - places, '.');
    }
}

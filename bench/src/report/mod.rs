//! Figures as tables, as a chart, and on the manual's page.

mod chart;
mod page;
mod table;

use std::fmt;

pub use chart::Panel;
pub use page::{write_chart, write_machine, write_table};
pub use table::Table;

/// What is required of Tandem's time over another's.
#[derive(Clone, Copy)]
pub enum Bound {
    AtMost(f64),
    /// The same, said the other way round.
    TimesAsFast(f64),
}

impl Bound {
    /// A ratio of times in the words of its bound, marked if it misses.
    pub fn judge(bound: Option<Bound>, ratio: f64) -> String {
        match bound {
            None => format!("{ratio:.2}"),
            Some(Bound::AtMost(most)) => verdict(format!("{ratio:.2}"), ratio <= most),
            Some(Bound::TimesAsFast(least)) => {
                verdict(format!("{:.2}× as fast", 1.0 / ratio), 1.0 / ratio >= least)
            }
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bound::AtMost(most) => write!(f, "≤ {most}"),
            Bound::TimesAsFast(least) => write!(f, "≥ {least}× as fast"),
        }
    }
}

/// A figure, marked if it misses its requirement.
pub fn verdict(figure: String, is_met: bool) -> String {
    if is_met { figure } else { figure + table::MISSED }
}

/// Another's time over Tandem's, in bold where Tandem is the slower.
pub fn multiple(ratio: f64) -> String {
    match ratio {
        ..0.995 => format!("**{ratio:.2}**"),
        ..2.0 => format!("{ratio:.2}"),
        _ => format!("{ratio:.1}"),
    }
}

/// A time with three significant digits and a unit.
pub fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (size, unit) = units.into_iter().find(|unit| nanoseconds >= unit.0).unwrap_or((1.0, "ns"));
    let value = nanoseconds / size;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

//! The options that choose how answers are written, and the lines that change them later.

use std::num::NonZeroU32;

use clap::{ValueEnum, value_parser};
use tandem_calc::{Base, Format, Notation};
use tandem_parser::quote;

const MAX_DIGITS: u32 = 1_000_000;

/// The first words of the lines that change a setting.
pub const SETTINGS: [&str; 5] = ["base", "digits", "fraction", "notation", "places"];

#[derive(clap::Args)]
#[command(about = None, long_about = None)]
pub struct Options {
    /// Significant digits of a result that is rounded
    #[arg(long, value_name = "N", default_value_t = Format::default().digits.get())]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MAX_DIGITS)))]
    digits: u32,

    /// Write every result with this many digits after its point
    #[arg(long, value_name = "N", overrides_with = "digits")]
    #[arg(value_parser = value_parser!(u32).range(0..=i64::from(MAX_DIGITS)))]
    places: Option<u32>,

    /// Where the point goes; with any but `auto`, `--digits` rounds every result
    #[arg(long, default_value = "auto")]
    notation: NotationName,

    /// Write rational results as fractions
    #[arg(long)]
    fraction: bool,

    /// The base of the results
    #[arg(long, default_value = "10")]
    base: BaseName,
}

#[derive(ValueEnum, Clone, Copy)]
enum NotationName {
    Auto,
    Plain,
    #[value(alias = "sci")]
    Scientific,
    #[value(alias = "eng")]
    Engineering,
}

#[derive(ValueEnum, Clone, Copy)]
enum BaseName {
    #[value(name = "2")]
    Two,
    #[value(name = "8")]
    Eight,
    #[value(name = "10")]
    Ten,
    #[value(name = "16")]
    Sixteen,
}

impl Options {
    pub fn format(&self) -> Format {
        let mut format = Format::default();
        format.digits = NonZeroU32::new(self.digits).unwrap_or(format.digits);
        format.places = self.places;
        format.notation = self.notation.into();
        format.fraction = self.fraction;
        format.base = self.base.into();
        format
    }
}

/// The format with one of the [`SETTINGS`] changed, or what is wrong with the value.
pub fn changed(mut format: Format, setting: &str, value: &str) -> Result<Format, String> {
    let wrong = |wanted: &str| format!("`{setting}` takes {wanted}, not {}", quote(value));
    let count: Option<u32> = value.parse().ok().filter(|count| *count <= MAX_DIGITS);
    match (setting, value) {
        ("digits", _) => {
            let digits = count.and_then(NonZeroU32::new);
            format.digits = digits.ok_or_else(|| wrong(&format!("1 to {MAX_DIGITS}")))?;
            format.places = None;
        }
        ("places", "off") => format.places = None,
        ("places", _) => {
            format.places =
                Some(count.ok_or_else(|| wrong(&format!("0 to {MAX_DIGITS}, or `off`")))?);
        }
        ("notation", _) => {
            let name = NotationName::from_str(value, true);
            let wanted = "`auto`, `plain`, `scientific` or `engineering`";
            format.notation = name.map_err(|_| wrong(wanted))?.into();
        }
        ("base", _) => {
            format.base =
                BaseName::from_str(value, true).map_err(|_| wrong("2, 8, 10 or 16"))?.into();
        }
        (_, "on" | "off") => format.fraction = value == "on",
        _ => return Err(wrong("`on` or `off`")),
    }
    Ok(format)
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Notation {
        match name {
            NotationName::Auto => Notation::Auto,
            NotationName::Plain => Notation::Plain,
            NotationName::Scientific => Notation::Scientific,
            NotationName::Engineering => Notation::Engineering,
        }
    }
}

impl From<BaseName> for Base {
    fn from(name: BaseName) -> Base {
        match name {
            BaseName::Two => Base::Binary,
            BaseName::Eight => Base::Octal,
            BaseName::Ten => Base::Decimal,
            BaseName::Sixteen => Base::Hexadecimal,
        }
    }
}

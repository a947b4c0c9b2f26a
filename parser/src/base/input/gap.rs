//! What a grammar may ask of the space between two tokens.

use super::elem::Elem;

/// A demand on the space between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gap {
    /// There is none.
    Touching,
    /// It holds no line break.
    SameLine,
    /// It holds a line break, or the input ends.
    LineBreak,
}

impl Gap {
    pub(crate) fn description(self) -> &'static str {
        match self {
            Gap::Touching => "no space",
            Gap::SameLine => "more on the same line",
            Gap::LineBreak => "a line break",
        }
    }

    /// Whether the text between two tokens meets the demand.
    pub(crate) fn admits(self, between: &[u8]) -> bool {
        self.admits_among::<u8>(between)
    }

    /// The same, with the line breaks of a language's own tokens.
    #[inline]
    pub(crate) fn admits_among<E: Elem>(self, between: &[u8]) -> bool {
        let breaks = || E::has_line_break(between);
        match self {
            Gap::Touching => between.is_empty(),
            Gap::SameLine => !breaks(),
            Gap::LineBreak => breaks(),
        }
    }
}

//! How grave a message is.

#[derive(Clone, Copy, Debug)]
pub(crate) enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }

    /// The colours of a diagnostic's header.
    pub fn color(self) -> &'static str {
        match self {
            Severity::Error => "\x1b[1;38;5;9m",
            Severity::Warning => "\x1b[1;38;5;11m",
        }
    }
}

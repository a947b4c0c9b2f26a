//! Messages in the format asked for.

use tandem_parser::Error;
use tandem_parser::report::{Report, SourceFile, printable};

use crate::flags::MessageFormat;
use crate::json;
use crate::severity::Severity;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub format: MessageFormat,
    pub is_colored: bool,
}

impl Style {
    /// A message about a place.
    pub fn diagnostic(self, file: &SourceFile<'_>, error: &Error) -> String {
        let report = || Report::new(error, file).colored(self.is_colored);
        match self.format {
            MessageFormat::Human => format!("{}\n", report()),
            MessageFormat::Short => report().short().to_string(),
            MessageFormat::Json => json::diagnostic(file, error),
        }
    }

    /// A message without a place.
    pub fn remark(self, severity: Severity, message: &str) -> String {
        let (name, shown) = (severity.name(), printable(message));
        match self.format {
            MessageFormat::Json => json::remark(severity, message),
            _ if self.is_colored => {
                format!("{}{name}\x1b[0;1m: {shown}\x1b[0m\n", severity.color())
            }
            _ => format!("{name}: {shown}\n"),
        }
    }
}

//! Errors in tokens that come from several files.

use codespan_reporting::diagnostic::{Diagnostic, Label};

use super::{Report, SourceFile};
use crate::base::error::Error;
use crate::base::input::{Elem, Spliced};

impl<E: Elem, Origin: Copy> Spliced<E, Origin> {
    /// An error in these tokens as a diagnostic of codespan-reporting, each label in its own file.
    pub fn diagnostic(&self, error: &Error) -> Diagnostic<Origin> {
        let Diagnostic { severity, code, message, labels, notes } = error.to_diagnostic(());
        let located = labels.into_iter().map(|label| {
            let (&origin, span) = self.locate(label.range.into());
            Label::new(label.style, origin, span).with_message(label.message)
        });
        Diagnostic { severity, code, message, labels: located.collect(), notes }
    }
}

impl<'r, E: Elem> Spliced<E, &'r SourceFile<'r>> {
    /// The report of an error in these tokens, each label in its own file.
    pub fn report(&self, error: &Error) -> Report<'r> {
        let Diagnostic { severity, code, message, labels, notes } = self.diagnostic(error);
        let diagnostic = Diagnostic { severity, code, message, labels: Vec::new(), notes };
        let mut report =
            Report { diagnostic, files: Vec::new(), is_short: false, is_colored: false };
        for Label { style, file_id: file, range, message } in labels {
            let file_id = report.id_of(file);
            report.diagnostic.labels.push(Label { style, file_id, range, message });
        }
        report
    }
}

//! What the check reports.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::panic::Location;

use crate::base::report::printable;

/// A sort of mistake in a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flaw {
    /// The alternatives before one take all the input that it could match.
    Unreachable,
    /// The next token does not tell which way to go, and the first way commits.
    Conflict,
    /// Something that can match nothing is repeated without a bound.
    EmptyRepetition,
    /// A rule calls itself on every way through it.
    EndlessRule,
}

/// One mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its sort.
    pub flaw: Flaw,
    /// The rule that it is in, if it is in one.
    pub rule: Option<Cow<'static, str>>,
    /// Where that rule is written.
    pub location: Option<&'static Location<'static>>,
    /// What is wrong.
    pub message: String,
    /// A shortest input that meets the mistake. `…` stands for a part that cannot be spelled out.
    pub example: String,
    /// How to mend it.
    pub help: String,
}

/// All that [`Grammar::check`](crate::Grammar::check) found, as a slice. `Display` gives a report.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use = "call `assert_clean`, or look at the findings"]
pub struct Findings(pub(super) Vec<Finding>);

impl Findings {
    /// For a test.
    ///
    /// # Panics
    ///
    /// With the report, if there is a finding.
    #[track_caller]
    pub fn assert_clean(&self) {
        assert!(self.is_empty(), "the grammar has mistakes:\n\n{self}");
    }
}

impl Deref for Findings {
    type Target = [Finding];

    fn deref(&self) -> &[Finding] {
        &self.0
    }
}

impl IntoIterator for Findings {
    type Item = Finding;
    type IntoIter = std::vec::IntoIter<Finding>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'f> IntoIterator for &'f Findings {
    type Item = &'f Finding;
    type IntoIter = std::slice::Iter<'f, Finding>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(rule), Some(location)) = (&self.rule, self.location) {
            write!(f, "{location}: in `{}`: ", printable(rule))?;
        }
        let example = if self.example.is_empty() { "(the empty input)" } else { &self.example };
        writeln!(f, "{}", printable(&self.message))?;
        write!(f, "  example: {}\n  help: {}", printable(example), self.help)
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|finding| writeln!(f, "{finding}"))
    }
}

//! Finding a grammar's mistakes before any input does.

mod decisions;
mod endless;
mod examples;
mod finding;
mod leads;
mod plain;
mod samples;
mod shadows;

pub use finding::{Finding, Findings, Flaw};

use crate::grammar::{Grammar, NodeId};
use examples::Examples;
use plain::Plain;

impl Grammar {
    /// Looks for alternatives that cannot be reached, LL(1) conflicts, repetitions of something
    /// that can be empty, and rules that cannot finish.
    ///
    /// ```
    /// use tandem_parser::{Flaw, prelude::*};
    ///
    /// choice(("<=", "<")).grammar().check().assert_clean();
    ///
    /// let findings = choice(("<", "<=")).grammar().check();
    /// assert_eq!((findings[0].flaw, &*findings[0].example), (Flaw::Unreachable, "<="));
    /// ```
    #[doc(alias = "lint")]
    pub fn check(&self) -> Findings {
        let plain = Plain::of(self);
        let examples = Examples::of(self, &plain);
        let mut checker = Checker { grammar: self, plain: &plain, examples, findings: Vec::new() };
        checker.find_endless_rules();
        checker.find_empty_repetitions();
        checker.find_bad_decisions();
        checker.findings.sort_by_key(|finding| finding.location);
        Findings(checker.findings)
    }
}

struct Checker<'g> {
    grammar: &'g Grammar,
    plain: &'g Plain,
    examples: Examples<'g>,
    findings: Vec<Finding>,
}

impl Checker<'_> {
    fn report(&mut self, at: NodeId, flaw: Flaw, message: String, example: String, help: &str) {
        let rule = self.plain.owner(at).map(|owner| self.grammar.rule(owner));
        let (rule, location) = rule.map(|rule| (rule.name.clone(), rule.location)).unzip();
        // A rule with arguments is described once for each use, and may fail alike in all.
        let is_known =
            |it: &Finding| (&it.rule, it.location, &it.message) == (&rule, location, &message);
        if !self.findings.iter().any(is_known) {
            self.findings.push(Finding {
                flaw,
                rule,
                location,
                message,
                example,
                help: help.into(),
            });
        }
    }
}

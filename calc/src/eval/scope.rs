//! What the user has defined.

use std::collections::BTreeMap;
use std::sync::Arc;

use tandem_parser::Span;

use super::builtins;
use crate::number::Number;
use crate::syntax::tree::Expr;

/// The name of the last answer.
pub(super) const ANSWER: &str = "ans";

/// Variables and functions have a namespace each. A function looks names up when it is called.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    pub answer: Option<Number>,
    /// Counts the sources that have been run, to tell which spans lie in the present one.
    pub source_number: u64,
    variables: BTreeMap<Box<str>, Number>,
    pub(super) functions: BTreeMap<Box<str>, Arc<Function>>,
}

pub(super) struct Function {
    /// Each parameter's place among the arguments.
    pub parameters: BTreeMap<Box<str>, usize>,
    pub body: Expr,
    /// The definition, as it was written at `offset` in its source.
    pub text: Box<str>,
    pub offset: usize,
    pub source_number: u64,
}

impl Function {
    /// The text under a span of the source that defined the function.
    pub fn text_at(&self, span: Span) -> &str {
        &self.text[span.start() - self.offset..span.end() - self.offset]
    }
}

impl Scope {
    pub(super) fn variable(&self, name: &str) -> Option<&Number> {
        if name == ANSWER { self.answer.as_ref() } else { self.variables.get(name) }
    }

    pub(super) fn set_variable(&mut self, name: &str, value: Number) {
        match self.variables.get_mut(name) {
            Some(known) => *known = value,
            None => drop(self.variables.insert(name.into(), value)),
        }
    }

    /// The names of all values, built in or not.
    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        let answer: Option<&str> = self.answer.as_ref().map(|_| ANSWER);
        let constants = builtins::constants().map(|constant| constant.0);
        let constants = constants.filter(|name| !self.variables.contains_key(*name));
        self.variables.keys().map(|name| &**name).chain(constants).chain(answer)
    }

    /// The names of all functions, built in or not.
    pub fn function_names(&self) -> impl Iterator<Item = &str> {
        let built_in = builtins::functions().map(|function| function.name);
        let built_in = built_in.filter(|name| !self.functions.contains_key(*name));
        self.functions.keys().map(|name| &**name).chain(built_in)
    }
}

//! The actions of random grammars, shared by the real parsers and the interpreters.

use tandem_parser::{Application, State};

/// The state of a random grammar. With `()`, an update leaves nothing to roll back.
pub trait Tally: State + Copy + Default + PartialEq + std::fmt::Debug + 'static {
    /// Counts one update, and gives the count.
    fn bump(&mut self) -> u32;
}

impl Tally for () {
    fn bump(&mut self) -> u32 {
        0
    }
}

impl Tally for u32 {
    fn bump(&mut self) -> u32 {
        *self += 1;
        *self
    }
}

/// An arbitrary test that two values in three pass.
pub(super) fn passes(value: &str) -> bool {
    value.bytes().map(usize::from).sum::<usize>() % 3 != 0
}

pub(super) fn updated(value: &str, state: &mut impl Tally) -> Option<String> {
    let count = state.bump();
    (count % 4 != 3).then(|| format!("{value}#{count}"))
}

pub(super) fn joined(parts: &[String]) -> String {
    format!("({})", parts.join(" "))
}

pub(super) fn listed(items: &[String]) -> String {
    format!("[{}]", items.join(","))
}

pub(super) fn chosen(index: usize, value: &str) -> String {
    format!("{index}:{value}")
}

pub(super) fn maybe(value: Option<String>) -> String {
    value.map_or("-".into(), |value| format!("+{value}"))
}

pub(super) fn applied(application: Application<String, String>) -> String {
    match application {
        Application::Prefix(symbol, operand) => format!("<{symbol}^{operand}>"),
        Application::Postfix(operand, symbol) => format!("<{operand}${symbol}>"),
        Application::Infix(left, symbol, right) => format!("<{left}~{symbol}~{right}>"),
    }
}

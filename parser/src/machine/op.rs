//! The machine's instructions.

use super::symbols::Symbol;
use crate::base::input::Gap;
use crate::grammar::{KindSet, Terminal};

pub(crate) type OpId = u32;

/// Repetition, operators and left recursion all become loops of `Then` and `Either`. Where an op
/// cannot be exact it accepts more than the parser does, so the machine finds no false error.
pub(crate) enum Op {
    Empty,
    Fail,
    End,
    Gap(Gap),
    /// With its symbol, if it is a contextual keyword.
    Token(Box<Terminal>, Option<Symbol>),
    Then(OpId, OpId),
    /// Committed choice.
    Either(Vec<OpId>),
    /// What may be taken back, so that the machine must follow the other ways too.
    Tentative(OpId),
    /// Succeeds if the next token is among these kinds, or if it is not.
    Lookahead(KindSet, bool),
    /// Lookahead that the machine cannot decide.
    Unsure,
    /// What the machine cannot follow: the kinds that it starts with, and whether it may be empty.
    Opaque(KindSet, bool),
    /// The end of a match whose value an action may refuse. The machine lets it pass.
    Verdict,
    /// A rule's body.
    Call(OpId),
    /// The rest of a list that may have any length. It waits on the stack under each item.
    More(OpId),
    /// A closer. While it waits on the stack, its opener is open.
    Close(OpId),
}

//! What a description needs of a regular expression.

use std::borrow::Cow;
use std::fmt::Debug;

/// A set of texts that is matched as one piece, such as a regular expression.
pub trait Matcher: Debug + Send + Sync {
    /// What messages call it.
    fn name(&self) -> Cow<'static, str>;

    /// The length of the match at the start of `bytes`.
    fn match_len(&self, bytes: &mut dyn Iterator<Item = u8>) -> Option<usize>;

    /// Whether a match that is not empty may start with `byte`.
    fn may_start_with(&self, byte: u8) -> bool;

    /// Whether a match may be empty.
    fn is_nullable(&self) -> bool;

    /// A short text that matches.
    fn example(&self) -> Option<&str>;
}

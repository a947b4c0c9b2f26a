//! Reading tokens that are being repaired, at the cost of a place's surroundings.
//!
//! The parser cannot resume in the middle of its input. It can read an input from which the
//! finished items of lists have been cut, and that is short. The machine says which they are.

pub(super) mod reader;
pub(super) mod store;
pub(super) mod stream;
pub(super) mod subject;
pub(super) mod track;
pub(super) mod trail;
pub(super) mod typed;
pub(super) mod view;

//! How likely a repair is.
//!
//! A cost is the natural logarithm of one over a likelihood, so costs add, and a repair that costs
//! 2.3 more is ten times less likely. It has three parts: the price of the slip that it undoes, how
//! well its tokens suit the file's habits, and how well its brackets suit the indentation.

pub(super) mod habits;
pub(super) mod margins;
pub(super) mod prices;
pub(super) mod spelling;

pub(super) type Cost = f32;

//! What logos makes of an enum's attributes, worked out here as it does there.

mod attributes;
mod dfa;
mod nfa;
mod overshoot;

pub use attributes::{Definition, Pattern};
pub use dfa::Dfa;
pub use nfa::Nfa;
pub use overshoot::Overshoot;

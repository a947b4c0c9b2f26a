//! What the protocol's specification fixes: messages, positions and capabilities.

mod capabilities;
mod params;
mod rpc;
mod text;

pub use capabilities::Client;
pub use params::Params;
pub use rpc::{Failure, Incoming, notification, response};
pub use text::{Change, Encoding, Position, Text};

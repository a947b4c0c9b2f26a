//! Laws, classic cases and properties, all through the public API.

mod agreement;
mod recovery;

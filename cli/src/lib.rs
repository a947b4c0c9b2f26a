//! What the commands built on Tandem share.

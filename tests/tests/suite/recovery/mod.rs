//! Recovery on grammars that hold no code for it.

mod blocks;
mod gaps;
mod layout;
mod opaque;

use tandem_tests::invariants::repaired_text as repaired;

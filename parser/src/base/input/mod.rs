//! What a parser reads.

mod again;
mod convert;
mod course;
mod cut_off;
mod elem;
mod gap;
mod lane;
mod lex_error;
mod spliced;
mod stretch;
mod tokens;
mod trial;
mod view;
mod writing;

pub(crate) use again::Rereading;
pub use again::TokenEdit;
pub use course::Course;
pub use elem::{EachToken, Elem, Source};
pub use gap::Gap;
pub use lane::{ByteSet, Runs, Scan, WordTables};
pub use lex_error::{LexError, LexFault};
pub use spliced::Spliced;
pub(crate) use tokens::Aside;
pub use tokens::{Invalid, Scanner, Tokens, Trivia};
pub use trial::{Trial, example_of, stand_in};
pub use view::Input;
pub(crate) use view::{is_parked, park, unpark};
pub use writing::Writing;

//! Names and keywords.

use std::borrow::Cow;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::scan::{Reader, Scan, Scanned};
use crate::base::error::quote;
use crate::engine::cursor::{Cursor, Failed, Step};
use crate::engine::shape::{Shape, Visitor};
use crate::engine::state::State;
use crate::engine::traits::Run;
use crate::front::Combinator;

/// A name: a letter or `_`, then letters, digits and `_`, in any script (Unicode's XID classes).
///
/// ```
/// use tandem_parser::{prelude::*, text::identifier};
///
/// assert_eq!(identifier().parse("größe_2").value, Some("größe_2"));
/// assert!(identifier().filter("a name", |name| *name != "if").parse("if").has_errors());
/// ```
#[doc(alias = "ident")]
#[inline]
pub fn identifier() -> Identifier {
    Identifier
}

/// See [`identifier`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Identifier;

impl Scan for Identifier {
    const NAME: &str = "an identifier";
    const EXAMPLE: &str = "x";

    #[inline]
    fn may_start_with(first: char) -> bool {
        first == '_' || is_xid_start(first)
    }

    #[inline]
    fn length(text: &mut Reader<impl Iterator<Item = char>>) -> Option<usize> {
        text.one(Self::may_start_with).then(|| text.all(is_xid_continue)).map(|_| text.taken)
    }
}

composed!([] Identifier => &'s str, |self| Scanned(*self));

/// A keyword: `text`, where it is not the start of a longer [`identifier`].
///
/// ```
/// use tandem_parser::{prelude::*, text::word};
///
/// assert!(word("if").parse_prefix("if(").value.is_some());
/// assert_eq!(word("if").parse("iffy").errors[0].to_string(), "expected `if`, found `i`");
/// ```
#[doc(alias = "reserved")]
#[inline]
pub fn word(text: &'static str) -> Word {
    Word(text)
}

/// See [`word`].
#[derive(Clone, Copy, Debug)]
pub struct Word(&'static str);

impl<'s> Combinator<'s> for Word {
    type Elem = char;
    type Output = &'s str;
}

impl<'s, S: State> Run<'s, S> for Word {
    #[inline]
    fn run<const PLANNED: bool, const TREE: bool>(
        &self,
        cx: &mut Cursor<'s, '_, char, S>,
    ) -> Step<&'s str> {
        let start = cx.position;
        let text = self.0.run::<PLANNED, TREE>(cx)?;
        if cx.peek().is_some_and(is_xid_continue) {
            cx.position = start;
            return Err(Failed);
        }
        Ok(text)
    }

    fn shape(&self, visitor: &mut dyn Visitor<'s, char, S>) -> Step<()> {
        let description: Cow<'static, str> = quote(self.0).into();
        visitor.visit(Shape::Guard(&self.0, &|cx| self.skip::<false>(cx), Some(&description)))
    }
}

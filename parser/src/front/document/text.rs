//! A source that can be edited.

use std::marker::PhantomData;

use crate::base::error::{Cause, Error};
use crate::base::input::Source;
use crate::base::span::{MAX_SOURCE_LEN, Span};

/// A string is kept as one, so that no edit has to check all of it for UTF-8.
pub(super) struct Text<T: ?Sized>(Owned, PhantomData<fn(&T)>);

enum Owned {
    String(String),
    Bytes(Vec<u8>),
}

/// What some edits come to: `inserted` bytes stand where `replaced` was before the first.
#[derive(Clone, Copy)]
pub(super) struct Replacement {
    pub replaced: Span,
    pub inserted: usize,
}

impl<T: Source + ?Sized> Text<T> {
    pub fn new(text: &T) -> Self {
        let takes_any_bytes = T::from_bytes(&[0xFF]).is_some();
        let bytes: &[u8] = text.bytes();
        let owned = match takes_any_bytes {
            true => Owned::Bytes(bytes.to_vec()),
            false => Owned::String(String::from_utf8_lossy(bytes).into_owned()),
        };
        Text(owned, PhantomData)
    }

    pub fn get(&self) -> &T {
        match &self.0 {
            Owned::String(string) => T::from_text(string),
            Owned::Bytes(bytes) => T::from_bytes(bytes).unwrap_or(T::from_text("")),
        }
    }

    pub fn replace(&mut self, span: Span, text: &T) -> Result<Replacement, Error> {
        let (length, new): (usize, &[u8]) = (self.get().bytes().len(), text.bytes());
        if span.end() > length {
            let message = format!("the edit at {span:?} goes past the text's end, at {length}");
            return Err(Error::new(message).at(Span::empty(length)));
        }
        if self.get().get_part(span).is_none() {
            return Err(Error::new(format!("the edit at {span:?} splits a character")).at(span));
        }
        if (length - span.len()).saturating_add(new.len()) > MAX_SOURCE_LEN {
            return Err(Error::from(Cause::TooLarge).at(span));
        }
        // Left to itself, a buffer would double at the first keystroke.
        let room = |capacity: usize| {
            if capacity - length < new.len() { new.len() + length / 16 } else { 0 }
        };
        match &mut self.0 {
            Owned::String(it) => {
                it.reserve_exact(room(it.capacity()));
                it.replace_range(span.range(), &String::from_utf8_lossy(new));
            }
            Owned::Bytes(it) => {
                it.reserve_exact(room(it.capacity()));
                it.splice(span.range(), new.iter().copied());
            }
        }
        Ok(Replacement { replaced: span, inserted: new.len() })
    }
}

impl Replacement {
    /// Where the inserted bytes are.
    pub fn span(self) -> Span {
        Span::new(self.replaced.start(), self.replaced.start() + self.inserted)
    }

    pub fn shift(self) -> isize {
        self.inserted.wrapping_sub(self.replaced.len()).cast_signed()
    }

    /// One that covers this and `next`, which was made after it.
    pub fn then(self, next: Replacement) -> Replacement {
        let between: Span = self.span().join(next.replaced);
        Replacement {
            replaced: Span::new(between.start(), between.end().wrapping_sub_signed(self.shift())),
            inserted: between.len().wrapping_add_signed(next.shift()),
        }
    }
}

//! A list that is being filled.
//!
//! Most lists are short, so one allocates only when it is finished or long, and a short one gets a
//! block of its own size. No item's address is handed to a function, which would keep it out of
//! registers.

use std::mem::{self, ManuallyDrop};

const FEW: usize = 4;

pub(super) struct Growing<T> {
    /// The items, until there are more than fit here.
    few: [ManuallyDrop<Option<T>>; FEW],
    /// How many of `few` were filled.
    count: usize,
    many: ManuallyDrop<Vec<T>>,
}

impl<T> Growing<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        // A repeated constant would be copied in full, where this writes four tags.
        let few = [
            ManuallyDrop::new(None),
            ManuallyDrop::new(None),
            ManuallyDrop::new(None),
            ManuallyDrop::new(None),
        ];
        Growing { few, count: 0, many: ManuallyDrop::new(Vec::new()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T) {
        let item: ManuallyDrop<T> = ManuallyDrop::new(item);
        if self.count < FEW {
            self.few[self.count] = ManuallyDrop::new(Some(ManuallyDrop::into_inner(item)));
            self.count += 1;
            return;
        }
        // A loop, so that the optimiser can see that the push below never grows the list.
        while self.many.is_empty() || self.many.len() == self.many.capacity() {
            self.grow();
        }
        self.many.push(ManuallyDrop::into_inner(item));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(&mut self) -> Vec<T> {
        match mem::take(&mut self.count) {
            0 => Vec::new(),
            count if self.many.is_empty() => self.take_few(count).into_vec(),
            _ => mem::take(&mut self.many),
        }
    }

    #[inline(never)]
    fn grow(&mut self) {
        if self.many.is_empty() {
            *self.many = Vec::with_capacity(2 * FEW);
            self.many.extend(self.few.iter_mut().map(taken));
        }
        self.many.reserve(1);
    }

    /// Unlike a `Vec`, a box comes back in registers.
    #[inline(never)]
    fn take_few(&mut self, count: usize) -> Box<[T]> {
        let [a, b, c, d] = &mut self.few;
        match count {
            1 => Box::new([taken(a)]),
            2 => Box::new([taken(a), taken(b)]),
            3 => Box::new([taken(a), taken(b), taken(c)]),
            _ => Box::new([taken(a), taken(b), taken(c), taken(d)]),
        }
    }

    #[cold]
    #[inline(never)]
    fn discard(&mut self) {
        self.few.iter_mut().for_each(|slot| **slot = None);
        *self.many = Vec::new();
    }
}

#[inline(always)]
fn taken<T>(slot: &mut ManuallyDrop<Option<T>>) -> T {
    slot.take().expect("each slot is filled before it is counted")
}

impl<T> Drop for Growing<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.count != 0 {
            self.discard();
        }
    }
}

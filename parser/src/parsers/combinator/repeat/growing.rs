//! A `Vec` that stays in registers while it is filled.
//!
//! `Vec` hands its address, and that of a pushed item, to the functions that grow and drop it. Both
//! then live in memory, and copying them out just after a narrow write stalls the processor. Here
//! those functions take the list by value.

use std::mem::{self, ManuallyDrop};

pub(super) struct Growing<T>(ManuallyDrop<Vec<T>>);

impl<T> Growing<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new() -> Self {
        Growing(ManuallyDrop::new(Vec::new()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T) {
        let item: ManuallyDrop<T> = ManuallyDrop::new(item);
        // A loop, so that the optimiser can see that the push below never grows the list.
        while self.0.len() == self.0.capacity() {
            self.0 = ManuallyDrop::new(grown(mem::take(&mut self.0)));
        }
        self.0.push(ManuallyDrop::into_inner(item));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self) -> Vec<T> {
        mem::take(&mut ManuallyDrop::new(self).0)
    }
}

impl<T> Drop for Growing<T> {
    #[inline(always)]
    fn drop(&mut self) {
        discard::<T>(mem::take(&mut self.0));
    }
}

/// Most lists are short, and allocating outright is cheaper than growing from nothing.
#[inline(never)]
fn grown<T>(mut items: Vec<T>) -> Vec<T> {
    if items.is_empty() && size_of::<T>() <= 1024 {
        return Vec::with_capacity(4);
    }
    items.reserve(1);
    items
}

#[cold]
#[inline(never)]
fn discard<T>(_: Vec<T>) {}

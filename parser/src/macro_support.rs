//! What the macros' expansions name. None of it is public API.

use std::marker::PhantomData;

/// Finds a payload's default, if it has one: method lookup prefers [`HasDefault`].
pub struct Payload<T>(PhantomData<T>);

impl<T> Payload<T> {
    pub const NEW: Self = Payload(PhantomData);
}

pub trait HasDefault<T> {
    fn default_payload(&self) -> Option<T>;
}

impl<T: Default> HasDefault<T> for Payload<T> {
    fn default_payload(&self) -> Option<T> {
        Some(T::default())
    }
}

pub trait LacksDefault<T> {
    fn default_payload(&self) -> Option<T> {
        None
    }
}

impl<T> LacksDefault<T> for &Payload<T> {}

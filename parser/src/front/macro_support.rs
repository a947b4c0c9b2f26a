//! What the macros' expansions name. None of it is public API.

use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::marker::PhantomData;

pub use crate::base::input::{
    ByteSet, Course, EachToken, LexError, LexFault, Runs, Scan, Scanner, Trial, WordTables,
    Writing, example_of, stand_in,
};
pub use crate::engine::instances::{Instances, pack};
pub use crate::engine::rule_info::{RuleInfo, RuleKey};
pub use crate::engine::shape::{Shape, Visitor};
pub use crate::engine::traits::Run;
pub use crate::parsers::rule::{Named, Rule, SelfCall};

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

/// Finds a key for a rule's arguments, if they can give one: method lookup prefers [`HasKey`].
pub struct Arguments<'a, A>(pub &'a A, pub &'static str);

pub trait HasKey {
    fn key(&self) -> Option<RuleKey>;
}

impl<A: Debug + Hash> HasKey for Arguments<'_, A> {
    fn key(&self) -> Option<RuleKey> {
        let tuple = format!("{:?}", self.0);
        let arguments = tuple[1..tuple.len() - 1].trim_end_matches(',').to_owned();
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(self.0);
        Some(RuleKey { type_name: self.1, arguments, hash })
    }
}

pub trait LacksKey {
    fn key(&self) -> Option<RuleKey> {
        None
    }
}

impl<A> LacksKey for &Arguments<'_, A> {}

/// Packs a rule's arguments and constants, if they are flags: method lookup prefers [`AreFlags`].
pub struct Flags<'a, A, C>(pub &'a (&'a A, C));

pub trait AreFlags {
    fn pack(&self, size: usize) -> Option<u64>;
}

impl<A: Copy + Hash, C: Hash> AreFlags for Flags<'_, A, C> {
    #[inline(always)]
    fn pack(&self, size: usize) -> Option<u64> {
        pack(self.0, size)
    }
}

pub trait AreNoFlags {
    #[inline(always)]
    fn pack(&self, _size: usize) -> Option<u64> {
        None
    }
}

impl<A, C> AreNoFlags for &Flags<'_, A, C> {}

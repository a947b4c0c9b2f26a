//! Arrays and objects: slices of the exact size, whose drop does not overflow the stack.

use std::borrow::Cow;
use std::cell::Cell;
use std::mem;
use std::ops::{Deref, DerefMut};

use super::Value;

/// How deep a drop recurses, which is fastest, before it goes on in a loop.
const MOST_DROP_DEPTH: usize = 48;

thread_local! {
    /// How many containers this thread is in the middle of dropping.
    static DROP_DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// The items of an array. It derefs to a slice, and converts to and from a `Vec`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array<'s>(Box<[Value<'s>]>);

/// The members of an object in source order, duplicate keys included.
///
/// It derefs to a slice, and converts to and from a `Vec`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Object<'s>(Box<[Member<'s>]>);

/// A key and its value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Member<'s> {
    /// The key, with its escapes resolved.
    pub key: Cow<'s, str>,
    /// The value.
    pub value: Value<'s>,
}

impl<'s> Object<'s> {
    /// The value of `key`, by linear search. Of duplicates it takes the last, as JavaScript does.
    pub fn get(&self, key: &str) -> Option<&Value<'s>> {
        self.iter().rfind(|member| member.key == key).map(|member| &member.value)
    }
}

impl<'s, K: Into<Cow<'s, str>>> From<(K, Value<'s>)> for Member<'s> {
    #[inline]
    fn from((key, value): (K, Value<'s>)) -> Self {
        Member { key: key.into(), value }
    }
}

macro_rules! container {
    ($container:ident of $entry:ident) => {
        impl<'s> Deref for $container<'s> {
            type Target = [$entry<'s>];

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl DerefMut for $container<'_> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s> From<Vec<$entry<'s>>> for $container<'s> {
            #[inline]
            fn from(entries: Vec<$entry<'s>>) -> Self {
                $container(entries.into_boxed_slice())
            }
        }

        impl<'s> From<$container<'s>> for Vec<$entry<'s>> {
            #[inline]
            fn from(mut container: $container<'s>) -> Self {
                mem::take(&mut container.0).into_vec()
            }
        }

        impl<'s, T: Into<$entry<'s>>> FromIterator<T> for $container<'s> {
            #[inline]
            fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> Self {
                $container(entries.into_iter().map(T::into).collect())
            }
        }

        impl<'s> IntoIterator for $container<'s> {
            type Item = $entry<'s>;
            type IntoIter = std::vec::IntoIter<$entry<'s>>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                Vec::from(self).into_iter()
            }
        }

        impl<'v, 's> IntoIterator for &'v $container<'s> {
            type Item = &'v $entry<'s>;
            type IntoIter = std::slice::Iter<'v, $entry<'s>>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }
    };
}
container!(Array of Value);
container!(Object of Member);

impl Drop for Array<'_> {
    #[inline]
    fn drop(&mut self) {
        drop_entries(mem::take(&mut self.0), owns_nothing, |item| item);
    }
}

impl Drop for Object<'_> {
    #[inline]
    fn drop(&mut self) {
        let is_plain =
            |it: &Member<'_>| matches!(it.key, Cow::Borrowed(_)) && owns_nothing(&it.value);
        drop_entries(mem::take(&mut self.0), is_plain, |member| member.value);
    }
}

#[inline]
fn owns_nothing(value: &Value<'_>) -> bool {
    match value {
        Value::Null | Value::Bool(_) | Value::String(Cow::Borrowed(_)) => true,
        Value::Number(number) => number.is_borrowed(),
        _ => false,
    }
}

/// Most entries own no memory, and to see so is quicker than a call to their drop code.
#[inline]
fn drop_entries<'s, T: Default>(
    mut entries: Box<[T]>,
    is_plain: impl Fn(&T) -> bool,
    into_value: impl Fn(T) -> Value<'s>,
) {
    let depth = DROP_DEPTH.get();
    if depth < MOST_DROP_DEPTH {
        DROP_DEPTH.set(depth + 1);
        for entry in entries.iter_mut().filter(|entry| !is_plain(entry)) {
            *entry = T::default();
        }
        entries.into_iter().for_each(mem::forget);
        DROP_DEPTH.set(depth);
    } else if !entries.is_empty() {
        drop_in_a_loop(entries.into_iter().map(into_value).collect());
    }
}

#[cold]
fn drop_in_a_loop(mut values: Vec<Value<'_>>) {
    while let Some(value) = values.pop() {
        match value {
            Value::Array(items) => values.extend(items),
            Value::Object(members) => values.extend(members.into_iter().map(|member| member.value)),
            _ => {}
        }
    }
}

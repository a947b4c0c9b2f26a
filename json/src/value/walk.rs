//! The one way to visit a tree. It keeps its stack on the heap.

use std::{slice, vec};

use super::{Member, Value};

/// What a [`Walk`] comes to.
#[derive(Clone, Copy)]
pub(crate) enum Step<'v, 's> {
    /// The start of any value, with its key if it is in an object.
    Enter(Option<&'v str>, &'v Value<'s>),
    /// The end of an array or an object.
    Leave(&'v Value<'s>),
}

/// The steps through a tree, in the order of its text.
pub(crate) struct Walk<'v, 's> {
    root: Option<&'v Value<'s>>,
    open: Vec<(&'v Value<'s>, Unvisited<'v, 's>)>,
    sort_keys: bool,
}

enum Unvisited<'v, 's> {
    Items(slice::Iter<'v, Value<'s>>),
    Members(slice::Iter<'v, Member<'s>>),
    Sorted(vec::IntoIter<&'v Member<'s>>),
}

impl<'v, 's> Walk<'v, 's> {
    pub fn new(root: &'v Value<'s>) -> Self {
        Walk { root: Some(root), open: Vec::new(), sort_keys: false }
    }

    /// Visits members in the order of their keys' code points. Duplicates keep their order.
    pub fn sort_keys(self, sort_keys: bool) -> Self {
        Walk { sort_keys, ..self }
    }

    #[inline]
    fn enter(&mut self, key: Option<&'v str>, value: &'v Value<'s>) -> Step<'v, 's> {
        match value {
            Value::Array(items) => self.open.push((value, Unvisited::Items(items.iter()))),
            Value::Object(members) if self.sort_keys => self.open.push((value, sorted(members))),
            Value::Object(members) => self.open.push((value, Unvisited::Members(members.iter()))),
            _ => {}
        }
        Step::Enter(key, value)
    }
}

fn sorted<'v, 's>(members: &'v [Member<'s>]) -> Unvisited<'v, 's> {
    let mut members: Vec<&Member<'s>> = members.iter().collect();
    members.sort_by_key(|member| &member.key);
    Unvisited::Sorted(members.into_iter())
}

impl<'v, 's> Iterator for Walk<'v, 's> {
    type Item = Step<'v, 's>;

    #[inline]
    fn next(&mut self) -> Option<Step<'v, 's>> {
        let keyed = |member: &'v Member<'s>| (Some(&*member.key), &member.value);
        let next = match self.open.last_mut() {
            Some((_, Unvisited::Items(items))) => items.next().map(|item| (None, item)),
            Some((_, Unvisited::Members(members))) => members.next().map(keyed),
            Some((_, Unvisited::Sorted(members))) => members.next().map(keyed),
            None => self.root.take().map(|root| (None, root)),
        };
        match next {
            Some((key, value)) => Some(self.enter(key, value)),
            None => self.open.pop().map(|(container, _)| Step::Leave(container)),
        }
    }
}

impl<'s> Value<'s> {
    /// Builds a result from the leaves up: `build` gets each value and the results of those in it.
    pub(super) fn fold<T: Default, E>(
        &self,
        mut build: impl FnMut(&Value<'s>, vec::Drain<'_, T>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut results: Vec<T> = Vec::new();
        for step in Walk::new(self) {
            match step {
                Step::Enter(_, value) if value.is_container() => {}
                Step::Enter(_, value) | Step::Leave(value) => {
                    let result = build(value, results.drain(results.len() - value.width()..))?;
                    results.push(result);
                }
            }
        }
        Ok(results.pop().unwrap_or_default())
    }
}

//! Warnings about keys that stand twice in one object.

use std::collections::HashMap;

use tandem_parser::{Error, Span, quote};

use super::Document;
use crate::place::identity;
use crate::value::{Member, Step, Value, Walk};

/// The most duplicates that get a warning of their own.
const WARNING_LIMIT: usize = 100;

impl<'s> Document<'s> {
    /// A warning for each key that its object already has, with both places labelled.
    ///
    /// After 100 of them, one last warning counts the rest.
    pub fn duplicate_keys(&self) -> Vec<Error> {
        let firsts = first_of_each_duplicate(&self.value);
        if firsts.is_empty() {
            return Vec::new();
        }
        let mut keys: HashMap<usize, Span> =
            firsts.values().map(|&first| (first, Span::default())).collect();
        let mut warnings = Vec::new();
        for place in self.places() {
            let Step::Enter(Some(key), value) = place.step else { continue };
            let here = place.first_token();
            if let Some(first) = keys.get_mut(&identity(value)) {
                *first = here;
            } else if let Some(first) = firsts.get(&identity(value)) {
                if warnings.len() == WARNING_LIMIT {
                    let left = firsts.len() - WARNING_LIMIT;
                    let message = format!("more duplicate keys are not shown: {left} from here on");
                    warnings.push(Error::warning(message).at(here));
                    break;
                }
                warnings.push(duplicate(key, keys[first], here));
            }
        }
        warnings
    }
}

fn duplicate(key: &str, first: Span, again: Span) -> Error {
    Error::warning(format!("duplicate key {}", quote(key)))
        .at(again)
        .with_label(first, "first here")
        .with_label(again, "again here")
        .with_help("both are kept, but most programs read only the last")
}

/// Maps the value of each repeated key to the value that the key had first, by [identity].
fn first_of_each_duplicate(root: &Value<'_>) -> HashMap<usize, usize> {
    let mut firsts = HashMap::new();
    let mut sorted: Vec<&Member<'_>> = Vec::new();
    for step in Walk::new(root) {
        let Step::Leave(Value::Object(members)) = step else { continue };
        if !may_repeat(members) {
            continue;
        }
        sorted.clear();
        sorted.extend(members);
        sorted.sort_by_key(|member| (member.key.len(), &member.key));
        for same in sorted.chunk_by(|one, other| one.key == other.key) {
            let first = identity(&same[0].value);
            firsts.extend(same[1..].iter().map(|again| (identity(&again.value), first)));
        }
    }
    firsts
}

/// A quick test that clears most objects: keys that differ in length or at an end are not equal.
fn may_repeat(members: &[Member<'_>]) -> bool {
    let mut seen = [0_u64; 32];
    members.iter().any(|Member { key, .. }| {
        let byte = |index: usize| usize::from(key.as_bytes().get(index).copied().unwrap_or(0));
        let len = key.len();
        let hash = ((len * 31 + byte(0)) * 31 + byte(len / 2)) * 31 + byte(len.wrapping_sub(1));
        let (word, bit) = (&mut seen[hash / 64 % 32], 1 << (hash % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    })
}

//! A long list of expected things, in few words.

use super::{Expected, Found};

/// A longer list is summed up.
const MOST_LISTED: usize = 6;

/// What a message lists of `expected`: all, or the most telling and then a count of the rest.
pub(super) fn listed(expected: &[Expected]) -> Vec<String> {
    let mut names: Vec<String> = expected.iter().map(Expected::to_string).collect();
    // Several kinds may share a name, such as the forms of a number.
    names.dedup();
    if names.len() <= MOST_LISTED {
        return names;
    }
    let mut by_sort: Vec<usize> = (0..names.len()).collect();
    by_sort.sort_by_key(|&index| Sort::of(&names[index]));
    // A sort is named whole or not at all, so that no keyword seems likelier than the others.
    let sort_at = |rank: usize| Sort::of(&names[by_sort[rank]]);
    let whole = (1..MOST_LISTED).rfind(|&count| sort_at(count - 1) != sort_at(count));
    let count = whole.unwrap_or(MOST_LISTED - 1);
    let summary = summary((count..names.len()).map(sort_at).collect(), whole.is_none());
    by_sort[..count].sort_unstable();
    by_sort[..count].iter().map(|&index| names[index].clone()).chain([summary]).collect()
}

fn summary(rest: Vec<Sort>, continues_a_sort: bool) -> String {
    let is_all = |sorts: &[Sort]| rest.iter().all(|sort| sorts.contains(sort));
    let things = if continues_a_sort {
        "others"
    } else if is_all(&[Sort::Keyword]) {
        "keywords"
    } else if is_all(&[Sort::Sign]) {
        "other signs"
    } else if is_all(&[Sort::Keyword, Sort::Sign]) {
        "keywords and signs"
    } else {
        "others"
    };
    format!("one of {} {things}", rest.len())
}

/// The more telling first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sort {
    /// What stands for many things: `a number`, `an operator`.
    Described,
    /// What ends or separates, and so is most often the thing forgotten.
    Closer,
    End,
    Keyword,
    Sign,
}

impl Sort {
    fn of(name: &str) -> Sort {
        match name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')) {
            None if name == Found::End.to_string() => Sort::End,
            None => Sort::Described,
            Some(text) if text.contains('`') && text.len() > 1 => Sort::Described,
            Some("," | ";" | ")" | "]" | "}") => Sort::Closer,
            Some(text) if text.len() > 1 && text.starts_with(char::is_alphabetic) => Sort::Keyword,
            Some(_) => Sort::Sign,
        }
    }
}

//! Seeded edits. Each series leaves the text as it found it.

use std::ops::Range;

use fastrand::Rng;

/// Half of these can stand in a name or a number; the others open, close or join something.
const KEYS: &str = "aeinorst_x01 \n(){}[]\"'=,.-";
const LONGEST_LINE: usize = 100;

pub struct Edit<'a> {
    pub range: Range<usize>,
    pub text: &'a str,
}

impl Edit<'_> {
    pub fn is_keystroke(&self) -> bool {
        self.range.len() + self.text.len() == 1
    }
}

/// Deletes a random line and types it again, key by key, until there are `count` edits.
pub fn retyped_lines(text: &str, count: usize) -> Vec<Edit<'_>> {
    let (mut random, mut edits): (Rng, Vec<Edit<'_>>) = (Rng::with_seed(1), Vec::new());
    while edits.len() < count {
        let before: &str = &text[..text.floor_char_boundary(random.usize(..text.len()))];
        let rest: &str = text[before.rfind('\n').unwrap_or(0)..].trim_start();
        let (start, line) = (text.len() - rest.len(), rest.lines().next().unwrap_or_default());
        if line.is_ascii() && line.len() <= LONGEST_LINE {
            edits.push(Edit { range: start..start + line.len(), text: "" });
            let key = |at: usize| Edit { range: at..at, text: &text[at..=at] };
            edits.extend((start..start + line.len()).map(key));
        }
    }
    edits
}

/// Adds or deletes one character anywhere and undoes that, until there are `count` edits.
pub fn scattered_keys(text: &str, count: usize) -> Vec<Edit<'_>> {
    let (mut random, mut edits): (Rng, Vec<Edit<'_>>) = (Rng::with_seed(2), Vec::new());
    while edits.len() < count {
        let (at, key): (usize, usize) = (random.usize(..text.len()), random.usize(..KEYS.len()));
        let Some(old) = text.get(at..=at) else { continue };
        let (add, delete) =
            (|text| Edit { range: at..at, text }, Edit { range: at..at + 1, text: "" });
        edits.extend(if random.bool() {
            [add(&KEYS[key..=key]), delete]
        } else {
            [delete, add(old)]
        });
    }
    edits
}

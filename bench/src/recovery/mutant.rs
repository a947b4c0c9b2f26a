//! Valid files with seeded mistakes.

use std::ops::Range;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::corpus::{Language, Original};
use crate::inputs;
use crate::options::Options;

/// The fewest tokens between two mistakes that count as far apart.
const FAR_APART: usize = 100;
/// After so many tries per mutant, the corpus is taken to be too small.
const MOST_TRIES: usize = 200;

/// A file that the language's judge refuses.
pub struct Mutant<'a> {
    pub original: &'a Original,
    /// In source order. The judge refuses each one alone, too.
    pub mistakes: Vec<Mistake>,
    pub text: String,
    pub path: PathBuf,
}

/// One token deleted, inserted or replaced.
pub struct Mistake {
    token: usize,
    /// The bytes of the original that give way.
    pub range: Range<usize>,
    replacement: String,
    pub description: String,
}

/// Mutants with so many mistakes each, saved as files.
pub fn generate<'a>(
    language: Language,
    originals: &'a [Original],
    mistakes_each: usize,
    options: &Options,
) -> Result<Vec<Mutant<'a>>> {
    let mut random = Rng::with_seed(bench_harness::mix(options.seed, mistakes_each as u64));
    let mut mutants = Vec::new();
    let mut tries = 0;
    while mutants.len() < options.mutants {
        tries += 1;
        ensure!(tries <= MOST_TRIES * options.mutants, "the files are too small for such mutants");
        let original = &originals[random.usize(..originals.len())];
        let mut mistakes: Vec<Mistake> =
            (0..mistakes_each).map(|_| Mistake::random(original, &mut random)).collect();
        mistakes.sort_by_key(|mistake| mistake.token);
        if mistakes.windows(2).any(|pair| pair[1].token - pair[0].token < FAR_APART) {
            continue;
        }
        let text = apply(original, &mistakes);
        let mut is_refused = !language.accepts(&text)?;
        for alone in mistakes.chunks(1).filter(|_| mistakes_each > 1) {
            is_refused = is_refused && !language.accepts(&apply(original, alone))?;
        }
        if is_refused {
            let name = format!("mutants/{mistakes_each}-{}.{}", mutants.len(), language.name());
            mutants.push(Mutant { original, mistakes, path: inputs::save(&name, &text)?, text });
        }
    }
    Ok(mutants)
}

impl Mistake {
    /// A new token is drawn from the same file, so that kinds come at their natural frequency.
    fn random(original: &Original, random: &mut Rng) -> Mistake {
        let Original { text, tokens, .. } = original;
        let token = random.usize(..tokens.len());
        let place = tokens[token].clone();
        let (old, new) =
            (&text[place.clone()], &text[tokens[random.usize(..tokens.len())].clone()]);
        let (range, new, description) = match random.u8(..3) {
            0 => (place, "", format!("deleted {old:?}")),
            1 => (place.start..place.start, new, format!("inserted {new:?} before {old:?}")),
            _ => (place, new, format!("replaced {old:?} by {new:?}")),
        };
        // Spaces keep tokens from merging, and are left out where they would change indentation.
        let touches_before = !text[..range.start].ends_with(char::is_whitespace);
        let before = if touches_before { " " } else { "" };
        let after = if new.is_empty() { "" } else { " " };
        Mistake { token, range, replacement: format!("{before}{new}{after}"), description }
    }
}

fn apply(original: &Original, mistakes: &[Mistake]) -> String {
    let mut text = original.text.clone();
    for mistake in mistakes.iter().rev() {
        text.replace_range(mistake.range.clone(), &mistake.replacement);
    }
    text
}

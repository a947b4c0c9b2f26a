//! What recovery says about each mistake.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::AddAssign;

use anyhow::Result;
use fastrand::Rng;
use tandem_parser::{Edit, Error};

use crate::Options;
use crate::languages::{LANGUAGES, Language};
use crate::mistakes::{Change, File, MISTAKES, Make, TOKEN_MUTANT};

/// A kind of mistake that is an error in fewer tries than one in this many does not apply.
const MOST_TRIES: usize = 8;

/// Counts of mistakes.
#[derive(Clone, Copy, Default)]
struct Score {
    made: usize,
    /// With one diagnostic and a tree.
    alone: usize,
    /// Whose first repair gives the original tokens.
    restored: usize,
    /// Whose first diagnostic, or a label of it, lies within a line.
    located: usize,
    advised: usize,
    well_advised: usize,
}

impl AddAssign for Score {
    fn add_assign(&mut self, other: Score) {
        self.made += other.made;
        self.alone += other.alone;
        self.restored += other.restored;
        self.located += other.located;
        self.advised += other.advised;
        self.well_advised += other.well_advised;
    }
}

/// A table's title, and its part and whole.
type Measure = (&'static str, fn(&Score) -> (usize, usize));

const MEASURES: [Measure; 5] = [
    ("one diagnostic and a tree", |it| (it.alone, it.made)),
    ("the first repair restores the tokens", |it| (it.restored, it.made)),
    ("a label within a line", |it| (it.located, it.made)),
    ("advice is given", |it| (it.advised, it.made)),
    ("the advice is the true repair", |it| (it.well_advised, it.advised)),
];

pub fn run(options: &Options) -> Result<()> {
    let languages: Vec<&Language> =
        LANGUAGES.iter().filter(|it| options.selects(it.name)).collect();
    let mut rows: Vec<(&str, Vec<Score>)> = MISTAKES.iter().map(|it| (it.0, Vec::new())).collect();
    let mut human = vec![Score::default(); languages.len()];
    for (language, human) in languages.iter().zip(&mut human) {
        let texts: Vec<String> = language.files(options.corpus.as_deref())?;
        eprintln!("{}: {} files", language.name, texts.len());
        for (&(kind, make), (_, row)) in MISTAKES.iter().zip(&mut rows) {
            let is_chosen: bool = options.kind.as_ref().is_none_or(|part| kind.contains(part));
            let score = if is_chosen {
                score(language, &texts, kind, make, options)
            } else {
                Score::default()
            };
            row.push(score);
            *human += if kind == TOKEN_MUTANT { Score::default() } else { score };
        }
    }
    rows.push(("all human mistakes", human));
    for (title, measure) in MEASURES {
        let names: String = languages.iter().map(|it| format!(" {} |", it.name)).collect();
        println!("\n| {title}, % |{names}\n| --- |{}", " ---: |".repeat(languages.len()));
        for (kind, scores) in rows.iter().filter(|(_, scores)| scores.iter().any(|it| it.made > 0))
        {
            let cell = |score: &Score| match measure(score) {
                (_, 0) => " |".to_owned(),
                (part, whole) => format!(" {:.1} |", 100.0 * part as f64 / whole as f64),
            };
            println!("| {kind} |{}", scores.iter().map(cell).collect::<String>());
        }
    }
    Ok(())
}

fn score(
    language: &Language,
    texts: &[String],
    kind: &str,
    make: Make,
    options: &Options,
) -> Score {
    let seed: u64 = BuildHasherDefault::<DefaultHasher>::new().hash_one((options.seed, kind));
    let (mut random, mut score) = (Rng::with_seed(seed), Score::default());
    let wanted: usize = options.count * if kind == TOKEN_MUTANT { 3 } else { 1 };
    for _ in 0..MOST_TRIES * wanted {
        let text: &str = &texts[random.usize(..texts.len())];
        let Some(change) = make(&File::new(text, (language.tokens)(text)), &mut random) else {
            continue;
        };
        let mut broken: String = text.to_owned();
        broken.replace_range(change.0.clone(), &change.1);
        if !(language.is_valid)(&broken) {
            score += judge(language, text, &broken, &change, options);
        }
        if score.made == wanted {
            break;
        }
    }
    if score.made * MOST_TRIES < wanted { Score::default() } else { score }
}

fn judge(
    language: &Language,
    text: &str,
    broken: &str,
    change: &Change,
    options: &Options,
) -> Score {
    let checked = (language.check)(broken);
    let Some(first) = checked.errors.first() else { return Score { made: 1, ..Score::default() } };
    let words = |text: &str| -> Vec<(usize, String)> {
        let word =
            |(kind, place): crate::languages::Token| (kind, text[place].to_ascii_lowercase());
        (language.tokens)(text).into_iter().map(word).collect()
    };
    let is_restored: bool = words(&edited(broken, first.repair())) == words(text);
    let line = |offset: usize| broken[..offset].lines().filter(|it| !it.trim().is_empty()).count();
    let labels = first.to_diagnostic(()).labels;
    let is_located =
        labels.iter().any(|it| line(it.range.start).abs_diff(line(change.0.start)) <= 1);
    let score = Score {
        made: 1,
        alone: usize::from(checked.errors.len() == 1 && checked.value.is_some()),
        restored: is_restored.into(),
        located: is_located.into(),
        advised: usize::from(!first.advice().is_empty()),
        well_advised: usize::from(!first.advice().is_empty() && is_restored),
    };
    let fails = |&(title, measure): &Measure| {
        let (part, whole) = measure(&score);
        part < whole && options.failures.as_ref().is_some_and(|it| title.contains(it))
    };
    if MEASURES.iter().any(fails) {
        list(language, text, broken, change, &checked.errors);
    }
    score
}

fn edited(text: &str, edits: &[Edit]) -> String {
    let mut text: String = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

fn list(language: &Language, text: &str, broken: &str, (place, new): &Change, errors: &[Error]) {
    let marked = |text: &str, start: usize, end: usize, new: &str| {
        let (before, after) = (&text[..start], &text[end..]);
        let head: &str = before.rsplit('\n').next().unwrap_or_default().trim_start();
        let (line, tail) =
            (before.matches('\n').count() + 1, after.lines().next().unwrap_or_default());
        format!("{line}: {head:.100}«{:.40}→{new:.40}»{tail:.50}", &text[start..end])
            .replace('\n', "⏎")
    };
    println!("{} {}", language.name, marked(text, place.start, place.end, new));
    for error in errors.iter().take(3) {
        let line: usize = broken[..error.span().start()].matches('\n').count() + 1;
        println!("    {line}: {:.60}", error.to_string());
        for Edit { span, text, .. } in error.repair() {
            let word: &str = if error.advice().is_empty() { "guess" } else { "advice" };
            println!("      {word} {}", marked(broken, span.start(), span.end(), text));
        }
    }
}

//! How well parsers recover from seeded mistakes in real files.

mod corpus;
mod mutant;
mod scan;

use std::collections::HashMap;
use std::path::{Path, absolute};

use anyhow::{Context, Result, ensure};
use bench_harness::Findings;

use crate::options::Options;
use crate::report::{Table, verdict};
use crate::worker::{Process, Profile, Worker};
use corpus::{Language, Original};
use mutant::Mutant;

/// How one parser did on one language's mutants. Shares are percentages.
struct Score {
    exactly_one: f64,
    unnoticed: f64,
    exactly_two: f64,
    with_tree: f64,
    tokens_kept: f64,
    median_slowdown: f64,
    slowdown_of_slowest_percent: f64,
}

enum Required {
    AtLeast(f64),
    AtMost(f64),
    Nothing,
}

/// The label, the unit, the figure and the requirement of a row.
type Measure = (&'static str, &'static str, fn(&Score) -> f64, Required);

const MEASURES: [Measure; 7] = [
    ("one mistake: exactly one diagnostic", "%", |it| it.exactly_one, Required::AtLeast(97.0)),
    ("one mistake: not noticed", "%", |it| it.unnoticed, Required::Nothing),
    ("two mistakes: exactly two", "%", |it| it.exactly_two, Required::AtLeast(85.0)),
    ("a tree comes back", "%", |it| it.with_tree, Required::AtLeast(100.0)),
    ("tokens outside error nodes", "%", |it| it.tokens_kept, Required::AtLeast(99.0)),
    ("time against the valid file: median", "×", |it| it.median_slowdown, Required::AtMost(20.0)),
    ("the same: 99th percentile", "×", |it| it.slowdown_of_slowest_percent, Required::Nothing),
];

const CONTESTANTS: [(Language, Worker, &str); 4] = [
    (Language::Lua, Worker::Languages, "tandem"),
    (Language::Lua, Worker::Peers, "tree-sitter"),
    (Language::Lua, Worker::Peers, "full_moon"),
    (Language::Json, Worker::Languages, "tandem"),
];

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let mut columns: Vec<(String, Worker, Score)> = Vec::new();
    for language in [Language::Lua, Language::Json] {
        let row = format!("recovery/{}", language.name());
        if !options.selects(&row) {
            continue;
        }
        eprintln!("{row}");
        let originals = language.originals(options)?;
        let single = mutant::generate(language, &originals, 1, options)?;
        let double = mutant::generate(language, &originals, 2, options)?;
        for (_, worker, name) in CONTESTANTS.into_iter().filter(|it| it.0 == language) {
            if options.peers || !worker.is_peer() {
                let command = worker.command(Profile::Release)?;
                let contestant = format!("{}-mutants/{name}", language.name());
                let mut examiner = Examiner {
                    process: Process::start(command, &contestant, &[])?,
                    language,
                    is_peer: worker.is_peer(),
                    lists_failures: options.failures && !worker.is_peer(),
                };
                let score = examiner.score(&originals, &single, &double)?;
                columns.push((format!("{}: {name}", language.name()), worker, score));
            }
        }
    }
    Ok(if columns.is_empty() { Vec::new() } else { vec![table(&columns)] })
}

fn table(columns: &[(String, Worker, Score)]) -> Table {
    let names = columns.iter().map(|(name, ..)| name.as_str());
    let mut table =
        Table::new("recovery", &["", "required"].into_iter().chain(names).collect::<Vec<_>>());
    for (label, unit, figure, required) in MEASURES {
        let (wording, allowed) = match required {
            Required::AtLeast(least) => (format!("≥ {least}{unit}"), least..=f64::INFINITY),
            Required::AtMost(most) => (format!("≤ {most}{unit}"), 0.0..=most),
            Required::Nothing => (String::new(), 0.0..=f64::INFINITY),
        };
        let cells = columns.iter().map(|(_, worker, score)| {
            let figure = figure(score);
            let decimals = if unit == "%" { 2 } else { 1 };
            verdict(
                format!("{figure:.decimals$}{unit}"),
                worker.is_peer() || allowed.contains(&figure),
            )
        });
        table.push([label.to_owned(), wording].into_iter().chain(cells));
    }
    table
}

/// One parser, being shown files.
struct Examiner {
    process: Process,
    language: Language,
    is_peer: bool,
    lists_failures: bool,
}

impl Examiner {
    fn score(
        &mut self,
        originals: &[Original],
        single: &[Mutant],
        double: &[Mutant],
    ) -> Result<Score> {
        let mut valid_times: HashMap<&Path, f64> = HashMap::new();
        for Original { path, .. } in originals {
            let (time, Findings { diagnostics, .. }) = self.examine(path)?;
            let is_fine = self.is_peer || diagnostics.is_empty();
            ensure!(is_fine, "Tandem refuses the valid {}: {diagnostics:?}", path.display());
            valid_times.insert(path, time);
        }

        let (mut exact, mut unnoticed, mut trees, mut tokens, mut lost) = ([0, 0], 0, 0, 0, 0);
        let mut slowdowns = Vec::new();
        for mutant in single.iter().chain(double) {
            let (time, findings) = self.examine(&mutant.path)?;
            let (mistakes, reported) = (mutant.mistakes.len(), findings.diagnostics.len());
            exact[mistakes - 1] += usize::from(reported == mistakes);
            trees += usize::from(findings.has_tree);
            if mistakes == 1 {
                unnoticed += usize::from(reported == 0);
                slowdowns.push(time / valid_times[&*mutant.original.path]);
            }
            for token in self.language.tokens(&mutant.text) {
                let is_lost = findings.lost.iter().any(|range| range.contains(&token.start));
                tokens += 1;
                lost += usize::from(is_lost || !findings.has_tree);
            }
            if self.lists_failures && (reported != mistakes || !findings.has_tree) {
                list(mutant, &findings)?;
            }
        }
        slowdowns.sort_by(f64::total_cmp);
        let percent = |part: usize, whole: usize| 100.0 * part as f64 / whole as f64;
        Ok(Score {
            exactly_one: percent(exact[0], single.len()),
            unnoticed: percent(unnoticed, single.len()),
            exactly_two: percent(exact[1], double.len()),
            with_tree: percent(trees, single.len() + double.len()),
            tokens_kept: percent(tokens - lost, tokens),
            median_slowdown: slowdowns[slowdowns.len() / 2],
            slowdown_of_slowest_percent: slowdowns[slowdowns.len() * 99 / 100],
        })
    }

    fn examine(&mut self, path: &Path) -> Result<(f64, Findings)> {
        let answer = self.process.ask(&path.to_string_lossy())?;
        Findings::decode(&answer).with_context(|| format!("bad answer: {answer}"))
    }
}

fn list(mutant: &Mutant, findings: &Findings) -> Result<()> {
    let line_of =
        |text: &str, offset| 1 + text.bytes().take(offset).filter(|&it| it == b'\n').count();
    let original = mutant.original;
    println!("{} (from {})", absolute(&mutant.path)?.display(), original.path.display());
    for mistake in &mutant.mistakes {
        let line = line_of(&original.text, mistake.range.start);
        let source = original.text.lines().nth(line - 1).unwrap_or_default().trim();
        println!("  line {line}: {:.70} in: {source:.100}", mistake.description);
    }
    for (offset, message) in &findings.diagnostics {
        println!("    reported on line {}: {message}", line_of(&mutant.text, *offset));
    }
    if !findings.has_tree {
        println!("    no tree");
    }
    Ok(())
}

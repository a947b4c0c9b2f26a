//! Tandem's time beside hand-written code and its peers.

mod measured;
mod rows;

use anyhow::Result;

use crate::options::Options;
use crate::report::{self, Panel, Table, multiple};
use measured::{Measured, measure_all, times_and_targets};

/// From text to a tree, beside the parsers that were written for one language.
pub fn languages(options: &Options) -> Result<Vec<Table>> {
    let results: Vec<Measured> = measure_all("languages", rows::languages(), options)?;
    let panel =
        |it: &Measured| Panel { title: it.row.title.clone(), bars: it.multiples().collect() };
    if options.write {
        report::write_chart(&results.iter().map(panel).collect::<Vec<_>>())?;
    }
    let mut table = Table::new("languages", &["input", "the others' time over Tandem's"]);
    for result in &results {
        let cell = |(name, time): (&str, f64)| format!("{name} {}", multiple(time));
        let others: Vec<String> = result.multiples().skip(1).map(cell).collect();
        table.push([result.row.title.clone(), others.join(" · ")]);
    }
    Ok(times_and_targets(&results, options).into_iter().chain([table]).collect())
}

/// On the same tokens, beside hand-written descent and other parser libraries.
pub fn libraries(options: &Options) -> Result<Vec<Table>> {
    const RIVALS: [&str; 9] = [
        "hand-written",
        "winnow",
        "nom",
        "chumsky",
        "chumsky-rich",
        "combine",
        "lalrpop",
        "lalrpop-ascent",
        "lelwel",
    ];
    let results: Vec<Measured> = measure_all("libraries", rows::libraries(), options)?;
    let mut table = Table::new("libraries", &[&["work"], &RIVALS[..]].concat());
    for result in &results {
        let faster_form = |rival: &str| {
            let forms = result.multiples().filter(|it| it.0.trim_end_matches("-levels") == rival);
            forms.map(|(_, time)| time).reduce(f64::min).map(multiple).unwrap_or_default()
        };
        table.push([result.row.title.clone()].into_iter().chain(RIVALS.map(faster_form)));
    }
    Ok(times_and_targets(&results, options).into_iter().chain([table]).collect())
}

/// Other ways to write one grammar in Tandem, beside its table of operators.
pub fn forms(options: &Options) -> Result<Vec<Table>> {
    const FORMS: [&str; 3] =
        ["a `fold_left` for each level", "left-recursive rules", "`backtrack`, memoised"];
    let results: Vec<Measured> = measure_all("forms", rows::forms(), options)?;
    let mut table = Table::new("forms", &["expressions by", "time over that of `operators`"]);
    for (form, (_, time)) in FORMS.iter().zip(results.iter().flat_map(Measured::multiples).skip(1))
    {
        table.push([form.to_string(), format!("{time:.1}")]);
    }
    Ok(times_and_targets(&results, options).into_iter().chain([table]).collect())
}

/// Lexing into the buffer, beside logos alone.
pub fn lexing(options: &Options) -> Result<Vec<Table>> {
    let results: Vec<Measured> = measure_all("lexing", rows::lexing(), options)?;
    let mut table = Table::new("lexing", &["input", "the time of logos alone over Tandem's"]);
    for result in &results {
        for (_, time) in result.multiples().filter(|(name, _)| *name == "logos") {
            table.push([result.row.title.clone(), multiple(time)]);
        }
    }
    Ok(times_and_targets(&results, options).into_iter().chain([table]).collect())
}

//! One large generated grammar, in Tandem, winnow and chumsky.

use anyhow::{Result, ensure};

use super::Comparison;
use super::grammar::{self, Library};
use super::project::Project;
use crate::options::Options;
use crate::report::Bound;

const RULES: usize = 300;
const FEW_RULES: usize = 75;
const STEPS: [&str; 3] = ["debug build", "again after editing one", "again after a new first line"];

pub fn compare(options: &Options) -> Result<Vec<Comparison>> {
    let (times, output) = build(Library::Tandem, RULES)?;
    let rivals =
        [(Library::Winnow, [Some(1.2), Some(2.0), Some(2.0)]), (Library::Chumsky, [None; 3])];
    let mut rows: Vec<Comparison> = Vec::new();
    for (library, bounds) in rivals.into_iter().filter(|_| options.peers) {
        let (its_times, its_output) = build(library, RULES)?;
        ensure!(its_output == output, "{}'s grammar gives another value", library.name());
        rows.extend((0..STEPS.len()).map(|step| Comparison {
            work: format!("{RULES} rules, {}", STEPS[step]),
            time: times[step],
            rival: library.name().into(),
            its_time: its_times[step],
            bound: bounds[step].map(Bound::AtMost),
        }));
    }
    let few = project(Library::Tandem)?.build_afresh(&grammar::program(
        Library::Tandem,
        FEW_RULES,
        false,
    ))?;
    rows.push(Comparison {
        work: format!("{RULES} rules, for each rule"),
        time: times[0] / RULES as f64,
        rival: format!("{FEW_RULES} rules"),
        its_time: few.nanoseconds / FEW_RULES as f64,
        bound: Some(Bound::AtMost(1.5)),
    });
    Ok(rows)
}

fn project(library: Library) -> Result<Project> {
    Project::new(&format!("in-{}", library.name()), &library.dependency())
}

/// The time of each of the [`STEPS`], and what the program prints.
fn build(library: Library, rules: usize) -> Result<([f64; 3], String)> {
    eprintln!("builds: {rules} rules in {}", library.name());
    let project: Project = project(library)?;
    let edited: String = grammar::program(library, rules, true);
    let costs = [
        project.build_afresh(&grammar::program(library, rules, false))?,
        project.build(&edited)?,
        project.build(&format!("\n{edited}"))?,
    ];
    Ok((costs.map(|cost| cost.nanoseconds), project.output()?))
}

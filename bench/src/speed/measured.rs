//! Measuring rows, and judging them by their targets.

use anyhow::Result;

use super::rows::{Rival, Row, TANDEM};
use crate::options::Options;
use crate::race::{self, Lane, Outcome};
use crate::report::{Bound, Table, duration};
use crate::worker::Worker;

/// A row and each contestant's cost.
pub struct Measured {
    pub row: Row,
    costs: Vec<f64>,
}

/// Measures those of a section's rows that the options select.
pub fn measure_all(section: &str, rows: Vec<Row>, options: &Options) -> Result<Vec<Measured>> {
    let mut results: Vec<Measured> = Vec::new();
    for mut row in rows {
        let name = format!("{section}/{}", row.name);
        if options.selects(&name) {
            eprintln!("{name}");
            row.contestants.retain(|(worker, _)| options.peers || !worker.is_peer());
            results.push(measure(row, options)?);
        }
    }
    Ok(results)
}

fn measure(row: Row, options: &Options) -> Result<Measured> {
    let files = row.input.files(options)?;
    let lane = |&(worker, name): &(Worker, &str)| Lane {
        worker,
        profile: options.profile,
        contestant: format!("{}/{name}", row.job),
        files: files.clone(),
        // Page faults would be half of the time on tokens, and hide the parsers' differences.
        keeps_heap: row.contestants[0].0 == Worker::Combinators,
    };
    let lanes: Vec<Lane> = row.contestants.iter().map(lane).collect();
    let outcomes: Vec<Outcome> = if options.instructions {
        let name = |lane: &Lane| format!("{}/{}", row.input.name(), lane.contestant);
        let count = |lane| race::count_instructions(lane, &name(lane));
        lanes.iter().map(count).collect::<Result<_>>()?
    } else {
        race::time(&lanes)?
    };
    race::compare_outputs(&lanes, &outcomes)?;
    Ok(Measured { row, costs: outcomes.iter().map(|outcome| outcome.cost).collect() })
}

impl Measured {
    /// Each contestant's cost over Tandem's, which comes first.
    pub fn multiples(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let named = self.row.contestants.iter().zip(&self.costs);
        named.map(|((_, name), cost)| (*name, cost / self.costs[0]))
    }

    /// The name and the cost of the fastest contestant that fits `rival`, if one ran.
    fn fastest(&self, rival: Rival) -> Option<(&'static str, f64)> {
        let fitting =
            self.row.contestants.iter().zip(&self.costs).filter(
                |((worker, name), _)| match rival {
                    Rival::Named(wanted) => *name == wanted,
                    Rival::ByHand => name.starts_with("hand-written"),
                    Rival::FastestPeer => worker.is_peer(),
                },
            );
        fitting.map(|((_, name), cost)| (*name, *cost)).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// Every contestant's own figure, and each ratio beside what is required of it.
pub fn times_and_targets(results: &[Measured], options: &Options) -> [Table; 2] {
    let unit: &str = if options.instructions { "instructions" } else { "time" };
    let show = |cost: f64| if options.instructions { format!("{cost:.0}") } else { duration(cost) };
    let mut times = Table::for_terminal(&["work", "contestant", unit]);
    let mut targets = Table::for_terminal(&["work", "beside", "required", "ratio"]);
    for result in results {
        let mut title: String = result.row.title.clone();
        for ((_, name), &cost) in result.row.contestants.iter().zip(&result.costs) {
            times.push([std::mem::take(&mut title), name.to_string(), show(cost)]);
        }
        for &(subject, rival, bound) in result.row.targets {
            let both = result.fastest(Rival::Named(subject)).zip(result.fastest(rival));
            let Some(((_, cost), (rival, its_cost))) = both else { continue };
            let work: &str = if subject == TANDEM { &result.row.title } else { subject };
            let ratio: String = Bound::judge(Some(bound), cost / its_cost);
            targets.push([work.into(), rival.into(), bound.to_string(), ratio]);
        }
    }
    [times, targets]
}

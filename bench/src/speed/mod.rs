//! Tandem's time beside hand-written code and its peers.

mod rows;

use anyhow::Result;

use crate::options::Options;
use crate::race::{self, Lane};
use crate::report::{self, Bar, Bound, Panel, Table, duration};
use rows::{AGAINST_RICH, MEANS, RICH, Rival, Row};

/// A row and each contestant's cost under each profile.
struct Measured {
    row: Row,
    costs: Vec<Vec<f64>>,
}

pub fn run(options: &Options) -> Result<Vec<Table>> {
    let mut results = Vec::new();
    for mut row in rows::all().into_iter().filter(|row| options.selects(&row.name)) {
        row.contestants.retain(|(worker, _)| options.peers || !worker.is_peer());
        results.push(measure(row, options)?);
    }
    if options.write {
        report::write_chart(&results.iter().map(Measured::panel).collect::<Vec<_>>())?;
    }
    Ok(vec![costs(&results, options), ratios(&results, options)])
}

fn measure(row: Row, options: &Options) -> Result<Measured> {
    eprintln!("{}", row.name);
    let files = row.input.files(options)?;
    let mut lanes = Vec::new();
    for &(worker, name) in &row.contestants {
        lanes.extend(options.profiles.iter().map(|&profile| Lane {
            worker,
            profile,
            contestant: format!("{}/{name}", row.job),
            files: files.clone(),
            // Page faults would be half of these rows' time, and hide the parsers' differences.
            keeps_heap: row.name.contains("/tokens/"),
        }));
    }
    let outcomes = if options.instructions {
        let name = |lane: &Lane| format!("{}/{}", row.input_name, lane.contestant);
        let count = |lane| race::count_instructions(lane, &name(lane));
        lanes.iter().map(count).collect::<Result<_>>()?
    } else {
        race::time(&lanes)?
    };
    race::compare_outputs(&lanes, &outcomes)?;
    let by_contestant = outcomes.chunks(options.profiles.len());
    let costs = by_contestant.map(|its| its.iter().map(|outcome| outcome.cost).collect()).collect();
    Ok(Measured { row, costs })
}

impl Measured {
    fn title(&self) -> String {
        format!("{}: {}", self.row.title, self.row.input_name)
    }

    /// The rival's name, and Tandem's cost over the rival's under each profile.
    fn against(&self, rival: Rival) -> Option<(String, Vec<f64>)> {
        let mut names = Vec::new();
        let mut ratios = Vec::new();
        for (profile, tandem) in self.costs[0].iter().enumerate() {
            let candidates = self.row.contestants.iter().zip(&self.costs);
            let (name, cost) = candidates
                .filter(|((worker, name), _)| match rival {
                    Rival::Named(wanted) => *name == wanted,
                    Rival::ByHand => name.starts_with("hand-written"),
                    Rival::FastestPeer => worker.is_peer(),
                })
                .map(|((_, name), costs)| (*name, costs[profile]))
                .min_by(|a, b| a.1.total_cmp(&b.1))?;
            names.push(name);
            ratios.push(tandem / cost);
        }
        names.dedup();
        let label = match rival {
            Rival::Named(name) => name.to_owned(),
            Rival::ByHand => "hand-written".to_owned(),
            Rival::FastestPeer => format!("fastest peer ({})", names.join(", ")),
        };
        Some((label, ratios))
    }

    fn panel(&self) -> Panel {
        let bar = |((_, name), costs): (&(_, &'static str), &Vec<f64>)| Bar {
            name,
            lto: costs[0] / self.costs[0][0],
            release: costs[1] / self.costs[0][0],
        };
        Panel {
            title: self.title(),
            bars: self.row.contestants.iter().zip(&self.costs).map(bar).collect(),
        }
    }
}

/// Each ratio beside what is required of it.
fn ratios(results: &[Measured], options: &Options) -> Table {
    let mut table =
        Table::new("speed", &[&["work", "beside", "required"], &*options.profile_names()].concat());
    let mut add = |work: String, rival: String, bound: Option<Bound>, ratios: Vec<f64>| {
        let required = bound.map_or(String::new(), |bound| bound.to_string());
        let cells = ratios.into_iter().map(|ratio| Bound::judge(bound, ratio));
        table.push([work, rival, required].into_iter().chain(cells));
    };
    for result in results {
        for &(rival, bound) in result.row.comparisons {
            if let Some((rival, ratios)) = result.against(rival) {
                add(result.title(), rival, bound, ratios);
            }
        }
    }
    for (title, jobs) in MEANS {
        if let Some(means) = mean_against_rich(results, jobs) {
            add(format!("{title}: geometric mean"), RICH.into(), Some(AGAINST_RICH), means);
        }
    }
    table
}

/// Under each profile; `None` unless all rows of these jobs ran.
fn mean_against_rich(results: &[Measured], jobs: &[&str]) -> Option<Vec<f64>> {
    let has_rich = |row: &Row| row.contestants.iter().any(|(_, name)| *name == RICH);
    let mut ratios = Vec::new();
    for row in rows::all().iter().filter(|row| jobs.contains(&row.job) && has_rich(row)) {
        let result = results.iter().find(|result| result.row.name == row.name)?;
        ratios.push(result.against(Rival::Named(RICH))?.1);
    }
    let mean = |profile: usize| {
        ratios.iter().map(|row| row[profile]).product::<f64>().powf(1.0 / ratios.len() as f64)
    };
    Some((0..ratios.first()?.len()).map(mean).collect())
}

/// Every contestant's own figure.
fn costs(results: &[Measured], options: &Options) -> Table {
    let mut table =
        Table::new("times", &[&["work", "contestant"], &*options.profile_names()].concat());
    let show =
        |&cost: &f64| if options.instructions { format!("{cost:.0}") } else { duration(cost) };
    for result in results {
        let mut title = result.title();
        for ((_, name), costs) in result.row.contestants.iter().zip(&result.costs) {
            let labels = [std::mem::take(&mut title), (*name).to_owned()];
            table.push(labels.into_iter().chain(costs.iter().map(show)));
        }
    }
    table
}

//! Measuring contestants in turn, so that a slow moment of the machine hits them alike.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::worker::{Figures, Process, Profile, Worker};

/// Processes differ by a few percent with their addresses, so each contestant gets several.
const LAUNCHES: usize = 4;
const ROUNDS_PER_LAUNCH: usize = 6;
const SAMPLE_NANOSECONDS: u64 = 10_000_000;
/// A lane so slow that it has used this much time sits out the launch's other rounds.
const MOST_NANOSECONDS_PER_LAUNCH: u64 = 400_000_000;

/// Stops glibc from handing freed memory back to the kernel, to fault it in again at once.
const KEEP_HEAP: &str =
    "glibc.malloc.trim_threshold=4000000000:glibc.malloc.mmap_threshold=33554432";

/// One contestant, compiled one way, on one input.
pub struct Lane {
    pub worker: Worker,
    pub profile: Profile,
    pub contestant: String,
    pub files: Vec<PathBuf>,
    pub keeps_heap: bool,
}

/// How a lane did.
pub struct Outcome {
    /// Nanoseconds, or instructions, for one run.
    pub cost: f64,
    pub digest: Figures,
}

impl Lane {
    fn start(&self, mut command: Command) -> Result<Process> {
        if self.keeps_heap {
            command.env("GLIBC_TUNABLES", KEEP_HEAP);
        }
        Process::start(command, &self.contestant, &self.files)
    }
}

/// The shortest time of each lane over all rounds.
pub fn time(lanes: &[Lane]) -> Result<Vec<Outcome>> {
    let unmeasured = |_| Outcome { cost: f64::INFINITY, digest: Figures::new() };
    let mut outcomes: Vec<Outcome> = lanes.iter().map(unmeasured).collect();
    for _ in 0..LAUNCHES {
        let mut running = Vec::new();
        for (lane, outcome) in lanes.iter().zip(&mut outcomes) {
            let mut process = lane.start(lane.worker.command(lane.profile)?)?;
            outcome.digest = process.digest()?;
            running.push((process, outcome, 1, 0));
        }
        for _ in 0..ROUNDS_PER_LAUNCH {
            for (process, outcome, repeats, spent) in &mut running {
                if *spent < MOST_NANOSECONDS_PER_LAUNCH {
                    let nanoseconds = sample(process, repeats)?;
                    outcome.cost = outcome.cost.min(nanoseconds as f64 / *repeats as f64);
                    *spent += nanoseconds;
                }
            }
        }
    }
    Ok(outcomes)
}

/// The time of `repeats` runs, after raising their number until they take long enough.
fn sample(process: &mut Process, repeats: &mut u64) -> Result<u64> {
    loop {
        let nanoseconds = process.measure(*repeats)?["nanoseconds"];
        if nanoseconds >= SAMPLE_NANOSECONDS / 2 {
            return Ok(nanoseconds);
        }
        *repeats = (*repeats * SAMPLE_NANOSECONDS).div_ceil(nanoseconds.max(1_000));
    }
}

/// The instructions of one run of a lane, by callgrind, whose profile is kept under `name`.
pub fn count_instructions(lane: &Lane, name: &str) -> Result<Outcome> {
    let size: u64 = lane.files.iter().flat_map(fs::metadata).map(|file| file.len()).sum();
    // Enough repeats of a tiny input that reading the clock does not count.
    let repeats = 100_000_u64.div_ceil(size.max(1));
    fs::create_dir_all("target/callgrind")?;
    let path = format!("target/callgrind/{}.{}", name.replace('/', "."), lane.profile.name());

    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--quiet", "--tool=callgrind", "--toggle-collect=bench_harness::timed*"]);
    valgrind.arg(format!("--callgrind-out-file={path}"));
    valgrind.arg(lane.worker.command(lane.profile)?.get_program());
    let mut process = lane.start(valgrind)?;
    let digest = process.digest()?;
    process.measure(repeats)?;
    drop(process);

    let profile = fs::read_to_string(&path)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: "));
    let total: f64 = total.with_context(|| format!("{path} has no total"))?.parse()?;
    Ok(Outcome { cost: total / repeats as f64, digest })
}

/// Fails unless every lane gave the same output as the first, in all that both tell.
pub fn compare_outputs(lanes: &[Lane], outcomes: &[Outcome]) -> Result<()> {
    let first = &outcomes[0].digest;
    for (lane, Outcome { digest, .. }) in lanes.iter().zip(outcomes) {
        let mut shared = digest.iter().filter(|(key, _)| first.contains_key(*key)).peekable();
        ensure!(
            shared.peek().is_some() && shared.all(|(key, value)| first[key] == *value),
            "outputs differ: {} gave {first:?}, and {} gave {digest:?}",
            lanes[0].contestant,
            lane.contestant,
        );
    }
    Ok(())
}

//! Turns a parser into a process that the benchmark can time.
//!
//! A worker is started as `WORKER CONTESTANT FILE…` and answers each line of its standard input
//! with one line. A process per contestant gives each a heap of its own, and lets a change in
//! Tandem leave the peers' binaries alone.

mod examine;
pub mod json;

use std::hint::black_box;
use std::io::stdin;
use std::time::Duration;
use std::{env, fs};

use nix::time::{ClockId, clock_gettime};

pub use examine::{Findings, examine};

/// A contestant's name, and the function that prepares its input and serves requests.
pub type Contestant = (&'static str, fn(&Trial));

/// Runs some work and says what it cost, as `key=number` words.
pub type Meter = fn(&mut dyn FnMut()) -> String;

/// The input of one contestant, and how to measure it.
pub struct Trial {
    /// The text of each file on the command line.
    pub sources: Vec<String>,
    meter: Meter,
}

impl Trial {
    /// The text of the first file.
    pub fn source(&self) -> &str {
        &self.sources[0]
    }

    /// Prints the `digest` of one output, as `key=number` words for comparison with other
    /// contestants. Then, for each number read, repeats `work` that often and prints the cost,
    /// which includes dropping the output.
    pub fn serve<T>(&self, mut work: impl FnMut() -> Option<T>, digest: impl Fn(&T) -> String) {
        println!("{}", work().as_ref().map_or("refused=1".into(), digest));
        for request in stdin().lines().map_while(Result::ok) {
            let repeats: u64 = request.parse().expect("a request is a number of repeats");
            let mut batch = || (0..repeats).for_each(|_| drop(black_box(work())));
            println!("{}", (self.meter)(&mut batch));
        }
    }
}

/// Runs the contestant that the command line names.
pub fn run(contestants: &[Contestant], meter: Meter) {
    let mut arguments = env::args().skip(1);
    let wanted = arguments.next().unwrap_or_default();
    let Some((_, contestant)) = contestants.iter().find(|(name, _)| *name == wanted) else {
        eprintln!("usage: echo REPEATS | WORKER CONTESTANT FILE…\ncontestants:");
        contestants.iter().for_each(|(name, _)| eprintln!("  {name}"));
        std::process::exit(2);
    };
    let read = |path| fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    contestant(&Trial { sources: arguments.map(read).collect(), meter });
}

/// The [`Meter`] of processor time.
pub fn clock(work: &mut dyn FnMut()) -> String {
    format!("nanoseconds={}", timed(work).as_nanos())
}

/// Never inlined, because callgrind collects inside this function alone.
#[inline(never)]
fn timed(work: &mut dyn FnMut()) -> Duration {
    let now = || Duration::from(clock_gettime(ClockId::CLOCK_THREAD_CPUTIME_ID).expect("a clock"));
    let start = now();
    work();
    now() - start
}

/// Folds `next` into a hash that depends on the order of what it is given.
#[inline]
pub fn mix(hash: u64, next: u64) -> u64 {
    (hash.rotate_left(5) ^ next).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// A hash of some text.
pub fn hash_text(text: &str) -> u64 {
    text.bytes().fold(1, |hash, byte| mix(hash, byte.into()))
}

/// The digest of an output that is a single number.
pub fn number_digest(value: &u64) -> String {
    format!("value={value}")
}

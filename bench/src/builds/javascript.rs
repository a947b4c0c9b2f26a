//! The JavaScript front end beside oxc's parser, each without its dependencies.

use anyhow::Result;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use super::Comparison;
use crate::report::Bound;
use crate::worker::{cargo, output_of};

const OURS: &str = "--manifest-path ../Cargo.toml --target-dir target --package tandem-javascript \
                    --no-default-features --features grow-stack";
/// In the folder of the timed rows, so that oxc's dependencies are built once.
const OXC: &str = "--manifest-path javascript-peers/Cargo.toml --target-dir target/javascript --package oxc_parser";

pub fn compare() -> Result<Vec<Comparison>> {
    let compare = |(build, profile): (&str, &str)| {
        Ok(Comparison {
            work: format!("JavaScript, {build}"),
            time: compile(OURS, profile)?,
            rival: "`oxc_parser`".into(),
            its_time: compile(OXC, profile)?,
            bound: Some(Bound::AtMost(3.0)),
        })
    };
    [("debug", "dev"), ("release", "release")].into_iter().map(compare).collect()
}

/// The processor time of building one library afresh, as cargo builds one from a registry.
fn compile(package: &str, profile: &str) -> Result<f64> {
    let build = |flags: &[&str]| {
        let mut command = cargo();
        command.args(["rustc", "--quiet", "--lib", "--profile", profile]);
        command.args(package.split(' ')).arg("--").args(flags);
        output_of(command.env("CARGO_INCREMENTAL", "0"))
    };
    let spent = || -> Result<i64> {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        Ok((usage.user_time() + usage.system_time()).num_nanoseconds())
    };
    build(&[])?;
    let start: i64 = spent()?;
    // A flag that only this crate sees makes cargo compile it again.
    build(&["--cfg", &format!("round=\"{}\"", fastrand::u64(..))])?;
    Ok((spent()? - start) as f64)
}

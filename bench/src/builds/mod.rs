//! How long one large generated grammar takes to compile, in Tandem, winnow and chumsky.

mod grammar;

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::options::Options;
use crate::report::{Bound, Table, duration};
use crate::worker::{cargo, output_of};
use grammar::Library;

const FOLDER: &str = "target/generated";
const RULES: usize = 300;
/// Tandem's time per rule at the second size may be [`LINEAR`] times that at the first.
const OTHER_SIZES: [usize; 2] = [75, 600];
const LINEAR: Bound = Bound::AtMost(1.5);
const ROUNDS: usize = 2;

/// Processor time in nanoseconds, and what the built program prints.
struct Build {
    whole: f64,
    after_edit: f64,
    after_new_line: f64,
    output: String,
}

pub fn run(options: &Options) -> Result<Vec<Table>> {
    if !options.selects("builds") {
        return Ok(Vec::new());
    }
    eprintln!("builds");
    let rivals = [(Library::Winnow, Bound::AtMost(2.0)), (Library::Chumsky, Bound::AtMost(1.0))];
    let rivals = if options.peers { &rivals[..] } else { &[] };
    let libraries = [Library::Tandem].into_iter().chain(rivals.iter().map(|rival| rival.0));
    let mut plan: Vec<(Library, usize)> = libraries.map(|library| (library, RULES)).collect();
    plan.extend(OTHER_SIZES.map(|rules| (Library::Tandem, rules)));

    let mut builds = Vec::new();
    for &(library, rules) in &plan {
        prepare(library)?;
        builds.push(build(library, rules)?);
    }
    for _ in 1..ROUNDS {
        for (&(library, rules), best) in plan.iter().zip(&mut builds) {
            let again = build(library, rules)?;
            best.whole = best.whole.min(again.whole);
            best.after_edit = best.after_edit.min(again.after_edit);
            best.after_new_line = best.after_new_line.min(again.after_new_line);
        }
    }

    let header = ["debug build", "Tandem", "beside", "its time", "required", "ratio"];
    let mut table = Table::new("builds", &header);
    let mut add = |work: String, time: f64, rival: String, its: f64, bound: Bound, ratio: f64| {
        let ratio = Bound::judge(Some(bound), ratio);
        table.push([work, duration(time), rival, duration(its), bound.to_string(), ratio]);
    };
    let tandem = &builds[0];
    for (&(library, bound), rival) in rivals.iter().zip(&builds[1..]) {
        let name = library.name();
        ensure!(
            rival.output == tandem.output,
            "Tandem's grammar and {name}'s give different values"
        );
        for (what, time, its) in [
            ("the whole crate", tandem.whole, rival.whole),
            ("after editing one", tandem.after_edit, rival.after_edit),
            ("after a new first line", tandem.after_new_line, rival.after_new_line),
        ] {
            add(format!("{RULES} rules, {what}"), time, name.into(), its, bound, time / its);
        }
    }
    let [few, many] = OTHER_SIZES;
    let [small, large] = [2, 1].map(|from_end| builds[builds.len() - from_end].whole);
    let (small, large) = (small / few as f64, large / many as f64);
    let (work, rival) = (format!("{many} rules, per rule"), format!("{few} rules"));
    add(work, large, rival, small, LINEAR, large / small);
    Ok(vec![table])
}

/// Makes a crate of its own, as a user would, with the benchmark's versions, and builds its
/// dependencies.
fn prepare(library: Library) -> Result<()> {
    let (name, dependency) = (library.name(), library.dependency());
    fs::create_dir_all(format!("{FOLDER}/{name}/src"))?;
    let manifest = format!(
        "[workspace]\n[package]\nname = 'in-{name}'\nedition = '2024'\n[dependencies]\n{dependency}\n"
    );
    fs::write(format!("{FOLDER}/{name}/Cargo.toml"), manifest)?;
    fs::copy("Cargo.lock", format!("{FOLDER}/{name}/Cargo.lock"))?;
    compile(library, "fn main() {}").map(drop)
}

fn build(library: Library, rules: usize) -> Result<Build> {
    eprintln!("builds: {rules} rules in {}", library.name());
    let debug = format!("{FOLDER}/{}/target/debug", library.name());
    for cache in fs::read_dir(format!("{debug}/incremental"))? {
        fs::remove_dir_all(cache?.path())?;
    }
    let whole = compile(library, &grammar::program(library, rules, false))?;
    let edited = grammar::program(library, rules, true);
    let after_edit = compile(library, &edited)?;
    let after_new_line = compile(library, &format!("\n{edited}"))?;
    let output = output_of(&mut Command::new(format!("{debug}/in-{}", library.name())))?;
    Ok(Build { whole, after_edit, after_new_line, output })
}

/// The processor time of `cargo build` and all that it starts.
fn compile(library: Library, source: &str) -> Result<f64> {
    let spent = || -> Result<i64> {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        Ok((usage.user_time() + usage.system_time()).num_nanoseconds())
    };
    let folder = format!("{FOLDER}/{}", library.name());
    fs::write(format!("{folder}/src/main.rs"), source)?;
    let start = spent()?;
    let mut build = cargo();
    build.args(["build", "--quiet", "--offline", "--target-dir", "target"]);
    output_of(build.env("CARGO_INCREMENTAL", "1").current_dir(folder))?;
    Ok((spent()? - start) as f64)
}

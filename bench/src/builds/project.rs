//! A crate of its own, as a user would have it, and the cost of building it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::worker::output_of;

const FOLDER: &str = "target/generated";
/// The checkout, seen from a project.
pub const CHECKOUT: &str = "../../../..";

pub struct Project {
    name: String,
    folder: PathBuf,
}

/// What a command and all that it starts have taken.
#[derive(Clone, Copy)]
pub struct Cost {
    pub nanoseconds: f64,
    pub peak_kilobytes: f64,
}

impl Project {
    /// Makes a program with the benchmark's versions, and builds its dependencies.
    pub fn new(name: &str, dependencies: &str) -> Result<Project> {
        let project = Project { name: name.into(), folder: [FOLDER, name].iter().collect() };
        let _ = fs::remove_dir_all(project.folder.join("src"));
        fs::create_dir_all(project.folder.join("src"))?;
        let package = format!("[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n");
        project.write("Cargo.toml", &format!("{package}[dependencies]\n{dependencies}\n"))?;
        fs::copy("Cargo.lock", project.folder.join("Cargo.lock"))?;
        project.build("fn main() {}")?;
        Ok(project)
    }

    pub fn write(&self, path: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.folder.join(path), text)?)
    }

    /// A debug build of this program, which may use what the last one left.
    pub fn build(&self, source: &str) -> Result<Cost> {
        self.write("src/main.rs", source)?;
        self.cargo(&["build"], true)
    }

    /// A debug build of this program from nothing but its dependencies.
    pub fn build_afresh(&self, source: &str) -> Result<Cost> {
        fs::remove_dir_all(format!("{FOLDER}/target/debug/incremental"))?;
        self.build(source)
    }

    /// A build of one package's library alone, in the profile `check`, `dev` or `release`.
    pub fn build_library(&self, package: &str, profile: &str) -> Result<Cost> {
        // A flag that only the last crate sees makes cargo compile that one again.
        let round = format!("round=\"{}\"", fastrand::u64(..));
        let arguments =
            ["rustc", "--lib", "-p", package, "--profile", profile, "--", "--cfg", &round];
        self.cargo(&arguments, false)
    }

    /// What the built program prints.
    pub fn output(&self) -> Result<String> {
        output_of(&mut Command::new(format!("{FOLDER}/target/debug/{}", self.name)))
    }

    pub fn cargo(&self, arguments: &[&str], is_incremental: bool) -> Result<Cost> {
        let mut timed = Command::new("time");
        timed.args(["--format", "%U %S %M", "--output", "cost", env!("CARGO"), "--quiet"]);
        timed.args(arguments).current_dir(&self.folder).env("CARGO_TARGET_DIR", "../target");
        output_of(timed.env("CARGO_INCREMENTAL", if is_incremental { "1" } else { "0" }))?;
        let cost: String = fs::read_to_string(self.folder.join("cost"))?;
        let figures: Vec<f64> = cost.split_whitespace().flat_map(str::parse).collect();
        let [user, system, peak_kilobytes] = figures.try_into().ok().context("not GNU time")?;
        Ok(Cost { nanoseconds: (user + system) * 1e9, peak_kilobytes })
    }
}

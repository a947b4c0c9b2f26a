//! Building the contestants' programs and talking to them.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};

/// How the contestants are compiled.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Fat link-time optimisation and one code-generation unit.
    Lto,
    /// Cargo's default for `--release`.
    Release,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Profile::Lto => "lto",
            Profile::Release => "release",
        }
    }
}

/// A program that holds contestants.
#[derive(Clone, Copy, PartialEq)]
pub enum Worker {
    /// Tandem's combinators and hand-written descent, on tokens.
    Combinators,
    /// Tandem's lexer, its slower modes, and the JSON and Lua libraries.
    Languages,
    /// Both of those, with an allocator that counts.
    Counted,
    /// Tandem's lexer on several token enums.
    Lexing,
    /// logos alone on the same.
    Logos,
    JavaScript,
    Sql,
    Peers,
    Sonic,
    JavaScriptPeers,
    SqlPeers,
    /// The `lua5.4` command.
    Reference,
}

impl Worker {
    pub fn is_peer(self) -> bool {
        use Worker::*;
        matches!(self, Logos | Peers | Sonic | JavaScriptPeers | SqlPeers | Reference)
    }

    /// The command that starts the worker, which is built first if need be.
    pub fn command(self, profile: Profile) -> Result<Command> {
        let package = match self {
            Worker::Combinators => "bench-combinators",
            Worker::Languages => "bench-languages",
            Worker::Counted => "bench-counted",
            Worker::Lexing => "bench-lexing",
            Worker::Logos => "bench-logos",
            Worker::JavaScript => "bench-javascript",
            Worker::Sql => "bench-sql",
            Worker::Peers => "bench-peers",
            Worker::JavaScriptPeers => "bench-javascript-peers",
            Worker::SqlPeers => "bench-sql-peers",
            Worker::Sonic => "bench-sonic",
            Worker::Reference => {
                let mut lua = Command::new("lua5.4");
                lua.arg("peers/reference.lua");
                return Ok(lua);
            }
        };
        let (workspace, target) = match self {
            Worker::Sonic => (".", "target/native"),
            Worker::Sql | Worker::SqlPeers => ("sql", "target"),
            Worker::JavaScriptPeers => ("javascript-peers", "target/javascript"),
            _ => (".", "target"),
        };

        static BUILT: Mutex<Vec<(Worker, Profile)>> = Mutex::new(Vec::new());
        let mut built = BUILT.lock().expect("there is one thread");
        if !built.contains(&(self, profile)) {
            eprintln!("building {package} ({})", profile.name());
            // One package at a time, so that no package's features reach another's dependencies.
            let mut build = cargo();
            build.args(["build", "--quiet", "--package", package, "--profile", profile.name()]);
            build.args([
                "--manifest-path",
                &format!("{workspace}/Cargo.toml"),
                "--target-dir",
                target,
            ]);
            if self == Worker::Sonic {
                build.env("RUSTFLAGS", "-C target-cpu=native");
            }
            ensure!(build.status()?.success(), "{package} does not build");
            built.push((self, profile));
        }
        Ok(Command::new(format!("{target}/{}/{package}", profile.name())))
    }
}

/// The cargo that started this program.
pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// Runs a command that must succeed, and gives its standard output.
pub fn output_of(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_owned();
    let output = (command.stderr(Stdio::inherit()).output())
        .with_context(|| format!("cannot run {}", program.display()))?;
    ensure!(output.status.success(), "{} failed: {}", program.display(), output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// The `key=number` words of one line from a worker.
pub type Figures = BTreeMap<String, u64>;

/// A running contestant. Dropping it ends the process.
pub struct Process {
    name: String,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Process {
    pub fn start(mut command: Command, contestant: &str, files: &[PathBuf]) -> Result<Process> {
        command.arg(contestant).args(files).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = (command.spawn())
            .with_context(|| format!("cannot run {}", command.get_program().display()))?;
        let answers = BufReader::new(child.stdout.take().context("no pipe")?);
        Ok(Process { name: contestant.to_owned(), child, answers })
    }

    /// The first line: what the contestant made of its input.
    pub fn digest(&mut self) -> Result<Figures> {
        let digest = figures(&self.answer()?)?;
        ensure!(!digest.contains_key("refused"), "{} refused its input", self.name);
        Ok(digest)
    }

    /// What so many repeats of the work cost.
    pub fn measure(&mut self, repeats: u64) -> Result<Figures> {
        figures(&self.ask(&repeats.to_string())?)
    }

    pub fn ask(&mut self, request: &str) -> Result<String> {
        let requests: &mut ChildStdin = self.child.stdin.as_mut().context("no pipe")?;
        requests.write_all(format!("{request}\n").as_bytes())?;
        self.answer().with_context(|| format!("asked for {request}"))
    }

    fn answer(&mut self) -> Result<String> {
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        ensure!(line.pop() == Some('\n'), "{} stopped without an answer", self.name);
        Ok(line)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // `wait` closes the worker's input, which is its signal to end.
        let _ = self.child.wait();
    }
}

fn figures(line: &str) -> Result<Figures> {
    let figure = |word: &str| {
        let (key, number) = word.split_once('=')?;
        Some((key.to_owned(), number.parse().ok()?))
    };
    line.split(' ')
        .map(figure)
        .collect::<Option<_>>()
        .with_context(|| format!("bad answer: {line}"))
}

//! A small command built on the crate, run as a process.

mod flags;
mod reading;
mod sum;
mod terminal;
mod writing;

use std::io::Write;
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use libtest_mimic::{Arguments, Trial};
use tempfile::TempDir;

/// With this variable set, the test program is the command.
const AS_COMMAND: &str = "TANDEM_TEST_AS_COMMAND";

type Test = (&'static str, fn());

/// Declares tests, and `TESTS`, the list of them.
macro_rules! tests {
    ($($(#[$attribute:meta])* fn $name:ident() $body:block)*) => {
        pub const TESTS: &[crate::Test] = &[$($(#[$attribute])* (stringify!($name), $name)),*];
        $($(#[$attribute])* fn $name() $body)*
    };
}
use tests;

fn main() -> ExitCode {
    if env::var_os(AS_COMMAND).is_some() {
        return sum::main();
    }
    let trial = |(name, test): Test| {
        Trial::test(name, move || {
            test();
            Ok(())
        })
    };
    let tests = [flags::TESTS, reading::TESTS, terminal::TESTS, writing::TESTS].concat();
    libtest_mimic::run(&Arguments::from_args(), tests.into_iter().map(trial).collect()).exit_code()
}

/// The command with the given words, and a pipe for each stream.
fn sum(words: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(words.split_whitespace()).env(AS_COMMAND, "1");
    command.env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Outcome {
    fn parts(&self) -> (i32, &str, &str) {
        (self.status, &self.stdout, &self.stderr)
    }
}

fn run(command: &mut Command, stdin: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(stdin.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    let status = output.status.code().expect("no signal ended it");
    Outcome { status, stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

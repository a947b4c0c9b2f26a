//! The prompt, in a pseudo-terminal.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

/// The editor turns bracketed paste on when it is ready for keys.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(history: &Path, args: &[&str]) -> Terminal {
        let mut command = Command::new(env!("CARGO_BIN_EXE_calc"));
        command.args(args).env("TERM", "xterm").env("CALC_HISTORY", history).env_remove("NO_COLOR");
        let mut terminal = Terminal(spawn_command(command, Some(60_000)).unwrap());
        terminal.until(READY);
        terminal
    }

    fn plain() -> Terminal {
        Terminal::open(Path::new(""), &["--color=never"])
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Presses keys that end a line, and gives all that is shown before the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.press(keys);
        self.until(READY)
    }

    #[track_caller]
    fn expect(&mut self, keys: &str, text: &str) {
        let shown: String = self.enter(keys);
        assert!(shown.contains(text), "{keys:?} showed {shown:?}");
    }

    fn leave(mut self, keys: &str) {
        self.press(keys);
        self.0.exp_eof().unwrap();
        let status = self.0.process().wait().unwrap();
        assert!(matches!(status, rexpect::process::WaitStatus::Exited(_, 0)), "{status:?}");
    }
}

#[test]
fn it_answers_forgives_and_helps() {
    let mut terminal = Terminal::plain();
    terminal.expect("6 * 7\r", "42\r\n");
    terminal.expect("1/0\r", "division by zero");
    terminal.expect("ans + 1\r", "43\r\n");
    terminal.expect("help\r", "atan2");
    terminal.expect("100-10%\r", "not a percent sign");
    terminal.leave("\x04");
}

#[test]
fn settings_last_until_they_are_changed() {
    let mut terminal = Terminal::plain();
    terminal.expect("places = 2\r", "write `places 2`");
    terminal.enter("places 2\r");
    terminal.expect("5.1\r", "5.10\r\n");
    terminal.enter("notation engineering\r");
    terminal.expect("0.047\r", "47.00e-3\r\n");
    terminal.expect("0x3 ^ 0x2\r", "not an exclusive or");
    terminal.leave("\x04");
}

#[test]
fn on_a_dumb_terminal_the_prompt_stays_on_it_and_ctrl_c_ends_one_entry() {
    let answers: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR")).join("dumb-answers");
    let mut command = Command::new("sh");
    command.args(["-c", r#"exec "$0" > "$1""#, env!("CARGO_BIN_EXE_calc")]).arg(&answers);
    command.env("TERM", "dumb").env("CALC_HISTORY", "");
    let mut terminal = Terminal(spawn_command(command, Some(60_000)).unwrap());
    terminal.until("> ");
    for (keys, prompt) in [("1 +\r", "... "), ("\x03", "> "), ("20000! * 0 + 42\r", "> ")] {
        terminal.press(keys);
        terminal.until(prompt);
    }
    terminal.leave("\x04");
    assert_eq!(fs::read_to_string(answers).unwrap(), "42\n");
}

#[test]
fn an_unfinished_line_goes_on_in_the_next() {
    let mut terminal = Terminal::plain();
    terminal.enter("20 * (3 # so far\r");
    terminal.until("... ");
    terminal.expect("+ 7)\r", "200\r\n");
    terminal.enter("(1 +\r");
    terminal.expect("\r", "never closed");
    terminal.enter("1000 +\r");
    terminal.enter("\x03");
    terminal.expect("11 * 11\r", "121\r\n");
    terminal.leave("quit\r");
}

#[test]
fn names_are_completed() {
    let mut terminal = Terminal::plain();
    terminal.enter("radius = 144\r");
    terminal.expect("sq\tradiu\t)\r", "12\r\n");
    terminal.leave("\x04");
}

#[test]
fn tokens_are_coloured() {
    let mut terminal = Terminal::open(Path::new(""), &[]);
    terminal.expect("pi*12\r", "\x1b[32mpi\x1b[0m\x1b[33m*\x1b[0m\x1b[36m12\x1b[0m");
    terminal.leave("\x04");
    assert!(!Terminal::plain().enter("pi*12\r").contains("\x1b[36m"));
}

#[test]
fn the_history_outlasts_the_process() {
    let history: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR")).join("history/calc");
    fs::remove_file(&history).ok();
    for keys in ["111 * 3\r", "\x1b[A\r"] {
        let mut terminal = Terminal::open(&history, &["--color=never"]);
        terminal.expect(keys, "333\r\n");
        terminal.leave("\x04");
    }
}

#[test]
fn ctrl_c_abandons_a_computation_but_not_the_prompt() {
    let mut terminal = Terminal::plain();
    terminal.enter("x = 21; f(n) = n ? f(n - 1) + f(n - 1) : 1\r");
    terminal.press("x = 0; f(99)\r");
    // The editor has given the terminal back, so Ctrl-C is a signal and no longer a key.
    terminal.until("\x1b[?2004l");
    terminal.until("\n");
    terminal.expect("\x03", "interrupted");
    terminal.expect("x * 2\r", "42\r\n");
    terminal.leave("\x04");
}

//! The prompt on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use signal_hook::consts::SIGINT;
use tandem_calc::{Answer, Calculator};
use tandem_cli::{Color, Console, Status, Stop};
use tandem_parser::Error;
use tandem_parser::report::SourceFile;

use crate::editor::Editor;
use crate::plain::POLL;
use crate::session::{Line, Session, mistaken_setting};

pub const LANGUAGE: &str = "\
Language:
  numbers      12  1_000  .5  2e-5  0xff  0o17  0b101  0x1.8p3  pi  tau  e  ans
  operators    + - * /   // floor division   % remainder   ^ or ** power   n!
               15% of 200   60° or 60 deg   & | ~ << >> on the bits of integers
               == != < <= > >= give 1 or 0   c ? a : b
  functions    sqrt cbrt pow hypot exp ln log log2 log10 abs floor ceil round trunc
               sin cos tan asin acos atan atan2 degrees radians
               sinh cosh tanh asinh acosh atanh min max sum mean
               gcd lcm comb perm xor   hex oct bin write one answer in that base
               log(x) is to base 10; log(x, base); round(x, places); angles in radians
  statements   x = 3; f(a, b) = a^2 + b; f(x, 1)  # a comment
  settings     each on a line of its own: digits 30   places 2   places off   base 16
               notation plain|scientific|engineering|auto   fraction on|off";

const KEYS: &str = "\
Keys:
  Tab completes a name. Up and Ctrl-R bring back earlier lines. An unfinished line
  goes on in the next. Ctrl-C abandons a line or a computation. Ctrl-D or `quit` leaves.";

/// What came of an entry.
struct Finished {
    calculator: Calculator,
    answers: Vec<Answer>,
    /// The warnings too.
    errors: Vec<Error>,
}

pub fn run(
    mut session: Session,
    color: Color,
    is_quiet: bool,
    console: &mut Console,
) -> Result<(), Stop> {
    let ctrl_c: Arc<AtomicBool> = Arc::default();
    signal_hook::flag::register(SIGINT, Arc::clone(&ctrl_c))
        .map_err(|error| console.fail(format_args!("cannot catch Ctrl-C: {error}")))?;
    let mut editor = Editor::open(color, console)?;
    if io::stdout().is_terminal() && !is_quiet {
        writeln!(console, "calc {}; type `help` for help", env!("CARGO_PKG_VERSION"))?;
    }
    while let Some(entry) = editor.read(&session.calculator, &ctrl_c, console)? {
        let file = SourceFile::new("<prompt>", &entry);
        match session.obey(&entry) {
            Line::Quit => break,
            Line::Setting(error) => console.report(&file, error.as_slice())?,
            _ if session.is_command(&entry, "help") => writeln!(console, "{LANGUAGE}\n{KEYS}")?,
            _ => match calculate(session.calculator.clone(), entry.clone(), &ctrl_c) {
                Some(finished) => {
                    session.calculator = finished.calculator;
                    finished.answers.iter().try_for_each(|it| writeln!(console, "{it}"))?;
                    console.report(&file, &finished.errors)?;
                }
                None => console.warn("interrupted; the line had no effect")?,
            },
        }
        // A mistyped line is no failure of the whole sitting.
        console.set_status(Status::Fine);
        console.flush()?;
        ctrl_c.store(false, Ordering::Relaxed);
    }
    Ok(())
}

/// Runs an entry on a thread of its own, so that Ctrl-C need not wait for a long operation. An
/// abandoned thread works on a copy, and ends after that operation.
fn calculate(calculator: Calculator, entry: String, ctrl_c: &AtomicBool) -> Option<Finished> {
    let abandoned: Arc<AtomicBool> = Arc::default();
    let mut calculator: Calculator = calculator.with_interrupt(Arc::clone(&abandoned));
    let (sender, receiver) = mpsc::channel::<Finished>();
    thread::spawn(move || {
        let mut answers: Vec<Answer> = Vec::new();
        let outcome = calculator.run(&entry, |answer| answers.push(answer.clone()));
        let mut errors: Vec<Error> = calculator.warnings().to_vec();
        errors.extend(mistaken_setting(&entry));
        errors.extend(outcome.err().unwrap_or_default());
        sender.send(Finished { calculator, answers, errors }).ok()
    });
    loop {
        match receiver.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) if !ctrl_c.load(Ordering::Relaxed) => {}
            outcome => {
                abandoned.store(outcome.is_err(), Ordering::Relaxed);
                return outcome.ok();
            }
        }
    }
}

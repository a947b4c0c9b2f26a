//! The prompt on a terminal.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::SIGINT;
use tandem_calc::{Answer, Calculator};
use tandem_cli::{Color, Console, Status, Stop};
use tandem_parser::Error;
use tandem_parser::report::SourceFile;

use crate::editor::Editor;

pub const LANGUAGE: &str = "\
Language:
  numbers      12  1_000  .5  2e-5  0xff  0o17  0b101  pi  e  ans
  operators    + - * /   // floor division   % remainder   ^ or ** power   n!
               == != < <= > >= give 1 or 0   c ? a : b
  functions    sqrt cbrt exp ln log log2 log10 sin cos tan asin acos atan atan2
               sinh cosh tanh abs floor ceil round trunc min max gcd lcm
               log(x) is to base 10; log(x, base); round(x, places); angles in radians
  statements   x = 3; f(a, b) = a^2 + b; f(x, 1)  # a comment";

const KEYS: &str = "\
Keys:
  Tab completes a name. Up and Ctrl-R bring back earlier lines. An unfinished line
  goes on in the next. Ctrl-C abandons a line or a computation. Ctrl-D or `quit` leaves.";

/// How soon Ctrl-C is noticed during a computation.
const POLL: Duration = Duration::from_millis(20);

/// What came of an entry.
struct Finished {
    calculator: Calculator,
    answers: Vec<Answer>,
    errors: Vec<Error>,
}

pub fn run(mut calculator: Calculator, color: Color, console: &mut Console) -> Result<(), Stop> {
    let ctrl_c: Arc<AtomicBool> = Arc::default();
    signal_hook::flag::register(SIGINT, Arc::clone(&ctrl_c))
        .map_err(|error| console.fail(format_args!("cannot catch Ctrl-C: {error}")))?;
    let mut editor = Editor::open(color, console)?;
    while let Some(entry) = editor.read(&calculator, console)? {
        let is_variable = |word: &str| calculator.variables().any(|name| name == word);
        match entry.trim() {
            "help" if !is_variable("help") => writeln!(console, "{LANGUAGE}\n{KEYS}")?,
            word @ ("quit" | "exit") if !is_variable(word) => break,
            _ => match calculate(calculator.clone(), entry.clone(), &ctrl_c) {
                Some(finished) => {
                    calculator = finished.calculator;
                    finished.answers.iter().try_for_each(|it| writeln!(console, "{it}"))?;
                    console.report(&SourceFile::new("<prompt>", &entry), &finished.errors)?;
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
        sender
            .send(Finished { calculator, answers, errors: outcome.err().unwrap_or_default() })
            .ok()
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

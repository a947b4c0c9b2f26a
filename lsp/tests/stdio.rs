//! The server as a process.

use std::env;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitCode, Stdio};

use libtest_mimic::{Arguments, Trial};
use serde_json::{Value, json};
use tandem_lsp::Language;
use tandem_parser::prelude::*;

/// With this variable set, the test program is the server.
const AS_SERVER: &str = "TANDEM_TEST_AS_SERVER";

const INITIALIZE: &str = r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}"#;
const SHUTDOWN: &str = r#"{"jsonrpc":"2.0","id":2,"method":"shutdown"}"#;
const EXIT: &str = r#"{"jsonrpc":"2.0","method":"exit"}"#;

fn main() -> ExitCode {
    if env::var_os(AS_SERVER).is_some() {
        let letters = Language::from_text("letters", |text, request| {
            request.run(one_of('a'..='z').repeated(..).count().on(text))
        });
        return tandem_lsp::serve(letters.check(|file| {
            if cfg!(unix) {
                println!("checking");
            }
            file.text()
                .find('q')
                .map(|at| Error::new("no q").at(Span::empty(at)))
                .into_iter()
                .collect()
        }));
    }
    let tests: [(&str, fn()); 4] = [
        ("the_exit_status_says_whether_shutdown_came", the_exit_status_says_whether_shutdown_came),
        ("standard_output_holds_only_messages", standard_output_holds_only_messages),
        ("a_broken_frame_gets_an_error", a_broken_frame_gets_an_error),
        ("silence_starts_the_work_that_was_put_off", silence_starts_the_work_that_was_put_off),
    ];
    let trial = |(name, test): (&str, fn())| {
        Trial::test(name, move || {
            test();
            Ok(())
        })
    };
    libtest_mimic::run(&Arguments::from_args(), tests.map(trial).into()).exit_code()
}

fn frame(message: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{message}", message.len())
}

fn notification(method: &str, params: Value) -> String {
    frame(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string())
}

fn open(text: &str) -> String {
    let document = json!({"uri": "untitled:1", "languageId": "", "version": 1, "text": text});
    notification("textDocument/didOpen", json!({"textDocument": document}))
}

fn start(input: &str) -> Child {
    let mut command = Command::new(env::current_exe().unwrap());
    command.env(AS_SERVER, "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

/// Fails on anything but a well-formed frame.
fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).ok().filter(|&length| length > 0)?;
    output.read_line(&mut header).unwrap();
    let length = header.strip_prefix("Content-Length: ").unwrap().strip_suffix("\r\n\r\n").unwrap();
    Some(serde_json::from_reader(output.take(length.parse().unwrap())).unwrap())
}

/// The exit status, the messages and the standard error of a server that is given this input.
fn run(input: &[String]) -> (i32, Vec<Value>, String) {
    let output = start(&input.concat()).wait_with_output().unwrap();
    let mut rest = output.stdout.as_slice();
    let messages = std::iter::from_fn(|| read(&mut rest)).collect();
    (output.status.code().unwrap(), messages, String::from_utf8(output.stderr).unwrap())
}

fn the_exit_status_says_whether_shutdown_came() {
    assert_eq!(run(&[INITIALIZE, SHUTDOWN, EXIT].map(frame)).0, 0);
    assert_eq!(run(&[INITIALIZE, SHUTDOWN].map(frame)).0, 0);
    assert_eq!(run(&[INITIALIZE, EXIT].map(frame)).0, 1);
    assert_eq!(run(&[INITIALIZE].map(frame)).0, 1);
    assert_eq!(run(&[]).0, 1);
    // `exit` ends the process although its input stays open.
    let mut child = start(&frame(EXIT));
    let _input = child.stdin.take();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

fn standard_output_holds_only_messages() {
    let (_, messages, errors) = run(&[frame(INITIALIZE), open("aq"), frame(SHUTDOWN), frame(EXIT)]);
    assert_eq!(messages.len(), 3);
    assert_eq!(messages[1]["params"]["diagnostics"][0]["message"], "no q");
    assert_eq!(errors, if cfg!(unix) { "checking\n" } else { "" });
}

fn a_broken_frame_gets_an_error() {
    let broken = "Content-Length: -1\r\n\r\n".to_owned();
    let (status, messages, _) = run(&[broken, frame("{"), frame(INITIALIZE), frame(SHUTDOWN)]);
    let codes: Vec<_> = messages.iter().map(|message| message["error"]["code"].as_i64()).collect();
    assert_eq!((status, codes), (0, vec![Some(-32700), Some(-32700), None, None]));
}

fn silence_starts_the_work_that_was_put_off() {
    let text = "a".repeat(70_000);
    let mut child = start(&(frame(INITIALIZE) + &open(&text)));
    let mut output = BufReader::new(child.stdout.take().unwrap());
    read(&mut output);
    assert_eq!(read(&mut output).unwrap()["params"]["diagnostics"], json!([]));

    let document = json!({"uri": "untitled:1", "version": 2});
    let change = json!({"textDocument": document, "contentChanges": [{"text": text + "q"}]});
    let change = notification("textDocument/didChange", change);
    child.stdin.as_mut().unwrap().write_all(change.as_bytes()).unwrap();
    assert_eq!(read(&mut output).unwrap()["params"]["diagnostics"], json!([]));
    assert_eq!(read(&mut output).unwrap()["params"]["diagnostics"][0]["message"], "no q");
    child.wait().unwrap();
}

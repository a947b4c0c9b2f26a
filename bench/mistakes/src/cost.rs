//! What errors cost in large files.

use std::hint::black_box;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use nix::sys::resource::{UsageWho, getrusage};
use nix::time::{ClockId, clock_gettime};
use tandem_lexer::lex;
use tandem_parser::prelude::*;
use tandem_test_languages::sql;

use crate::Options;
use crate::languages::{LANGUAGES, Language, json_files};

const LARGE: usize = 5_000_000;
const HUGE: usize = 100_000_000;
const SQL_LINES: usize = 12_000;

/// A language, how one of its files becomes an item of a large one, and a line with a mistake.
const MISTAKES: [(&str, &str, &str, &str, &str); 5] = [
    ("lua", "lost comma", "do local function f(...)\n", "\nend end\n", "print(a, 'b' c)\n"),
    ("javascript", "lost comma", "(function () {\n", "\n});\n", "print(a, 'b' c);\n"),
    ("python", "lost closer", "", "\n", "print(a, len(b)\n"),
    ("c", "lost semicolon", "", "\n", "int f(void) { g() return 0; }\n"),
    ("c", "unknown type", "", "\n", "int f(void) { Unk x; return 0; }\n"),
];

fn timed(work: &mut dyn FnMut()) -> Duration {
    let now = || Duration::from(clock_gettime(ClockId::CLOCK_THREAD_CPUTIME_ID).expect("a clock"));
    let start: Duration = now();
    work();
    now() - start
}

fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let times = [(); 3].map(|()| timed(&mut || drop(black_box(work()))).as_secs_f64());
    times.into_iter().fold(f64::INFINITY, f64::min)
}

fn language(name: &str) -> Result<&'static Language> {
    LANGUAGES.iter().find(|it| it.name == name).context("no such language")
}

pub fn run(options: &Options) -> Result<()> {
    println!(
        "\n| 5 MB, time over the valid file's | one mistake at the end | twenty |\n| --- | ---: | ---: |"
    );
    for (name, kind, before, after, mistake) in
        MISTAKES.into_iter().filter(|it| options.selects(it.0))
    {
        let language: &Language = language(name)?;
        let mut items: Vec<String> =
            language.files(None)?.iter().map(|it| [before, it, after].concat()).collect();
        items.retain(|item| (language.check)(item).errors.is_empty());
        let size: usize = items.iter().map(String::len).sum();
        let count: usize = items.len() * LARGE / size;
        let mut times: Vec<f64> = Vec::new();
        for mistakes in [0, 1, 20] {
            let has_one = |at: usize| (at + 1) * mistakes / count > at * mistakes / count;
            let parts = items.iter().cycle().take(count).enumerate();
            let text: String = parts
                .flat_map(|(at, item)| [item.as_str(), if has_one(at) { mistake } else { "" }])
                .collect();
            let found: usize = (language.check)(&text).errors.len();
            ensure!(found == mistakes, "{name}: {found} diagnostics for {mistakes} mistakes");
            times.push(seconds(|| (language.check)(&text)));
        }
        println!("| {name}, {kind} | {:.1} | {:.1} |", times[1] / times[0], times[2] / times[0]);
    }
    if options.selects("sql") {
        completion()?;
    }
    if options.selects("json") {
        let measure = |which: &str| -> Result<Vec<f64>> {
            let output =
                Command::new(std::env::current_exe()?).args(["--huge-json", which]).output()?;
            ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            String::from_utf8(output.stdout)?.split_whitespace().map(|it| Ok(it.parse()?)).collect()
        };
        let (valid, broken) = (measure("valid")?, measure("broken")?);
        let (time, memory) = (broken[0] / valid[0], broken[1] / valid[1]);
        println!(
            "\n100 MB of JSON with one error at the end: {time:.1} times the time, {memory:.2} times the memory"
        );
    }
    Ok(())
}

fn completion() -> Result<()> {
    let files: Vec<String> = language("sql")?.files(None)?;
    let lines = files.iter().cycle().scan(0, |lines, file| {
        *lines += file.lines().count();
        (*lines <= SQL_LINES).then_some(&**file)
    });
    let valid: String = lines.collect();
    let typing: String = format!("{valid}\nSELECT a FROM t WHERE a = 1 ");
    let parse: f64 = seconds(|| sql::script().parse(&lex(valid.as_str())));
    let complete: f64 =
        seconds(|| sql::script().on(&lex(typing.as_str())).completions(typing.len()));
    let status: f64 = seconds(|| sql::script().on(&lex(typing.as_str())).status());
    let (complete, status) = (complete / parse, status / parse);
    println!(
        "\nAt the end of 12,000 lines of SQL: a completion takes {complete:.1} times the parse, `status` {status:.1}"
    );
    Ok(())
}

/// Prints the seconds and the peak memory of one check, in a process of its own.
pub fn huge_json(is_broken: bool) -> Result<()> {
    let files: Vec<String> = json_files()?;
    let mut text = String::with_capacity(HUGE + HUGE / 16);
    for file in files.iter().cycle() {
        text.push(if text.is_empty() { '[' } else { ',' });
        text.push_str(file);
        if text.len() >= HUGE {
            break;
        }
    }
    text.push_str(if is_broken { ", 1 2]" } else { ", 1, 2]" });
    let (check, mut errors) = (language("json")?.check, 0);
    let time: f64 = timed(&mut || errors = check(&text).errors.len()).as_secs_f64();
    ensure!(errors == usize::from(is_broken), "{errors} diagnostics");
    println!("{time} {}", getrusage(UsageWho::RUSAGE_SELF)?.max_rss());
    Ok(())
}

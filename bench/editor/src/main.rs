//! Types statements, letter by letter, into 50,000 lines of real Lua, and prints rows as
//! `commands/README.md` says. A time is the server's processor time over that of a fresh check.

mod client;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Result, ensure};
use nix::time::ClockId;
use tandem_lua::Token;

use client::Client;

const LINES: usize = 50_000;
const EDITS: usize = 10_000;

/// On the way it is valid, lacks a value, a bracket and a quote, and is valid again.
const TYPED: &str = "local total = tostring(#'abc' + 1); ";

/// A start of `TYPED`, and what completion must offer after it.
const COMPLETED: [(&str, &str); 2] = [("loc", "local"), ("local total = tos", "tostring")];

#[derive(Default)]
struct Costs {
    check: Vec<Duration>,
    valid: Vec<Duration>,
    broken: Vec<Duration>,
    completion: Vec<Duration>,
    static_rules: Vec<Duration>,
}

fn main() -> Result<ExitCode> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if arguments == ["lsp"] {
        return Ok(tandem_lsp::serve(tandem_lua::language()));
    }
    let text: String = join(&arguments)?;
    let places: Vec<usize> = lines_of_locals(&text);

    let mut client = Client::open(&text)?;
    let opened: f64 = client.resident_kibibytes()?;
    let (mut costs, mut random) = (Costs::default(), fastrand::Rng::with_seed(1));
    while costs.valid.len() + costs.broken.len() < EDITS {
        costs.check.push(time_of_check(&text)?);
        type_statement(&mut client, places[random.usize(..places.len())], &mut costs)?;
    }
    let edited: f64 = client.resident_kibibytes()?;
    for _ in 0..5 {
        let before: Duration = client.time()?;
        let found: bool = client.edit(0, [0, 0], "break ")? > 0 || client.diagnostics()? > 0;
        ensure!(found, "a `break` outside a loop is not reported");
        costs.static_rules.push(client.time()? - before);
        client.edit(0, [0, "break ".len()], "")?;
    }

    let check: Duration = median(&mut costs.check);
    eprintln!(
        "{} lines, {} bytes; a fresh check takes {check:.1?}",
        text.lines().count(),
        text.len()
    );
    for (work, times) in [
        ("a keystroke to diagnostics, valid text", &mut costs.valid),
        ("a keystroke to diagnostics, broken text", &mut costs.broken),
        ("a completion", &mut costs.completion),
        (
            "a keystroke to an error of the static rules, which wait for a pause",
            &mut costs.static_rules,
        ),
    ] {
        row(&format!("{work}, over a fresh check"), median(times).div_duration_f64(check), 0.2);
    }
    row("memory after 10,000 edits, over that after opening", edited / opened, 1.5);
    Ok(ExitCode::SUCCESS)
}

/// Each file that is valid in a `do` block, until there are enough lines.
fn join(paths: &[String]) -> Result<String> {
    let blocks = paths
        .iter()
        .filter_map(|path| Some(format!("do\n{}\nend\n", fs::read_to_string(path).ok()?)));
    let valid: Vec<String> =
        blocks.filter(|it| tandem_lua::check(it.as_bytes()).errors.is_empty()).collect();
    ensure!(!valid.is_empty(), "name some Lua files");
    let (mut text, mut lines) = (String::new(), 0);
    for block in valid.iter().cycle() {
        text += block;
        lines += block.lines().count();
        if lines >= LINES {
            break;
        }
    }
    Ok(text)
}

/// The lines that start with `local`, outside long comments and strings.
fn lines_of_locals(text: &str) -> Vec<usize> {
    let tokens = tandem_lexer::lex::<Token>(text.as_bytes());
    let mut start: usize = 0;
    let is_place = |(_, line): &(usize, &str)| {
        let first: usize = start + line.len() - line.trim_start().len();
        start += line.len();
        let is_token = tokens.spans().binary_search_by_key(&first, |it| it.start()).is_ok();
        is_token && line.trim_start().starts_with("local ")
    };
    text.split_inclusive('\n').enumerate().filter(is_place).map(|(line, _)| line).collect()
}

fn type_statement(client: &mut Client, line: usize, costs: &mut Costs) -> Result<()> {
    for column in 0..TYPED.len() {
        let before: Duration = client.time()?;
        let is_valid: bool = client.edit(line, [column, column], &TYPED[column..=column])? == 0;
        let after: Duration = client.time()?;
        (if is_valid { &mut costs.valid } else { &mut costs.broken }).push(after - before);

        if let Some((_, label)) = COMPLETED.iter().find(|it| it.0 == &TYPED[..=column]) {
            let is_offered: bool = client.completes(line, column + 1, label)?;
            ensure!(is_offered, "`{label}` is not offered on line {}", line + 1);
            costs.completion.push(client.time()? - after);
        }
    }
    ensure!(client.edit(line, [0, TYPED.len()], "")? == 0, "an error stays on line {}", line + 1);
    Ok(())
}

fn time_of_check(text: &str) -> Result<Duration> {
    let before: Duration = ClockId::CLOCK_THREAD_CPUTIME_ID.now()?.into();
    drop(black_box(tandem_lua::check(black_box(text.as_bytes()))));
    Ok(Duration::from(ClockId::CLOCK_THREAD_CPUTIME_ID.now()?) - before)
}

fn median(times: &mut [Duration]) -> Duration {
    times.sort();
    times[times.len() / 2]
}

fn row(work: &str, ratio: f64, most: f64) {
    let outcome: &str = if ratio <= most { "met" } else { "missed" };
    println!("language server, 50,000 lines of Lua: {work}\t{ratio:.2}\t≤ {most}\t{outcome}");
}

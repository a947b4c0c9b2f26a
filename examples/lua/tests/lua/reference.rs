//! Agreement with the reference implementation. `.ci/lua-reference` installs it and runs these.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use fastrand::Rng;
use tandem_lexer::lex;
use tandem_lua::tree::Number;
use tandem_lua::{Token, check, chunk, print};
use tandem_parser::prelude::*;

use crate::cases::{INVALID, VALID};
use crate::{literals, tree};

fn run(program: &str, flags: &[&str], source: &[u8]) -> Output {
    let mut command = Command::new(program);
    command
        .args(flags)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().expect("the reference is installed");
    // It stops reading at the first error, which breaks the pipe.
    let _ = child.stdin.take().unwrap().write_all(source);
    child.wait_with_output().unwrap()
}

/// Asserts that both accept the source or both refuse it, and says which.
#[track_caller]
fn agree(source: &[u8]) -> bool {
    let reference: Output = run("luac5.4", &["-p"], source);
    let errors = check(source).errors;
    assert_eq!(
        errors.is_empty(),
        reference.status.success(),
        "{}\nours: {errors:?}\nthe reference's: {}",
        String::from_utf8_lossy(source),
        reference.stderr.escape_ascii()
    );
    errors.is_empty()
}

/// Instructions, constants, locals and upvalues, without line numbers and addresses.
fn listing(source: &[u8]) -> Vec<String> {
    let output: Output = run("luac5.4", &["-l", "-l", "-p"], source);
    assert!(output.status.success(), "{}", output.stderr.escape_ascii());
    let without_places = |line: &str| {
        let mut fields: Vec<&str> = line.split('\t').collect();
        match fields[..] {
            [heading] => {
                return heading.split(" <").next()?.split(" for 0x").next().map(Into::into);
            }
            [_, _, _, opcode, ..] if opcode.starts_with("CLOSURE") => fields.truncate(5),
            _ => {}
        }
        if fields[2].starts_with('[') {
            fields.remove(2);
        }
        Some(fields.join("\t"))
    };
    String::from_utf8_lossy(&output.stdout).lines().filter_map(without_places).collect()
}

#[track_caller]
fn assert_prints_the_same_program(source: &[u8]) {
    let (before, after) = (listing(source), listing(&print(&tree(source))));
    assert!(before.iter().any(|line| line.contains("RETURN")));
    let difference = before.iter().zip(&after).find(|(before, after)| before != after);
    assert!(before == after, "{}\n{difference:?}", String::from_utf8_lossy(source));
}

fn corpus() -> Vec<Vec<u8>> {
    fn files(path: &Path) -> Vec<PathBuf> {
        let Ok(entries) = path.read_dir() else { return vec![path.to_owned()] };
        entries.flat_map(|entry| files(&entry.unwrap().path())).collect()
    }
    let mut paths = files(env::var_os("LUA_CORPUS").expect("LUA_CORPUS names a folder").as_ref());
    assert!(paths.len() >= 50, "the corpus is incomplete");
    paths.sort();
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

/// How many random sources each test tries.
fn rounds() -> usize {
    env::var("LUA_ROUNDS").map_or(1000, |rounds| rounds.parse().expect("LUA_ROUNDS is a number"))
}

/// Runs [`agree`] on random sources, of which a fair share must fall on each side.
fn agree_on_random(mut generate: impl FnMut(&mut Rng) -> Vec<u8>) {
    let mut rng = Rng::with_seed(54);
    let mut accepted: usize = 0;
    for _ in 0..rounds() {
        let source: Vec<u8> = generate(&mut rng);
        if agree(&source) {
            assert_prints_the_same_program(&source);
            accepted += 1;
        }
    }
    assert!((1..99).contains(&(100 * accepted / rounds())), "{accepted} were accepted");
}

fn soup(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// Deletes, inserts or replaces one token.
fn mutant(rng: &mut Rng, source: &[u8]) -> Vec<u8> {
    let span: Span = rng.choice(lex::<Token>(source).spans()).copied().unwrap_or_default();
    let kind: usize = rng.usize(..Token::KINDS);
    let other: &str = Token::spelling(kind).or(Token::placeholder(kind)).unwrap_or("--");
    let (text, resume) =
        [("", span.end()), (other, span.start()), (other, span.end())][rng.usize(..3)];
    [&source[..span.start()], b" ", text.as_bytes(), b" ", &source[resume..]].concat()
}

#[test]
#[ignore = "needs the reference"]
fn edge_cases() {
    for source in VALID {
        assert!(agree(source));
        assert_prints_the_same_program(source);
    }
    for (source, ..) in INVALID {
        assert!(!agree(source));
    }
}

/// If each local and label has a name of its own, a use that an editor resolves wrongly changes the
/// instructions, or names a global.
#[test]
#[cfg(feature = "lsp")]
#[ignore = "needs the reference and the corpus"]
fn names_resolve_as_in_the_reference() {
    let bytecode = |source: &str| run("luac5.4", &["-s", "-o", "-"], source.as_bytes()).stdout;
    let valid = VALID.iter().map(|source| source.to_vec());
    let mut changed: usize = 0;
    for source in corpus().into_iter().chain(valid).filter_map(|it| String::from_utf8(it).ok()) {
        let source: &str = source.trim_start_matches('\u{FEFF}');
        let renamed: String = with_unique_names(source);
        assert!(
            !bytecode(source).is_empty() && bytecode(source) == bytecode(&renamed),
            "{renamed}"
        );
        changed += usize::from(renamed != source);
    }
    assert!(changed >= 50);
}

/// Renames each variable and label after the offset of its definition.
#[cfg(feature = "lsp")]
fn with_unique_names(source: &str) -> String {
    let (sender, renamed) = std::sync::mpsc::channel();
    let mut server = tandem_lsp::Server::new(tandem_lua::language().check(move |file| {
        let mut text: String = file.text().to_owned();
        for name in file.names().iter().rev().filter(|it| it.namespace() != "function") {
            let meant = file.definition(name).map(|target| target.span());
            if let Some(definition) = name.binding().filter(|&it| Some(it) == meant)
                && file.text_at(definition) != "_ENV"
            {
                text.replace_range(name.span().range(), &format!("at_{}", definition.start()));
            }
        }
        sender.send(text).unwrap();
        Vec::new()
    }));
    let document = serde_json::json!({"uri": "untitled:1", "version": 1, "text": source});
    server.receive(r#"{"jsonrpc": "2.0", "id": 1, "method": "initialize"}"#);
    server.receive(format!(
        r#"{{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {{"textDocument": {document}}}}}"#
    ));
    while server.next_message().is_some() {}
    renamed.try_recv().unwrap()
}

#[test]
#[ignore = "needs the reference and the corpus"]
fn the_corpus_prints_to_the_same_programs() {
    corpus().iter().for_each(|source| assert_prints_the_same_program(source));
}

#[test]
#[ignore = "needs the corpus"]
fn the_lossless_tree_gives_back_the_corpus() {
    for source in corpus() {
        let tree = chunk().on(&lex::<Token>(&source)).tree();
        assert!(tree.errors().is_empty() && tree.root().bytes() == source);
    }
}

#[test]
#[ignore = "needs the reference and the corpus"]
fn mutants_of_the_corpus() {
    let corpus: Vec<Vec<u8>> = corpus();
    agree_on_random(|rng| {
        let source: &[u8] = rng.choice(&corpus).unwrap();
        mutant(rng, source)
    });
}

#[test]
#[ignore = "needs the reference"]
fn mutants_of_the_edge_cases() {
    agree_on_random(|rng| {
        let source: &[u8] = rng.choice(VALID).unwrap();
        mutant(rng, source)
    });
}

#[test]
#[ignore = "needs the reference"]
fn random_scopes_and_jumps() {
    fn block(rng: &mut Rng, depth: usize) -> String {
        const SIMPLE: [&str; 12] = [
            "goto a ",
            "goto b ",
            "::a:: ",
            "::b:: ",
            "::a:: ",
            ";",
            "break ",
            "f(...) ",
            "x = 1 ",
            "local x ",
            "local x <const> = 1 ",
            "function x() end ",
        ];
        const AROUND: [[&str; 2]; 7] = [
            ["do ", "end "],
            ["if c then ", "else end "],
            ["while c do ", "end "],
            ["for x in c do ", "end "],
            ["repeat ", "until c "],
            ["local function g() ", "end "],
            ["g = function(x, ...) ", "end "],
        ];
        let statements = (0..rng.usize(1..5)).map(|_| match rng.choice(AROUND) {
            Some([opener, closer]) if depth > 0 && rng.usize(..4) == 0 => {
                [opener, &block(rng, depth - 1), closer].concat()
            }
            _ => soup(rng, &SIMPLE, 1),
        });
        statements.collect()
    }
    agree_on_random(|rng| block(rng, 2).into());
}

#[test]
#[ignore = "needs the reference"]
fn random_characters() {
    let groups: [(&str, &[&str], &str); 3] = [
        ("", &["0", "1", "0x", "e", "p", "f", ".", "..", "+", "-", "_", " "], ""),
        ("'", &["\\", "\\u{", "\\x", "}", "z", "25", "6", "f", "n", "\n", "\r", " ", "'"], "'"),
        ("", &["[", "[[", "[=[", "]", "]]", "]=]", "=", "--", "\n", "\r", "a"], ""),
    ];
    for (before, pieces, after) in groups {
        agree_on_random(|rng| format!("return {before}{}{after}", soup(rng, pieces, 6)).into());
    }
}

#[test]
#[ignore = "needs the reference"]
fn values_of_literals() {
    let mut rng = Rng::with_seed(54);
    let (mut program, mut ours) = (String::new(), Vec::<u8>::new());
    for _ in 0..rounds() {
        let [whole, fraction] =
            [(); 2].map(|()| soup(&mut rng, &["0", "0", "1", "8", "9", "f"], 18));
        let hex_float = format!("0x{whole}.{fraction}p{}", rng.i32(-1150..1030));
        for numeral in [hex_float, format!("0x{whole}"), whole.replace('f', "90")] {
            program += &format!(
                "n = {numeral} io.write(string.pack(math.type(n) == 'float' and '<xd' or '<j', n))\n"
            );
            match literals::number(&numeral) {
                Number::Integer(value) => ours.extend(value.to_le_bytes()),
                Number::Float(value) => ours.extend([0].into_iter().chain(value.to_le_bytes())),
            }
        }
        let escapes = format!("'\\u{{{:x}}}\\{}'", rng.u32(..) >> rng.u32(1..32), rng.u8(..));
        for string in [escapes, format!("[[{}]]", soup(&mut rng, &["\n", "\r", "a"], 6))] {
            program += &format!("io.write({string})\n");
            ours.extend(literals::string(string.as_bytes()));
        }
    }
    let output: Output = run("lua5.4", &[], program.as_bytes());
    assert!(output.stdout == ours, "the values differ. {}", output.stderr.escape_ascii());
}

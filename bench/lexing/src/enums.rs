// The token enums, which both lexing workers include at their root. Those of Lua and JavaScript are
// the examples' own files, with the two items that they import from the rest of their crates.

#[allow(unused, reason = "only the lexer is used")]
#[path = "../../../examples/javascript/src/token/mod.rs"]
mod javascript;
#[path = "../../lexing/src/json.rs"]
mod json;
#[allow(unused, reason = "only the lexer is used")]
#[path = "../../../examples/lua/src/token/mod.rs"]
mod lua;
#[path = "../../lexing/src/sql.rs"]
mod sql;

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Script,
    #[allow(dead_code, reason = "the inputs are scripts")]
    Module,
}

mod literal {
    pub fn skip_spaces(text: &[u8]) -> &[u8] {
        text.trim_ascii_start()
    }
}

/// Times `count` on every file. It is given the file's index too.
fn serve(trial: &bench_harness::Trial, count: impl Fn(usize, &str) -> Option<usize>) {
    let files = || trial.sources.iter().enumerate();
    trial.serve(
        || files().map(|(index, source)| count(index, std::hint::black_box(source))).sum(),
        |tokens: &usize| format!("tokens={tokens}"),
    );
}

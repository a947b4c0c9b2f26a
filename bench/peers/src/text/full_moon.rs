//! full_moon, set to Lua 5.4.

use std::hint::black_box;

use bench_harness::{Contestant, Findings, Trial, examine};
use full_moon::LuaVersion;
use full_moon::ast::AstResult;
use full_moon::node::Node;

pub const CONTESTANTS: &[Contestant] = &[
    ("lua/full_moon", lua),
    ("lua-mutants/full_moon", |_| examine(|source| drop(black_box(parse(source))), inspect)),
];

fn parse(source: &str) -> AstResult {
    full_moon::parse_fallible(source, LuaVersion::lua54())
}

fn lua(trial: &Trial) {
    let statements = |source: &String| {
        let tree = black_box(parse(black_box(source)).into_result().ok()?);
        Some(tree.nodes().stmts().count() + usize::from(tree.nodes().last_stmt().is_some()))
    };
    trial.serve(
        || trial.sources.iter().map(statements).sum::<Option<usize>>(),
        |statements| format!("files={} statements={statements}", trial.sources.len()),
    );
}

/// The tree has no error nodes, so what is lost is the text between the tokens that it holds.
fn inspect(source: &str) -> Findings {
    let parsed = parse(source);
    let mut kept: Vec<(usize, usize)> = (parsed.ast().nodes().tokens())
        .map(|token| (token.token().start_position().bytes(), token.token().end_position().bytes()))
        .chain([(0, 0), (source.len(), source.len())])
        .collect();
    kept.sort_unstable();
    let gaps = kept.windows(2).map(|pair| pair[0].1..pair[1].0);
    let diagnostic =
        |error: &full_moon::Error| (error.range().0.bytes(), error.error_message().into_owned());
    Findings {
        has_tree: true,
        lost: gaps.filter(|gap| source.get(gap.clone()).is_some_and(has_text)).collect(),
        diagnostics: parsed.errors().iter().map(diagnostic).collect(),
    }
}

fn has_text(gap: &str) -> bool {
    !gap.trim().is_empty()
}

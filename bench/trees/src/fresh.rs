//! From text to a lossless tree.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use tandem_parser::prelude::*;
use tandem_parser::tree::{Role, SyntaxTree};
use tree_sitter::{Language, Parser};

use crate::measure::{at_least, at_most, growth, timed};

const ROUNDS: usize = 11;

pub fn lua(sources: &[String]) -> Result<()> {
    let tree = |source: &str| tandem_lua::chunk().on(&tandem_lexer::lex(source.as_bytes())).tree();
    compare("Lua", sources, &tree, tree_sitter_lua::LANGUAGE.into())
}

#[cfg(feature = "javascript")]
pub fn javascript(name: &str, source: String) -> Result<()> {
    use tandem_javascript::{Bump, Goal, lex, script};

    let tree =
        |source: &str| script().on(&lex(source, Goal::Script)).state(&mut &Bump::new()).tree();
    compare(name, &[source], &tree, tree_sitter_javascript::LANGUAGE.into())
}

/// The times include lexing and dropping. The size includes the tree's own copy of the text.
fn compare(
    name: &str,
    sources: &[String],
    tree_of: &dyn Fn(&str) -> SyntaxTree,
    language: Language,
) -> Result<()> {
    let mut peer = Parser::new();
    peer.set_language(&language)?;
    let (mut bytes, mut tokens): (f64, usize) = (0.0, 0);
    for source in sources {
        let tree: SyntaxTree = tree_of(source);
        ensure!(tree.errors().is_empty() && tree.root().text() == *source, "{name} is refused");
        let is_accepted = peer.parse(source, None).is_some_and(|it| !it.root_node().has_error());
        ensure!(is_accepted, "tree-sitter refuses {name}");
        tokens += tree.root().descendants().filter(|it| it.role() == Role::Token).count();
        let mut kept: Option<SyntaxTree> = None;
        bytes += growth(|| kept = Some(tree_of(source)));
    }
    // Each has its rounds in a row, or it would pay for tidying the heap that the other has freed.
    let shortest = |parse: &mut dyn FnMut(&String)| {
        let round = |_| timed(|| sources.iter().for_each(&mut *parse)).1;
        (0..ROUNDS).map(round).min().unwrap_or_default()
    };
    let ours: Duration = shortest(&mut |source| drop(black_box(tree_of(source))));
    let theirs: Duration = shortest(&mut |source| drop(black_box(peer.parse(source, None))));
    eprintln!("{name}, {tokens} tokens: {ours:.1?}, tree-sitter {theirs:.1?}");
    let speed: f64 = theirs.div_duration_f64(ours);
    at_least(&format!("{name} to a lossless tree, times as fast as tree-sitter"), speed, 5.0);
    at_most(&format!("{name} as a lossless tree, bytes a token"), bytes / tokens as f64, 40.0);
    Ok(())
}

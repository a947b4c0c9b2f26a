//! tree-sitter-lua, with one parser for all files.

use std::hint::black_box;

use bench_harness::{Contestant, Findings, Trial, examine};
use tree_sitter::{Node, Parser};

pub const CONTESTANTS: &[Contestant] =
    &[("lua/tree-sitter", lua), ("lua-mutants/tree-sitter", mutants)];

fn parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("a compatible grammar");
    parser
}

fn lua(trial: &Trial) {
    let mut parser = parser();
    let mut statements = |source: &String| {
        let tree = parser.parse(black_box(source), None)?;
        let root = tree.root_node();
        let is_statement =
            |node: &Node| !matches!(node.kind(), "comment" | "empty_statement" | "hash_bang_line");
        let statements = root.named_children(&mut root.walk()).filter(is_statement).count();
        (!root.has_error()).then_some(statements)
    };
    trial.serve(
        || trial.sources.iter().map(&mut statements).sum::<Option<usize>>(),
        |statements| format!("files={} statements={statements}", trial.sources.len()),
    );
}

fn mutants(_: &Trial) {
    let (mut timed, mut inspected) = (parser(), parser());
    let inspect = |source: &str| {
        let mut findings = Findings::default();
        if let Some(tree) = inspected.parse(source, None) {
            findings.has_tree = true;
            collect_errors(tree.root_node(), &mut findings);
        }
        findings
    };
    examine(|source| drop(black_box(timed.parse(source, None))), inspect);
}

/// Each outermost error node and each missing token counts as one diagnostic.
fn collect_errors(node: Node<'_>, findings: &mut Findings) {
    if node.is_error() {
        findings.lost.push(node.byte_range());
        findings.diagnostics.push((node.start_byte(), "error node".into()));
    } else if node.has_error() {
        let before = findings.diagnostics.len();
        node.children(&mut node.walk()).for_each(|child| collect_errors(child, findings));
        // A missing token is a leaf, or is hidden from the walk.
        if findings.diagnostics.len() == before {
            findings.diagnostics.push((node.start_byte(), format!("missing: {}", node.kind())));
        }
    }
}

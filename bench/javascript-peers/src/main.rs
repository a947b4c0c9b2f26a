//! oxc and swc, in a workspace of their own because they take minutes to build.

use std::hint::black_box;

use bench_harness::{Trial, clock, run};
use oxc_allocator::Allocator;
use oxc_ast::ast::Statement;
use oxc_span::SourceType;
use swc_common::BytePos;
use swc_ecma_parser::{StringInput, Syntax};

fn main() {
    run(&[("javascript/oxc", |it| serve(it, oxc)), ("javascript/swc", |it| serve(it, swc))], clock);
}

/// `parse` gives the number of statements at the top of a script.
fn serve(trial: &Trial, parse: fn(&str) -> Option<usize>) {
    trial.serve(
        || trial.sources.iter().map(|source| parse(black_box(source))).sum::<Option<usize>>(),
        |statements| format!("files={} statements={statements}", trial.sources.len()),
    );
}

fn oxc(source: &str) -> Option<usize> {
    let arena = Allocator::default();
    let parsed = black_box(oxc_parser::Parser::new(&arena, source, SourceType::cjs()).parse());
    let body: &[Statement<'_>] = &parsed.program.body;
    parsed.diagnostics.is_empty().then(|| parsed.program.directives.len() + body.len())
}

fn swc(source: &str) -> Option<usize> {
    let input = StringInput::new(source, BytePos(1), BytePos(1 + source.len() as u32));
    let mut parser = swc_ecma_parser::Parser::new(Syntax::Es(Default::default()), input, None);
    let script = black_box(parser.parse_script().ok()?);
    parser.take_errors().is_empty().then_some(script.body.len())
}

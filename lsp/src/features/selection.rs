//! Selection ranges: the nodes around a place.

use serde_json::Value;
use tandem_parser::Span;
use tandem_parser::tree::{Role, Syntax};

use super::Context;
use crate::protocol::{Failure, Params};
use crate::walk::is_word;

/// Each range nests the next in the answer, and some clients read no JSON deeper than 128.
const MOST_RANGES: usize = 100;

pub fn ranges(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let chain =
        |position: Params<'_>| Ok(chain(context, context.text.offset(position.position("")?)));
    params.list("positions")?.map(chain).collect()
}

fn chain(context: &Context<'_>, offset: usize) -> Value {
    let root: Syntax = context.file.root();
    let worth = |leaf: &Syntax| {
        (leaf.role() != Role::Whitespace, is_word(context.file.text_at(leaf.span())))
    };
    let neighbours = [offset.checked_sub(1), Some(offset)].into_iter().flatten();
    let leaf: Option<Syntax> = neighbours.filter_map(|at| root.leaf_at(at)).max_by_key(worth);
    let parts = std::iter::successors(leaf, Syntax::parent);
    let mut spans: Vec<Span> =
        parts.filter(|it| it.role() != Role::Whitespace).map(|it| it.span()).collect();
    spans.dedup();
    spans.truncate(MOST_RANGES);
    spans.push(Span::new(0, context.file.text().len()));
    spans.dedup();
    spans.into_iter().rev().fold(Value::Null, |parent, span| {
        let fields = [("range", context.text.range(span)), ("parent", parent)];
        fields.into_iter().filter(|(_, value)| !value.is_null()).collect()
    })
}

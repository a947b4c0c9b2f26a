//! The outline: definitions, nested as their declarations are.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use tandem_parser::Span;
use tandem_parser::marks::{Kind, Visible};

use super::Context;
use super::kinds::look_of;
use crate::Name;
use crate::protocol::{Failure, Params};

/// Deeper symbols are listed at this depth, since some clients read no JSON deeper than 128.
const DEEPEST: usize = 50;

struct Entry<'e> {
    text: &'e str,
    kind: Kind,
    name: Span,
    range: Span,
    children: Vec<Value>,
}

pub fn symbols(context: &mut Context<'_>, _: Params<'_>) -> Result<Value, Failure> {
    let mut outline: Vec<Value> = Vec::new();
    let mut open: Vec<Entry<'_>> = Vec::new();
    // The last round only closes what is open.
    for next in entries(context).into_iter().map(Some).chain([None]) {
        let holds_next = |entry: &Entry<'_>| {
            next.as_ref().is_some_and(|next| next.range.end() <= entry.range.end())
        };
        while open.last().is_some_and(|last| open.len() >= DEEPEST || !holds_next(last))
            && let Some(done) = open.pop()
        {
            if context.client.nests_symbols {
                let siblings = open.last_mut().map_or(&mut outline, |parent| &mut parent.children);
                siblings.push(nested(context, done));
            }
        }
        if let Some(next) = next.as_ref().filter(|_| !context.client.nests_symbols) {
            outline.push(flat(context, next, open.last()));
        }
        open.extend(next);
    }
    Ok(outline.into())
}

/// Each before those that lie in it.
fn entries<'c>(context: &Context<'c>) -> Vec<Entry<'c>> {
    let entry = |name: &Name| {
        let (kind, text) = (name.kind()?, context.file.text_at(name.span()).trim());
        let is_local =
            matches!(kind, Kind::Parameter | Kind::Label) || name.visibility()? == Visible::InBody;
        let is_assignment: bool = kind == Kind::Variable && name.binding() != Some(name.span());
        let entry = Entry {
            text,
            kind,
            name: name.span(),
            range: name.declaration()?,
            children: Vec::new(),
        };
        (!is_local && !is_assignment && !text.is_empty()).then_some(entry)
    };
    let mut entries: Vec<Entry<'_>> = context.file.names().iter().filter_map(entry).collect();
    // A rule that declares several names is the range of none of them.
    let mut sharers: FxHashMap<Span, usize> = FxHashMap::default();
    entries.iter().for_each(|entry| *sharers.entry(entry.range).or_default() += 1);
    entries.iter_mut().filter(|it| sharers[&it.range] > 1).for_each(|it| it.range = it.name);
    entries.sort_by_key(|entry| (entry.range.start(), Reverse(entry.range.end())));
    entries
}

fn nested(context: &Context<'_>, entry: Entry<'_>) -> Value {
    let mut symbol: Value = json!({
        "name": entry.text,
        "kind": look_of(entry.kind).symbol,
        "range": context.text.range(entry.range),
        "selectionRange": context.text.range(entry.name),
    });
    if !entry.children.is_empty() {
        symbol["children"] = entry.children.into();
    }
    symbol
}

fn flat(context: &Context<'_>, entry: &Entry<'_>, container: Option<&Entry<'_>>) -> Value {
    let (kind, location) = (look_of(entry.kind).symbol, context.location(entry.range));
    let mut symbol: Value = json!({"name": entry.text, "kind": kind, "location": location});
    if let Some(container) = container {
        symbol["containerName"] = container.text.into();
    }
    symbol
}

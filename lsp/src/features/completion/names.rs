//! The names that fit at a cursor. Only the surroundings of the cursor are read.

use tandem_parser::marks::Kind;
use tandem_parser::tree::Syntax;
use tandem_parser::{Error, Span};

use super::{Group, Item, is_abbreviation};
use crate::facts::Previous;
use crate::features::Context;
use crate::features::kinds::look_of;
use crate::names::{FreeName, Names, ScopeId, collect};
use crate::walk::{is_taken, tokens_after, tokens_before, touch};
use crate::{File, Name};

/// `typed` is the part of a word before the cursor.
pub(super) fn fitting<'c>(
    context: &'c Context<'_>,
    typed: Span,
    previous: Previous<'_>,
) -> Vec<Item<'c>> {
    let (file, start): (&File<'_>, usize) = (&context.file, typed.start());
    let (root, facts) = (file.root(), file.language.facts());
    let next: Option<Syntax> = tokens_after(&root, start).find(is_taken);
    let gap = Span::new(
        tokens_before(&root, start).find(is_taken).map_or(0, |it| it.span().end().min(start)),
        next.as_ref().map_or(file.text().len(), |it| it.span().start().max(start)),
    );
    let names: Names = collect(root.clone(), file.text(), file.language, Some(gap));

    // A repair may have joined a half-typed word to the statement before it, as one more value or
    // one more variable. Then the tree is no guide to what the word is, or to where that ends.
    let mut edits = context.parse.tree().errors().iter().flat_map(Error::repair);
    let is_repaired: bool = edits.any(|edit| touch(edit.span, Span::new(gap.start(), start)));
    let written: Option<&Name> = names.around(start).next().filter(|_| !is_repaired);
    if written.is_some_and(|name| name.kind().is_some() && !typed.is_empty()) {
        return Vec::new();
    }
    let scope: ScopeId = match written {
        Some(name) => name.scope(),
        None => scope_in_gap(context, &names, gap, start, next),
    };
    let line: usize = context.text.line_of(start);
    let starts_anew: bool = is_repaired && context.text.indentation(line).0 >= start;
    let namespaces: Vec<&str> = facts.predecessors.namespaces_after(previous);

    let mut items: Vec<Item<'_>> = Vec::new();
    let mut offer = |group: Group, kind: Kind, label: std::borrow::Cow<'c, str>| {
        if is_abbreviation(file.text_at(typed), &label) {
            items.push(Item { group, label, kind: look_of(kind).completion, start });
        }
    };
    for name in
        names.visible(scope, start, starts_anew).filter(|it| namespaces.contains(&it.namespace()))
    {
        offer(
            Group::Visible,
            name.kind().unwrap_or(Kind::Variable),
            file.text_at(name.span()).into(),
        );
    }
    for namespace in namespaces {
        let kind: Kind = facts.usual_kind(namespace);
        for suggestion in (file.language.suggest)(file, namespace, start) {
            offer(Group::Suggested, kind, suggestion.into());
        }
        // The word that is being typed is itself a free name.
        let is_other =
            |it: &&FreeName| !(it.is_used_once && file.text()[start..].starts_with(&*it.text));
        let free = context.memory.free_names.iter().filter(|it| it.namespace == namespace);
        free.filter(is_other).for_each(|it| offer(Group::UsedElsewhere, kind, (*it.text).into()));
    }
    items
}

/// The scope of a name that would be written at `offset`, in the gap between two tokens.
///
/// A node ends at its last token, so a scope that borders the gap may or may not go on through it.
/// It does if the next token closes something around it, or if the cursor is indented under it.
fn scope_in_gap(
    Context { text, .. }: &Context<'_>,
    names: &Names,
    gap: Span,
    offset: usize,
    next: Option<Syntax>,
) -> ScopeId {
    let closed_from: Option<usize> = next.and_then(|it| it.parent()).map(|it| it.span().start());
    let line: usize = text.line_of(offset);
    let is_indented_under = |scope: Span| {
        let first: usize = text.line_of(scope.start());
        let starts_line: bool = text.indentation(first).0 == scope.start();
        let before: usize = text.source()[..scope.start()].trim_end().len();
        let header: usize = if starts_line { text.line_of(before) } else { first };
        text.indentation(line).0 < offset || text.indentation(line).1 > text.indentation(header).1
    };
    let holds = |scope: Span| match scope {
        _ if scope.is_empty() || scope.start() >= offset => touch(scope, gap),
        _ if offset < scope.end() => true,
        _ => {
            touch(scope, gap)
                && (closed_from.is_some_and(|it| it < scope.start()) || is_indented_under(scope))
        }
    };
    names.scopes.iter().rposition(|scope| holds(scope.span)).unwrap_or(0) as ScopeId
}

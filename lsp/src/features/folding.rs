//! Folding: what stands between two tokens of one node, indented blocks, long items and comments.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tandem_parser::Span;
use tandem_parser::tree::{Role, Syntax};

use super::Context;
use crate::protocol::{Failure, Params, Text};
use crate::walk::walk;

/// Editors keep one fold for each first line. Of several, the greatest in this order is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Comment,
    Item,
    Indentation,
    Delimiters,
}

struct Folder<'f> {
    text: &'f Text,
    /// By first line, the reason and the last line.
    folds: BTreeMap<usize, (Reason, usize)>,
    /// The lines that later ones may be indented under, each with its indentation.
    headers: Vec<(usize, usize)>,
    /// The line on which the last token ended.
    last_line: Option<usize>,
    /// The first and the last line of the latest run of comments.
    comments: Option<(usize, usize)>,
}

pub fn ranges(context: &mut Context<'_>, _: Params<'_>) -> Result<Value, Failure> {
    let (text, facts) = (context.text, context.file.language.facts());
    let kinds = facts.grammar.kinds();
    let mut folder = Folder {
        text,
        folds: BTreeMap::new(),
        headers: Vec::new(),
        last_line: None,
        comments: None,
    };
    let root: Syntax = context.file.root();
    let is_fixed = |part: Option<Syntax>| {
        part.filter(|it| it.role() == Role::Token)
            .is_some_and(|it| it.kind().is_none_or(|kind| kinds[kind].spelling.is_some()))
    };
    walk(root.clone(), &mut |part: &Syntax| {
        if part.span().is_empty() || part.role() == Role::Whitespace {
            return false;
        }
        let (first, last): (usize, usize) = folder.lines(part.span());
        match part.role() {
            Role::Comment => folder.comment(part.span(), first, last),
            // Of a node on one line, only that it is there matters.
            _ if part.is_leaf() || first == last => folder.code(first, last),
            Role::Rule | Role::Mark | Role::Operator => {
                if is_fixed(part.children().next()) && is_fixed(part.children().last()) {
                    // A line of closers that is not indented under the opener stays in sight.
                    let (start, width): (usize, usize) = text.indentation(last);
                    let shows_last =
                        width <= text.indentation(first).1 && is_fixed(root.leaf_at(start));
                    folder.add(Reason::Delimiters, first, last - usize::from(shows_last));
                } else if facts.item_rules.contains(part.name())
                    && text.indentation(first).0 == part.span().start()
                {
                    let (start, _) = text.indentation(last);
                    let shows_last: bool = text.source()[start..].starts_with([')', ']', '}']);
                    folder.add(Reason::Item, first, last - usize::from(shows_last));
                }
                return true;
            }
            _ => return true,
        }
        false
    });

    let mut folds: Vec<(usize, (Reason, usize))> = folder.finish();
    folds.sort_by_key(|&(first, (_, last))| std::cmp::Reverse(last - first));
    folds.truncate(context.client.most_folds);
    folds.sort();
    let to_json = |(first, (reason, last)): (usize, (Reason, usize))| match reason {
        Reason::Comment => json!({"startLine": first, "endLine": last, "kind": "comment"}),
        _ => json!({"startLine": first, "endLine": last}),
    };
    Ok(folds.into_iter().map(to_json).collect())
}

impl Folder<'_> {
    fn lines(&self, span: Span) -> (usize, usize) {
        (self.text.line_of(span.start()), self.text.line_of(span.end() - 1))
    }

    fn add(&mut self, reason: Reason, first: usize, last: usize) {
        if first < last {
            let fold: &mut (Reason, usize) = self.folds.entry(first).or_insert((reason, last));
            *fold = (reason, last).max(*fold);
        }
    }

    /// The folds, each cut off where one around it ends, since editors want them nested.
    fn finish(mut self) -> Vec<(usize, (Reason, usize))> {
        self.close_headers(0);
        let mut ends: Vec<usize> = Vec::new();
        let nest = |(first, (reason, last)): (usize, (Reason, usize))| {
            while ends.pop_if(|end| *end <= first).is_some() {}
            let last: usize = ends.last().map_or(last, |&end| last.min(end));
            ends.push(last);
            (first, (reason, last))
        };
        self.folds.into_iter().map(nest).collect()
    }

    fn code(&mut self, first: usize, last: usize) {
        if self.last_line != Some(first) {
            let (_, width) = self.text.indentation(first);
            self.close_headers(width);
            self.headers.push((first, width));
        }
        self.add(Reason::Indentation, first, last);
        self.last_line = Some(last);
    }

    fn close_headers(&mut self, width: usize) {
        while let Some((header, _)) = self.headers.pop_if(|header| header.1 >= width) {
            self.add(Reason::Indentation, header, self.last_line.unwrap_or(header));
        }
    }

    fn comment(&mut self, span: Span, first: usize, last: usize) {
        if self.text.indentation(first).0 != span.start() {
            return self.add(Reason::Comment, first, last);
        }
        let run = self.comments.filter(|run| run.1 + 1 == first && self.last_line != Some(run.1));
        let first: usize = run.map_or(first, |run| run.0);
        self.comments = Some((first, last));
        self.add(Reason::Comment, first, last);
    }
}

//! Hover: the line of a definition, under its comment.

use serde_json::{Value, json};
use tandem_parser::Span;
use tandem_parser::marks::Kind;
use tandem_parser::tree::{Role, Syntax};

use super::Context;
use crate::protocol::{Failure, Params, Text};

/// How many bytes of a line are shown on each side of the name.
const REACH: usize = 200;

const MOST_COMMENT_LINES: usize = 100;

pub fn hover(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let Context { file, text, client, .. } = &*context;
    let name = context.name_at_cursor(params)?;
    let Some((name, target)) = name.and_then(|it| Some((it, file.definition(it)?))) else {
        return Ok(Value::Null);
    };
    let shown: String = match &target.other {
        Some((_, other)) => {
            let other = Text::new(other.to_string(), text.encoding());
            excerpt(&other, Some(&file.language.tree(other.source()).root()), target.span())
        }
        None => {
            // A parameter shares the line of its function, but not the comment.
            let start: usize = target.span().start();
            let is_parameter =
                file.name_at(start).and_then(|it| it.kind()) == Some(Kind::Parameter);
            let has_comment: bool =
                !is_parameter || text.indentation(text.line_of(start)).0 == start;
            excerpt(text, has_comment.then(|| file.root()).as_ref(), target.span())
        }
    };
    let contents: Value = if client.reads_markdown {
        let longest: usize = shown.split(|it| it != '`').map(str::len).max().unwrap_or(0);
        let (fence, language) = ("`".repeat(longest.max(2) + 1), file.language.name());
        json!({"kind": "markdown", "value": format!("{fence}{language}\n{shown}\n{fence}")})
    } else {
        json!({"kind": "plaintext", "value": shown})
    };
    Ok(json!({"contents": contents, "range": text.range(name.span())}))
}

/// The line of `name`, without its indentation, and given a tree the comments directly above it.
fn excerpt(text: &Text, root: Option<&Syntax>, name: Span) -> String {
    let (source, last): (&str, usize) = (text.source(), text.line_of(name.start()));
    let first: usize = root.map_or(last, |root| first_line_of_comments(text, root, last));
    let margin = |line: usize| text.indentation(line).0 - text.line(line).start();
    let shown = (first..=last).take(MOST_COMMENT_LINES).filter(|&it| it < last).chain([last]);
    let lines = shown.map(|line| {
        let (start, end) =
            (text.line(line).start() + margin(line).min(margin(last)), text.line(line).end());
        let middle: usize = if line == last { name.start().clamp(start, end) } else { start };
        let from: usize = source.ceil_char_boundary(start.max(middle.saturating_sub(REACH)));
        let to: usize = source.floor_char_boundary(end.min(middle + REACH));
        let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
        format!("{}{}{}", ellipsis(from > start), source[from..to].trim_end(), ellipsis(to < end))
    });
    lines.collect::<Vec<String>>().join("\n")
}

fn first_line_of_comments(text: &Text, root: &Syntax, mut line: usize) -> usize {
    let comment_at = |offset: usize| root.leaf_at(offset).filter(|it| it.role() == Role::Comment);
    while let Some(above) = line.checked_sub(1)
        && let Some(comment) = comment_at(text.indentation(above).0).map(|it| it.span())
        && text.indentation(text.line_of(comment.start())).0 == comment.start()
        && text
            .source()
            .get(comment.end()..text.line(above).end())
            .is_none_or(|it| it.trim().is_empty())
    {
        line = text.line_of(comment.start());
    }
    line
}

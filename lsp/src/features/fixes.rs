//! Quick fixes, from the repairs that are advice.

use serde_json::{Value, json};
use tandem_parser::{Edit, Span, quote};

use super::Context;
use crate::problem::Problem;
use crate::protocol::{Failure, Params};
use crate::walk::touch;

const QUICK_FIX: &str = "quickfix";

/// A title names this many edits, and counts the rest.
const EDITS_NAMED: usize = 3;

pub fn actions(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let Context { file, text, memory, .. } = &*context;
    // A cursor is seldom on the very token, so all of its line counts.
    let asked: Span = text.span(params.range()?);
    let lines: Span =
        text.line(text.line_of(asked.start())).join(text.line(text.line_of(asked.end())));
    let is_wanted: bool = params
        .list("context.only")
        .map_or(true, |mut kinds| kinds.any(|kind| kind.0 == QUICK_FIX || kind.0 == ""));

    let meets = |problem: &Problem, span: Span| {
        touch(problem.span, span) || problem.fix.iter().any(|edit| touch(edit.span, span))
    };
    let mendable = memory.problems().filter(|it| is_wanted && !it.fix.is_empty());
    let mut problems: Vec<&Problem> = mendable.filter(|it| meets(it, lines)).collect();
    problems.sort_by_key(|it| !meets(it, asked));
    let action = |problem: &Problem| {
        json!({
            "title": title(context, problem),
            "kind": QUICK_FIX,
            "diagnostics": [problem.to_json(file.uri(), text, file.language.name())],
            "isPreferred": true,
            "edit": context.workspace_edit(&problem.fix),
        })
    };
    Ok(problems.into_iter().map(action).collect())
}

fn title(context: &Context<'_>, problem: &Problem) -> String {
    let describe = |edit: &Edit| {
        let words: String = describe(context.file.text_at(edit.span), &edit.text);
        match context.text.line_of(edit.span.start()) {
            line if line == context.text.line_of(problem.span.start()) => words,
            line => format!("{words} on line {}", line + 1),
        }
    };
    let mut parts: Vec<String> = problem.fix.iter().take(EDITS_NAMED).map(describe).collect();
    let more: usize = problem.fix.len() - parts.len();
    parts.extend((more > 0).then(|| format!("and {more} more")));
    let mut title: String = parts.join(", ");
    title[..1].make_ascii_uppercase();
    title
}

fn describe(old: &str, new: &str) -> String {
    match (old.trim(), new.trim()) {
        ("", "") if new.contains('\n') => "insert a line break".to_owned(),
        ("", "") if new.len() > old.len() => "insert space".to_owned(),
        ("", "") => "remove space".to_owned(),
        ("", new) => format!("insert {}", quote(new)),
        (old, "") => format!("remove {}", quote(old)),
        (old, new) => format!("replace {} with {}", quote(old), quote(new)),
    }
}

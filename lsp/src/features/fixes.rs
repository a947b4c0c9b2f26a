//! Quick fixes, from repairs.

use serde_json::{Value, json};
use tandem_parser::{Edit, Span, quote};

use super::Context;
use crate::File;
use crate::problem::Problem;
use crate::protocol::{Failure, Params};
use crate::walk::{is_word_character, touch};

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
        touch(problem.span, span) || problem.repair.iter().any(|edit| touch(edit.span, span))
    };
    let mendable = memory.problems().filter(|it| is_wanted && is_offered(file, it));
    let mut problems: Vec<&Problem> = mendable.filter(|it| meets(it, lines)).collect();
    problems.sort_by_key(|it| !meets(it, asked));
    let action = |problem: &Problem| {
        json!({
            "title": title(context, problem),
            "kind": QUICK_FIX,
            "diagnostics": [problem.to_json(file.uri(), text, file.language.name())],
            "isPreferred": problem.is_advice,
            "edit": context.workspace_edit(&problem.repair),
        })
    };
    Ok(problems.into_iter().map(action).collect())
}

/// Editors may apply a lone fix unseen, so a guess may do no more than add or remove one sign, such
/// as a bracket whose place is in doubt.
fn is_offered(file: &File<'_>, problem: &Problem) -> bool {
    let is_sign = |text: &str| {
        let mut kinds = file.language.grammar().kinds().iter();
        !text.contains(is_word_character) && kinds.any(|kind| kind.spelling == Some(text))
    };
    match &problem.repair[..] {
        [] => false,
        _ if problem.is_advice => true,
        [edit] => match (file.text_at(edit.span).trim(), edit.text.trim()) {
            ("", sign) | (sign, "") => is_sign(sign),
            _ => false,
        },
        _ => false,
    }
}

fn title(context: &Context<'_>, problem: &Problem) -> String {
    let describe = |edit: &Edit| {
        let words: String = describe(context.file.text_at(edit.span), &edit.text);
        match context.text.line_of(edit.span.start()) {
            line if line == context.text.line_of(problem.span.start()) => words,
            line => format!("{words} on line {}", line + 1),
        }
    };
    let mut parts: Vec<String> = problem.repair.iter().take(EDITS_NAMED).map(describe).collect();
    let more: usize = problem.repair.len() - parts.len();
    parts.extend((more > 0).then(|| format!("and {more} more")));
    let mut title: String = parts.join(", ");
    title[..1].make_ascii_uppercase();
    if problem.is_advice { title } else { format!("{title} (a guess)") }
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

//! Formatting, by the language's hook.

use serde_json::{Value, json};
use tandem_parser::{Edit, Span};

use super::Context;
use crate::Indentation;
use crate::protocol::{Change, Failure, Params};

pub fn edits(context: &mut Context<'_>, params: Params<'_>) -> Result<Value, Failure> {
    let Context { file, text, .. } = &*context;
    let format = file.language.format.as_ref();
    let format = format.ok_or_else(|| Failure::unknown_method("textDocument/formatting"))?;
    let indentation = Indentation {
        width: params.integer("options.tabSize")?.clamp(0, u8::MAX.into()) as usize,
        uses_tabs: params.get("options.insertSpaces") == false,
    };
    let formatted: String = format(file, indentation).map_err(|error| {
        let line: usize = text.line_of(error.span().start()) + 1;
        Failure::refused(format!("cannot format: on line {line}, {error}"))
    })?;
    let (old, new): (&str, String) = (file.text(), text.with_line_ends(&formatted));
    if old == new {
        return Ok(json!([]));
    }
    // Whole lines are replaced, since no position lies inside a CRLF.
    let change = Change::between(old, &new);
    let start: usize = text.line(text.line_of(change.start)).start();
    let end: usize = text.line(text.line_of(change.old_end) + 1).start();
    let edit = Edit::new(Span::new(start, end), &new[start..change.new_end + end - change.old_end]);
    Ok(json!([context.text_edit(&edit)]))
}

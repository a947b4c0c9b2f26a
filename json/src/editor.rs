//! JSON for a language server.

use tandem_lsp::{File, Highlight, Indentation, Language};
use tandem_parser::prelude::*;
use tandem_parser::tree::{Role, Syntax};

use crate::grammar::{self, jsonc};
use crate::{Dialect, Document, Style, lex, recover};

/// The definition that `json lsp` serves: the messages of `json check`, and formatting.
pub fn language(dialect: Dialect) -> Language {
    let bare: Language = match dialect {
        Dialect::Json => Language::new("json", lex, |all, ask| ask.run(grammar::value().on(all))),
        Dialect::Jsonc => Language::new("jsonc", lex, |all, ask| ask.run(jsonc::value().on(all))),
    };
    // To name a slip takes other tokens than the lexer's, so a broken file is read anew.
    let explain = move |file: &File<'_>, errors: Vec<Error>| {
        if errors.is_empty() { errors } else { recover(file.text(), dialect).errors }
    };
    bare.explain(explain)
        .check(move |file| match Document::parse(file.text(), dialect) {
            Ok(document) => document.duplicate_keys(),
            Err(errors) => errors.to_vec(),
        })
        .format(move |file, indentation| format(file.text(), dialect, indentation))
        .highlight(highlight_key)
}

fn format(text: &str, dialect: Dialect, indentation: Indentation) -> Result<String, Error> {
    let document = Document::parse(text, dialect).map_err(|errors| errors[0].clone())?;
    let style: Style = match indentation.uses_tabs {
        true => Style::tabs(),
        false => Style::spaces(indentation.width.try_into().unwrap_or(u8::MAX)),
    };
    let mut formatted: Vec<u8> = Vec::with_capacity(text.len());
    document
        .write(&mut formatted, style.keep_blank_lines(dialect == Dialect::Jsonc))
        .map_err(|error| Error::new(error.to_string()))?;
    Ok(String::from_utf8_lossy(&formatted).into_owned() + "\n")
}

fn highlight_key(leaf: &Syntax) -> Option<Highlight> {
    let string: Syntax = leaf.parent().filter(|it| it.name() == "string")?;
    (leaf.role() == Role::Token && string.parent()?.name() == "member").then_some(Highlight::Field)
}

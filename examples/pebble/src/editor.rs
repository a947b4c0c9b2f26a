use tandem_lsp::{File, Language};
use tandem_parser::prelude::*;

use crate::{grammar, token};

pub fn language() -> Language {
    Language::new("pebble", token::lex, |tokens, ask| ask.run(grammar::program().on(tokens)))
        .check(undefined_names)
}

fn undefined_names(file: &File<'_>) -> Vec<Error> {
    let undefined = file.names().iter().filter(|name| name.binding().is_none());
    let complain =
        |span| Error::warning(format!("`{}` is not defined", file.text_at(span))).at(span);
    undefined.map(|name| complain(name.span())).collect()
}

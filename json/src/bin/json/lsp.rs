//! `json lsp`.

use std::path::Path;

use tandem_json::{Dialect, language};
use tandem_lsp::{Clues, Language};

use crate::convention;

/// What to serve. Unless a flag has `chosen` the dialect, each file's language or name does.
pub fn language_for(chosen: Option<Dialect>) -> Language {
    let is_jsonc = |clues: Clues<'_>| {
        let path: &str = clues.uri.split(['?', '#']).next().unwrap_or_default();
        clues.language_id == "jsonc" || convention::is_jsonc(&Path::new("/").join(path))
    };
    match chosen {
        Some(dialect) => language(dialect),
        None => language(Dialect::Json).dialect(language(Dialect::Jsonc), is_jsonc),
    }
}

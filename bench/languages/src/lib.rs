//! Tandem's lexer, its slower modes and its JSON and Lua libraries as contestants.

mod json;
mod lua;
mod scaling;

use std::hint::black_box;

use bench_harness::{Contestant, Findings};
use tandem_parser::{Elem, Error, Tokens};

/// Every contestant of this crate.
pub fn contestants() -> Vec<Contestant> {
    [json::CONTESTANTS, lua::CONTESTANTS, scaling::CONTESTANTS].concat()
}

/// The number of tokens in a buffer that has no invalid text.
fn buffered_tokens<E: Elem>(tokens: Tokens<'_, E>) -> Option<usize> {
    let tokens = black_box(tokens);
    tokens.invalid().is_empty().then(|| tokens.elements().len() + tokens.trivia().len())
}

fn token_digest(tokens: &usize) -> String {
    format!("tokens={tokens}")
}

fn findings(has_tree: bool, errors: &[Error]) -> Findings {
    let errors = || errors.iter().filter(|error| !error.is_warning());
    let describe = |error: &Error| {
        let edits =
            error.repair().iter().map(|edit| format!(" [{:?} -> {:?}]", edit.span, edit.text));
        (error.span().start(), format!("{error}{}", edits.collect::<String>()))
    };
    Findings {
        has_tree,
        lost: errors().flat_map(Error::repair).map(|edit| edit.span.range()).collect(),
        diagnostics: errors().map(describe).collect(),
    }
}

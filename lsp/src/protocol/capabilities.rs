//! What the client can take.

use super::{Encoding, Params};

/// The capabilities that change an answer.
#[derive(Clone, Copy)]
pub struct Client {
    pub encoding: Encoding,
    pub nests_symbols: bool,
    pub prepares_renames: bool,
    pub reads_markdown: bool,
    pub takes_versioned_edits: bool,
    pub most_folds: usize,
}

impl Client {
    /// From the parameters of `initialize`.
    pub fn new(initialize: Params<'_>) -> Client {
        let can = Params(initialize.get("capabilities"));
        let strings =
            |path: &str| can.list(path).into_iter().flatten().filter_map(|it| it.0.as_str());
        let most_folds = can.integer("textDocument.foldingRange.rangeLimit").ok();
        Client {
            // The list is in the order of the client's preference.
            encoding: strings("general.positionEncodings")
                .find_map(Encoding::named)
                .unwrap_or(Encoding::Utf16),
            nests_symbols: can
                .is_set("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
            prepares_renames: can.is_set("textDocument.rename.prepareSupport"),
            reads_markdown: strings("textDocument.hover.contentFormat").any(|it| it == "markdown"),
            takes_versioned_edits: can.is_set("workspace.workspaceEdit.documentChanges"),
            most_folds: most_folds.and_then(|it| it.try_into().ok()).unwrap_or(usize::MAX),
        }
    }
}

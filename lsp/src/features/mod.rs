//! The requests about an open file.

mod completion;
mod context;
mod fixes;
mod folding;
mod formatting;
mod highlight;
mod hover;
mod kinds;
mod navigation;
mod outline;
mod rename;
mod selection;
mod semantic_tokens;

use serde_json::{Value, json};

pub use context::{Context, Memory};
pub use highlight::Highlight;

use crate::Language;
use crate::protocol::{Client, Failure, Params};

const INCREMENTAL_SYNC: u8 = 2;

type Handler<T> = fn(&mut Context<'_>, Params<'_>) -> Result<T, Failure>;

pub enum Feature {
    Plain(Handler<Value>),
    /// Writes its own JSON, because there may be millions of numbers in it.
    Bulky(Handler<String>),
}

impl Feature {
    pub fn answer(&self, context: &mut Context<'_>, params: Params<'_>) -> Result<String, Failure> {
        match self {
            Feature::Plain(handler) => Ok(handler(context, params)?.to_string()),
            Feature::Bulky(handler) => handler(context, params),
        }
    }
}

pub fn named(method: &str) -> Option<Feature> {
    Some(match method.strip_prefix("textDocument/")? {
        "codeAction" => Feature::Plain(fixes::actions),
        "completion" => Feature::Plain(completion::items),
        "definition" => Feature::Plain(navigation::definition),
        "documentHighlight" => Feature::Plain(navigation::highlights),
        "documentSymbol" => Feature::Plain(outline::symbols),
        "foldingRange" => Feature::Plain(folding::ranges),
        "formatting" => Feature::Plain(formatting::edits),
        "hover" => Feature::Plain(hover::hover),
        "prepareRename" => Feature::Plain(rename::prepare),
        "references" => Feature::Plain(navigation::references),
        "rename" => Feature::Plain(rename::rename),
        "selectionRange" => Feature::Plain(selection::ranges),
        "semanticTokens/full" => Feature::Bulky(semantic_tokens::full),
        "semanticTokens/full/delta" => Feature::Bulky(semantic_tokens::delta),
        "semanticTokens/range" => Feature::Bulky(semantic_tokens::range),
        _ => return None,
    })
}

pub fn capabilities(language: &Language, client: Client) -> Value {
    let has_names: bool = language.any(|it| it.facts().has_names);
    let renames: Value = match has_names && client.prepares_renames {
        true => json!({"prepareProvider": true}),
        false => has_names.into(),
    };
    json!({
        "positionEncoding": client.encoding.name(),
        "textDocumentSync": {"openClose": true, "change": INCREMENTAL_SYNC},
        "codeActionProvider": true,
        "completionProvider": {"triggerCharacters": completion::triggers(language)},
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "semanticTokensProvider": {
            "legend": semantic_tokens::legend(),
            "full": {"delta": true},
            "range": true,
        },
        "documentFormattingProvider": language.any(|it| it.format.is_some()),
        "definitionProvider": has_names,
        "documentHighlightProvider": has_names,
        "documentSymbolProvider": has_names,
        "hoverProvider": has_names,
        "referencesProvider": has_names,
        "renameProvider": renames,
    })
}

//! The protocol's names for the kinds of symbol.

use tandem_parser::marks::Kind;

use super::Highlight;

pub struct Look {
    /// A `SymbolKind`.
    pub symbol: u8,
    /// A `CompletionItemKind`.
    pub completion: u8,
    pub highlight: Highlight,
}

pub fn look_of(kind: Kind) -> Look {
    let (symbol, completion, highlight): (u8, u8, Highlight) = match kind {
        Kind::Constant => (14, 21, Highlight::Variable),
        Kind::Parameter => (13, 6, Highlight::Parameter),
        Kind::Function => (12, 3, Highlight::Function),
        Kind::Method => (6, 2, Highlight::Method),
        Kind::Field => (8, 5, Highlight::Field),
        Kind::Type => (5, 7, Highlight::Type),
        Kind::Variant => (22, 20, Highlight::Variant),
        Kind::Module => (2, 9, Highlight::Module),
        Kind::Label => (20, 18, Highlight::Label),
        _ => (13, 6, Highlight::Variable),
    };
    Look { symbol, completion, highlight }
}

//! The library's incremental document, without its type of token.

use tandem_parser::tree::{Document, SyntaxTree};
use tandem_parser::{Completions, Elem, Error, Grammar, Source, Span};

pub trait Parse {
    fn edit(&mut self, span: Span, text: &str) -> Result<(), Error>;
    fn tree(&self) -> &SyntaxTree;
    fn completions(&mut self, offset: usize) -> Completions;
    fn grammar(&mut self) -> Grammar;
}

impl<E: Elem + 'static> Parse for Document<E> {
    fn edit(&mut self, span: Span, text: &str) -> Result<(), Error> {
        Document::edit(self, span, E::Source::from_text(text))
    }

    fn tree(&self) -> &SyntaxTree {
        Document::tree(self)
    }

    fn completions(&mut self, offset: usize) -> Completions {
        Document::completions(self, offset)
    }

    fn grammar(&mut self) -> Grammar {
        Document::grammar(self)
    }
}

//! Which words may be names where.

use logos::Logos;
use tandem_parser::Span;

use super::Walk;
use super::context::{ASYNC, Context, GENERATOR, MODULE, NO_ARGUMENTS, STRICT};
use crate::Token;
use crate::token::unescape_name;
use crate::tree::Text;

impl Walk<'_> {
    /// A name that is referred to, or a label.
    pub(super) fn name(&mut self, text: &str, span: Span, context: Context) {
        if text.bytes().any(|byte| byte == b'\\') {
            let word = unescape_name(text);
            let token = Token::lexer(&word).next().and_then(Result::ok);
            if token.is_some_and(|it| it.is_word() && !it.is_name()) {
                return self
                    .refuse(span, format!("`{word}` is a reserved word, even with an escape"));
            }
            return self.word(&word, span, context);
        }
        self.word(text, span, context);
    }

    #[inline]
    fn word(&mut self, word: &str, span: Span, context: Context) {
        let place: &str = match word {
            "await" if context.has(MODULE) => "a module",
            "await" if context.has(ASYNC) => "an `async` function or a static block",
            "yield" if context.has(GENERATOR) => "a generator",
            "arguments" if context.has(NO_ARGUMENTS) => "a field or a static block",
            "implements" | "interface" | "let" | "package" | "private" | "protected" | "public"
            | "static" | "yield"
                if context.has(STRICT) =>
            {
                "strict code"
            }
            _ => return,
        };
        self.refuse(span, format!("`{word}` cannot be a name in {place}"));
    }

    /// A name that is declared or assigned to.
    pub(super) fn written_name(&mut self, Text { text, span }: Text<'_>, context: Context) {
        if context.has(STRICT) && matches!(&*unescape_name(text), "eval" | "arguments") {
            return self.refuse(span, format!("strict code cannot declare or change `{text}`"));
        }
        self.name(text, span, context);
    }

    /// A word that the grammar lets be a reserved one or a string, where it has to be a name.
    pub(super) fn require_name(&mut self, Text { text, span }: Text<'_>) {
        let is_name = Token::lexer(text).next().is_some_and(|it| it.is_ok_and(|it| it.is_name()));
        self.refuse_if(!is_name, span, "this is not the name of a variable");
    }
}

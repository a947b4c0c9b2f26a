//! A language on the standard tokens, with contextual keywords and scopes in braces.

use tandem_lexer::standard::{Lexicon, Token, Token::*};
use tandem_lsp::Language;
use tandem_parser::marks::{Kind, Marks, Symbol, Visible};
use tandem_parser::prelude::*;

const CONSTANT: Symbol = Symbol::new("value", Kind::Constant).visible(Visible::AfterRule);
const RECORD: Symbol = Symbol::new("type", Kind::Type).visible(Visible::Throughout);
const FIELD: Symbol = Symbol::new("field", Kind::Field);

pub fn toy() -> Language {
    Language::new(
        "toy",
        |text| Lexicon::new().hash_comments().lex(text),
        |tokens, request| request.run(statements().on(tokens)),
    )
}

#[rule]
fn statements<'s>() -> impl Parser<'s, Token, ()> {
    statement().repeated(..).to(())
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, ()> {
    let fields = Ident.defines(FIELD).sep_by(Comma).between(OpenBrace, CloseBrace).name_scope();
    choice((
        (keyword(Ident, "let"), Ident.defines(CONSTANT), Equals, value(), Semicolon).to(()),
        (keyword(Ident, "record"), Ident.defines(RECORD), fields).to(()),
        (keyword(Ident, "show"), value(), Semicolon).to(()),
        statements().between(OpenBrace, CloseBrace).name_scope(),
    ))
}

#[rule]
fn value<'s>() -> impl Parser<'s, Token, ()> {
    let number = Integer.text().check(|text, _| assert!(*text != "13", "unlucky"));
    choice((
        number.to(()),
        (keyword(Ident, "new"), Ident.refers("type"), (Dot, Ident.refers("field")).optional())
            .to(()),
        Ident.refers("value").to(()),
    ))
}

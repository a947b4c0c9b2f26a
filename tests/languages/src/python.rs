//! Python without `match` and `async`. What stands left of `=` is any expression.

use logos::Logos;
use tandem_lexer::Layout;
use tandem_parser::{Tokens, prelude::*};

use Token::*;

/// A token of Python.
#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[allow(missing_docs, reason = "each variant's pattern says what it is")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] #[elem(name = "a name")] Name,
    #[regex(r"[0-9][0-9a-fA-FxX_]*(\.[0-9]*)?")] #[elem(name = "a number")] Number,
    #[regex(r#"[rbf]{0,2}"([^"\\\n]|\\(.|\n))*""#)]
    #[regex(r"[rbf]{0,2}'([^'\\\n]|\\(.|\n))*'")]
    #[regex(r#"[rbf]{0,2}"""("?"?([^"\\]|\\(.|\n)))*""""#)]
    #[elem(name = "a string", placeholder = "''")] Text,
    #[regex(r"#[^\n]*", allow_greedy = true)] #[elem(trivia)] Comment,
    #[token("(")] OpenParen, #[token(")")] CloseParen, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
    #[token(",")] Comma, #[token(":")] Colon, #[token(".")] Dot, #[token("...")] Ellipsis,
    #[token("=")] Equal, #[token("->")] Arrow, #[token("@")] At, #[token("\\")] Backslash,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("**")] StarStar,
    #[token("/")] Slash, #[token("//")] SlashSlash, #[token("%")] Percent, #[token("~")] Tilde,
    #[token("&")] Ampersand, #[token("|")] Bar, #[token("==")] Same, #[token("!=")] Unequal,
    #[token("<")] Less, #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast,
    #[regex(r"[-+*/|&]=")] #[elem(name = "an assignment", placeholder = "+=")] Update,
    #[token("and")] And, #[token("as")] As, #[token("assert")] Assert, #[token("break")] Break,
    #[token("class")] Class, #[token("continue")] Continue, #[token("def")] Def,
    #[token("del")] Del, #[token("elif")] Elif, #[token("else")] Else, #[token("except")] Except,
    #[token("finally")] Finally, #[token("for")] For, #[token("from")] From, #[token("if")] If,
    #[token("import")] Import, #[token("in")] In, #[token("is")] Is, #[token("lambda")] Lambda,
    #[token("not")] Not, #[token("or")] Or, #[token("pass")] Pass, #[token("raise")] Raise,
    #[token("return")] Return, #[token("try")] Try, #[token("while")] While,
    #[token("with")] With, #[token("yield")] Yield,
    #[elem(name = "the end of the line")] Newline,
    #[elem(name = "an indented block")] Indent,
    #[elem(name = "the end of the block")] Dedent,
}

/// The tokens of a source, with those of its layout.
pub fn lex(source: &str) -> Tokens<'_, Token> {
    Layout::new(Newline, Indent, Dedent)
        .brackets(OpenParen, CloseParen)
        .brackets(OpenBracket, CloseBracket)
        .brackets(OpenBrace, CloseBrace)
        .continuation(Backslash)
        .apply(&tandem_lexer::lex(source))
}

/// A file. Gives the number of its outermost statements.
#[rule]
pub fn module<'s>() -> impl Parser<'s, Token, usize> {
    statement().repeated(..).count()
}

#[rule]
fn block<'s>() -> impl Parser<'s, Token, ()> {
    let indented = (Newline, statement().repeated(1..).between(Indent, Dedent));
    Colon.ignore_then(choice((indented.to(()), line())))
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, ()> {
    let otherwise = || (Else, block()).optional();
    let named = || (expression(), (As, Name).optional());
    let handlers = (Except, named().optional(), block()).repeated(..);
    choice((
        (If, expression(), block(), (Elif, expression(), block()).repeated(..), otherwise()).to(()),
        (While, expression(), block(), otherwise()).to(()),
        (For, targets(), In, expressions(), block(), otherwise()).to(()),
        (Try, block(), handlers, otherwise(), (Finally, block()).optional()).to(()),
        (With, named().sep_by(Comma).times(1..), block()).to(()),
        definition(),
        line(),
    ))
    .label("a statement")
}

#[rule]
fn definition<'s>() -> impl Parser<'s, Token, ()> {
    let named = (Name, (Colon, expression()).optional(), (Equal, expression()).optional());
    let parameter = choice(((StarStar.optional(), named).to(()), (Star, named.optional()).to(())));
    let parameters = parameter.sep_by(Comma).trailing().between(OpenParen, CloseParen);
    let function = (Def, Name, parameters, (Arrow, expression()).optional()).to(());
    let class = (Class, Name, arguments().optional()).to(());
    ((At, expression(), Newline).repeated(..), choice((function, class)), block()).to(())
}

#[rule]
fn line<'s>() -> impl Parser<'s, Token, ()> {
    let path = || Name.sep_by(Dot).times(1..);
    let names = || (path(), (As, Name).optional()).sep_by(Comma).times(1..);
    let imported = choice((
        names().trailing().between(OpenParen, CloseParen).to(()),
        names().to(()),
        Star.to(()),
    ));
    let values = (one_of([Equal, Update]), expressions()).repeated(..);
    choice((
        one_of([Pass, Break, Continue]).to(()),
        (one_of([Return, Yield]), From.optional(), expressions().optional()).to(()),
        (Raise, expression().optional(), (From, expression()).optional()).to(()),
        (one_of([Assert, Del]), expressions()).to(()),
        (Import, names()).to(()),
        (From, Dot.repeated(..), path(), Import, imported).to(()),
        (expressions(), (Colon, expression()).optional(), values).to(()),
    ))
    .then_ignore(Newline)
}

#[rule]
fn targets<'s>() -> impl Parser<'s, Token, ()> {
    (Star.optional(), primary()).sep_by(Comma).times(1..).to(())
}

#[rule]
fn expressions<'s>() -> impl Parser<'s, Token, ()> {
    (Star.optional(), expression()).sep_by(Comma).times(1..).trailing().to(())
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, ()> {
    let parameters = (one_of([Star, StarStar]).optional(), Name).sep_by(Comma);
    choice((
        (Lambda, parameters, Colon, expression()).to(()),
        (disjunction(), (If, disjunction(), Else, expression()).optional()).to(()),
    ))
    .label("an expression")
}

#[rule]
fn disjunction<'s>() -> impl Parser<'s, Token, ()> {
    let comparison = choice((
        one_of([Same, Unequal, Less, AtMost, Greater, AtLeast, In, Is]).to(()),
        (Not, In).to(()),
    ));
    operators(primary())
        .left(1, one_of([Or, And]), |(), _, ()| ())
        .prefix(2, Not, |_, ()| ())
        .left(3, comparison, |(), (), ()| ())
        .left(4, one_of([Bar, Ampersand, Plus, Minus]), |(), _, ()| ())
        .left(5, one_of([Star, Slash, SlashSlash, Percent, StarStar]), |(), _, ()| ())
        .prefix(6, one_of([Minus, Tilde]), |_, ()| ())
        .operator_label("an operator")
}

#[rule]
fn comprehension<'s>() -> impl Parser<'s, Token, ()> {
    (For, targets(), In, disjunction(), (If, disjunction()).repeated(..)).repeated(..).to(())
}

#[rule]
fn arguments<'s>() -> impl Parser<'s, Token, ()> {
    let lead = choice((one_of([Star, StarStar]).to(()), attempt((Name, Equal)).to(())));
    let argument = (lead.optional(), expression(), comprehension());
    argument.sep_by(Comma).trailing().between(OpenParen, CloseParen).to(())
}

#[rule]
fn primary<'s>() -> impl Parser<'s, Token, ()> {
    let items = || (Star.optional(), expression(), comprehension()).sep_by(Comma).trailing();
    let entry = choice((
        (one_of([Star, StarStar]), expression()).to(()),
        (expression(), (Colon, expression()).optional(), comprehension()).to(()),
    ));
    let atom = choice((
        one_of([Name, Number, Ellipsis]).to(()),
        Text.repeated(1..).to(()),
        items().between(OpenParen, CloseParen).to(()),
        items().between(OpenBracket, CloseBracket).to(()),
        entry.sep_by(Comma).trailing().between(OpenBrace, CloseBrace).to(()),
    ));
    let range = || (Colon, expression().optional()).repeated(1..=2);
    let slice = choice((range().to(()), (expression(), range().optional()).to(())));
    let index = slice.sep_by(Comma).times(1..).trailing().between(OpenBracket, CloseBracket);
    let suffix = choice(((Dot, Name).to(()), arguments(), index.to(())));
    (atom.label("an expression"), suffix.repeated(..)).to(())
}

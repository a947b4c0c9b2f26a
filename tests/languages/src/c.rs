//! C after its preprocessor. Whether a name is a type's depends on the `typedef`s before it.
//!
//! Its brackets are plain sequences, as many people write them, and not `between`.

use logos::Logos;
use tandem_parser::prelude::*;

use Token::*;

/// A token of C.
#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[allow(missing_docs, reason = "each variant's pattern says what it is")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] #[elem(name = "a name")] Name,
    #[regex(r"[0-9][0-9a-zA-Z]*(\.[0-9]*)?")] #[elem(name = "a number")] Number,
    #[regex(r#""([^"\\\n]|\\.)*""#)] #[elem(name = "a string")] Text,
    #[regex(r"'([^'\\\n]|\\.)+'")] #[elem(name = "a character")] Character,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] #[elem(trivia)] Comment,
    #[token("(")] OpenParen, #[token(")")] CloseParen, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token("?")] Question,
    #[token(".")] Dot, #[token("->")] Arrow, #[token("...")] Ellipsis, #[token("=")] Equal,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash,
    #[token("%")] Percent, #[token("&")] Ampersand, #[token("|")] Bar, #[token("^")] Caret,
    #[token("~")] Tilde, #[token("!")] Bang, #[token("++")] Increment, #[token("--")] Decrement,
    #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("&&")] And, #[token("||")] Or,
    #[token("==")] Same, #[token("!=")] Unequal, #[token("<")] Less, #[token("<=")] AtMost,
    #[token(">")] Greater, #[token(">=")] AtLeast,
    #[regex(r"([-+*/%|&^]|<<|>>)=")] #[elem(name = "an assignment", placeholder = "+=")] Update,
    #[token("break")] Break, #[token("case")] Case, #[token("char")] Char, #[token("const")] Const,
    #[token("continue")] Continue, #[token("default")] Default, #[token("do")] Do,
    #[token("double")] Double, #[token("else")] Else, #[token("enum")] Enum, #[token("for")] For,
    #[token("goto")] Goto, #[token("if")] If, #[token("int")] Int, #[token("long")] Long,
    #[token("return")] Return, #[token("short")] Short, #[token("sizeof")] Sizeof,
    #[token("static")] Static, #[token("struct")] Struct, #[token("switch")] Switch,
    #[token("typedef")] Typedef, #[token("unsigned")] Unsigned, #[token("void")] Void,
    #[token("while")] While,
}

/// The names of types, in the order of their declarations.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Types(pub Vec<String>);

impl State for Types {
    type Checkpoint = usize;

    fn checkpoint(&self) -> usize {
        self.0.len()
    }

    fn rollback(&mut self, length: &usize) {
        self.0.truncate(*length);
    }
}

/// A file. Gives the number of its declarations and functions.
#[rule]
pub fn unit<'s>() -> impl Parser<'s, Token, usize, Types> {
    declaration().repeated(..).count()
}

#[rule]
fn declaration<'s>() -> impl Parser<'s, Token, (), Types> {
    let new_type = declarator().update(|name: &str, types: &mut Types, _| {
        if !types.0.iter().any(|known| known == name) {
            types.0.push(name.to_owned());
        }
        Ok(())
    });
    let value = || (Equal, initialiser()).optional();
    let more = (value(), (Comma, declarator(), value()).repeated(..), Semicolon).to(());
    let rest = choice((Semicolon.to(()), (declarator(), choice((block(), more))).to(())));
    choice(((Typedef, specifiers(), new_type, Semicolon).to(()), (specifiers(), rest).to(())))
}

#[rule]
fn type_name<'s>() -> impl Parser<'s, Token, (), Types> {
    attempt(Name.text().update(|name: &str, types: &mut Types, _| {
        let is_known: bool = types.0.iter().any(|known| known == name);
        if is_known { Ok(()) } else { Err(Error::new("this is not the name of a type")) }
    }))
}

#[rule]
fn specifiers<'s>() -> impl Parser<'s, Token, (), Types> {
    let members = (OpenBrace, declaration().repeated(..), CloseBrace);
    let constants = (Name, (Equal, conditional()).optional()).sep_by(Comma).trailing();
    let base = choice((
        one_of([Void, Char, Short, Int, Long, Double, Unsigned]).repeated(1..).to(()),
        (Struct, Name.optional(), members.optional()).to(()),
        (Enum, Name.optional(), (OpenBrace, constants, CloseBrace).optional()).to(()),
        type_name(),
    ));
    (one_of([Static, Const]).repeated(..), base.label("a type"), Const.optional()).to(())
}

#[rule]
fn pointers<'s>() -> impl Parser<'s, Token, (), Types> {
    (Star, Const.optional()).repeated(..).to(())
}

#[rule]
fn declarator<'s>() -> impl Parser<'s, Token, &'s str, Types> {
    let inner = (OpenParen, declarator(), CloseParen).map(|(_, name, _)| name);
    let unnamed = (specifiers(), pointers(), declarator().optional()).to(());
    let parameters = choice((Ellipsis.to(()), unnamed)).sep_by(Comma);
    let suffix = choice((
        (OpenBracket, conditional().optional(), CloseBracket).to(()),
        (OpenParen, parameters, CloseParen).to(()),
    ));
    (pointers(), choice((Name.text(), inner)), suffix.repeated(..)).map(|(_, name, _)| name)
}

#[rule]
fn initialiser<'s>() -> impl Parser<'s, Token, (), Types> {
    choice(((OpenBrace, initialiser().sep_by(Comma).trailing(), CloseBrace).to(()), assignment()))
}

#[rule]
fn block<'s>() -> impl Parser<'s, Token, (), Types> {
    let item = choice((declaration(), statement())).label("a statement");
    (OpenBrace, item.repeated(..), CloseBrace).to(())
}

#[rule]
fn statement<'s>() -> impl Parser<'s, Token, (), Types> {
    let test = || (OpenParen, expression(), CloseParen);
    let simple = || (expression().optional(), Semicolon).to(());
    let header = (choice((declaration(), simple())), simple(), expression().optional());
    choice((
        block(),
        (If, test(), statement(), (Else, statement()).optional()).to(()),
        (one_of([While, Switch]), test(), statement()).to(()),
        (Do, statement(), While, test(), Semicolon).to(()),
        (For, OpenParen, header, CloseParen, statement()).to(()),
        (choice(((Case, conditional()).to(()), Default.to(()))), Colon, statement()).to(()),
        (attempt((Name, Colon)), statement()).to(()),
        (choice((one_of([Break, Continue]).to(()), (Goto, Name).to(()))), Semicolon).to(()),
        (Return.optional(), simple()).to(()),
    ))
    .label("a statement")
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, (), Types> {
    assignment().sep_by(Comma).times(1..).to(())
}

#[rule]
fn assignment<'s>() -> impl Parser<'s, Token, (), Types> {
    (conditional(), (one_of([Equal, Update]), assignment()).optional()).to(())
}

#[rule]
fn conditional<'s>() -> impl Parser<'s, Token, (), Types> {
    let binary = operators(unary())
        .left(1, one_of([Or, And]), |(), _, ()| ())
        .left(2, one_of([Bar, Caret, Ampersand]), |(), _, ()| ())
        .left(3, one_of([Same, Unequal, Less, AtMost, Greater, AtLeast]), |(), _, ()| ())
        .left(4, one_of([ShiftLeft, ShiftRight, Plus, Minus]), |(), _, ()| ())
        .left(5, one_of([Star, Slash, Percent]), |(), _, ()| ())
        .operator_label("an operator");
    (binary, (Question, expression(), Colon, conditional()).optional()).to(())
}

#[rule]
fn unary<'s>() -> impl Parser<'s, Token, (), Types> {
    let of_type = || attempt((OpenParen, specifiers(), pointers(), CloseParen)).to(());
    let atom = choice((
        one_of([Name, Number, Character]).to(()),
        Text.repeated(1..).to(()),
        (OpenParen, expression(), CloseParen).to(()),
    ));
    let suffix = choice((
        (OpenBracket, expression(), CloseBracket).to(()),
        (OpenParen, assignment().sep_by(Comma), CloseParen).to(()),
        (one_of([Dot, Arrow]), Name).to(()),
        one_of([Increment, Decrement]).to(()),
    ));
    choice((
        (one_of([Increment, Decrement, Ampersand, Star, Minus, Tilde, Bang]), unary()).to(()),
        (Sizeof, choice((of_type(), unary()))).to(()),
        (of_type(), unary()).to(()),
        (atom, suffix.repeated(..)).to(()),
    ))
    .label("an expression")
}

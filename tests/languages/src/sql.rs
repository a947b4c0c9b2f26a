//! SQL's queries.

use logos::Logos;
use tandem_parser::prelude::*;

use Token::*;

/// A token of SQL.
#[derive(Logos, Elem, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
#[allow(missing_docs, reason = "each variant's pattern says what it is")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r#"[A-Za-z_][A-Za-z0-9_]*|"[^"]*""#)] #[elem(name = "a name")] Name,
    #[regex("'([^']|'')*'")] #[elem(name = "a string")] Text,
    #[regex(r"[0-9]+(\.[0-9]*)?|\.[0-9]+")] #[elem(name = "a number")] Number,
    #[regex(r"--[^\n]*|/\*([^*]|\*+[^*/])*\*+/", allow_greedy = true)] #[elem(trivia)] Comment,
    #[token("(")] Open, #[token(")")] Close, #[token(",")] Comma, #[token(";")] Semicolon,
    #[token(".")] Dot, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star,
    #[token("/")] Slash, #[token("||")] Concat, #[token("=")] Equal,
    #[token("<>")] #[token("!=")] Unequal,
    #[token("<")] Less, #[token("<=")] AtMost, #[token(">")] Greater, #[token(">=")] AtLeast,
    #[token("ALL", ignore(case))] All, #[token("AND", ignore(case))] And,
    #[token("AS", ignore(case))] As, #[token("ASC", ignore(case))] Asc,
    #[token("BETWEEN", ignore(case))] Between, #[token("BY", ignore(case))] By,
    #[token("CASE", ignore(case))] Case, #[token("CAST", ignore(case))] Cast,
    #[token("DESC", ignore(case))] Desc, #[token("DISTINCT", ignore(case))] Distinct,
    #[token("ELSE", ignore(case))] Else, #[token("END", ignore(case))] End,
    #[token("EXCEPT", ignore(case))] Except, #[token("EXISTS", ignore(case))] Exists,
    #[token("FROM", ignore(case))] From, #[token("FULL", ignore(case))] Full,
    #[token("GROUP", ignore(case))] Group, #[token("HAVING", ignore(case))] Having,
    #[token("IN", ignore(case))] In, #[token("INNER", ignore(case))] Inner,
    #[token("INTERSECT", ignore(case))] Intersect, #[token("IS", ignore(case))] Is,
    #[token("JOIN", ignore(case))] Join, #[token("LEFT", ignore(case))] Left,
    #[token("LIKE", ignore(case))] Like, #[token("LIMIT", ignore(case))] Limit,
    #[token("NOT", ignore(case))] Not, #[token("NULL", ignore(case))] Null,
    #[token("ON", ignore(case))] On, #[token("OR", ignore(case))] Or,
    #[token("ORDER", ignore(case))] Order, #[token("OUTER", ignore(case))] Outer,
    #[token("OVER", ignore(case))] Over, #[token("PARTITION", ignore(case))] Partition,
    #[token("SELECT", ignore(case))] Select, #[token("THEN", ignore(case))] Then,
    #[token("UNION", ignore(case))] Union, #[token("WHEN", ignore(case))] When,
    #[token("WHERE", ignore(case))] Where, #[token("WITH", ignore(case))] With,
}

fn list<'s, O>(item: impl Parser<'s, Token, O>) -> impl Parser<'s, Token, ()> {
    item.sep_by(Comma).times(1..).to(())
}

/// Queries with `;` between them. Gives their number.
#[rule]
pub fn script<'s>() -> impl Parser<'s, Token, usize> {
    query().sep_by(Semicolon).trailing().count()
}

#[rule]
fn query<'s>() -> impl Parser<'s, Token, ()> {
    let named = (Name, list(Name).between(Open, Close).optional(), As, subquery());
    let set_operator = choice(((Union, All.optional()).to(()), one_of([Except, Intersect]).to(())));
    let parts = choice((selection(), subquery())).sep_by(set_operator).times(1..);
    ((With, list(named)).optional(), parts, order().optional(), (Limit, Number).optional()).to(())
}

#[rule]
fn subquery<'s>() -> impl Parser<'s, Token, ()> {
    query().between(Open, Close)
}

#[rule]
fn selection<'s>() -> impl Parser<'s, Token, ()> {
    let column = choice((Star.to(()), (expression(), alias().optional()).to(())));
    (
        (Select, Distinct.optional(), list(column.label("a column"))),
        (From, list(joined())).optional(),
        (Where, expression()).optional(),
        (Group, By, list(expression())).optional(),
        (Having, expression()).optional(),
    )
        .to(())
}

#[rule]
fn alias<'s>() -> impl Parser<'s, Token, ()> {
    (As.optional(), Name).to(()).label("an alias")
}

#[rule]
fn joined<'s>() -> impl Parser<'s, Token, ()> {
    let table = || (choice((Name.to(()), subquery())).label("a table"), alias().optional());
    let side = choice(((one_of([Left, Full]), Outer.optional()).to(()), Inner.to(())));
    (table(), (side.optional(), Join, table(), (On, expression()).optional()).repeated(..)).to(())
}

#[rule]
fn order<'s>() -> impl Parser<'s, Token, ()> {
    (Order, By, list((expression(), one_of([Asc, Desc]).optional()))).to(())
}

#[rule]
fn expression<'s>() -> impl Parser<'s, Token, ()> {
    let test = choice((
        (Between, sum(), And, sum()).to(()),
        (Like, sum()).to(()),
        (In, bracketed()).to(()),
    ));
    operators(sum())
        .left(1, Or, |(), _, ()| ())
        .left(2, And, |(), _, ()| ())
        .prefix(3, Not, |_, ()| ())
        .non_assoc(4, one_of([Equal, Unequal, Less, AtMost, Greater, AtLeast]), |(), _, ()| ())
        .postfix(4, (Not.optional(), test), |(), _| ())
        .postfix(4, (Is, Not.optional(), Null), |(), _| ())
        .operator_label("an operator")
        .label("an expression")
}

#[rule]
fn sum<'s>() -> impl Parser<'s, Token, ()> {
    operators(operand())
        .left(1, one_of([Plus, Minus, Concat]), |(), _, ()| ())
        .left(2, one_of([Star, Slash]), |(), _, ()| ())
        .prefix(3, Minus, |_, ()| ())
        .operator_label("an operator")
}

#[rule]
fn bracketed<'s>() -> impl Parser<'s, Token, ()> {
    let select = peek(one_of([Select, With])).ignore_then(query());
    choice((select, list(expression()))).between(Open, Close)
}

#[rule]
fn operand<'s>() -> impl Parser<'s, Token, ()> {
    let branches = (When, expression(), Then, expression()).repeated(1..);
    let case = (expression().optional(), branches, (Else, expression()).optional());
    let sized = (Name, list(Number).between(Open, Close).optional());
    choice((
        one_of([Number, Text, Null]).to(()),
        case.between(Case, End).to(()),
        (Cast, (expression(), As, sized).between(Open, Close)).to(()),
        (Exists, subquery()).to(()),
        bracketed(),
        (Name, choice(((Dot, Name).to(()), call())).optional()).to(()),
    ))
    .label("an expression")
}

#[rule]
fn call<'s>() -> impl Parser<'s, Token, ()> {
    let arguments = choice((Star.to(()), (Distinct.optional(), expression().sep_by(Comma)).to(())));
    let window = ((Partition, By, list(expression())).optional(), order().optional());
    (arguments.between(Open, Close), (Over, window.between(Open, Close)).optional()).to(())
}

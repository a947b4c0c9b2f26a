//! Statements and declarations: chapter 14.

use super::build::ForRest;
use super::vocabulary::*;
use crate::tree::{Declarator, ForHead, ForStart, VariableKind};

#[rule]
pub fn statement_list<'s>(flags: Flags) -> impl Parser<'s, Token, &'s [Stmt<'s>], Arena<'s>> {
    statement_list_item(flags).repeated(..).alloc_slice()
}

#[rule]
#[inline]
pub fn statement_list_item<'s>(flags: Flags) -> impl Parser<'s, Token, Stmt<'s>, Arena<'s>> {
    choice((declaration(flags), statement(flags))).label("a statement")
}

#[rule]
#[inline]
pub fn braced_statements<'s>(flags: Flags) -> impl Parser<'s, Token, &'s [Stmt<'s>], Arena<'s>> {
    statement_list(flags).between(OpenBrace, CloseBrace)
}

#[rule]
pub fn declaration<'s>(flags: Flags) -> impl Parser<'s, Token, Stmt<'s>, Arena<'s>> {
    choice((
        function(true).map(S::Function),
        class(flags, true).map(S::Class),
        lexical_declaration(flags).then_ignore(semicolon()),
    ))
    .map_in(build::statement)
}

#[rule]
fn statement<'s>(flags: Flags) -> impl Parser<'s, Token, Stmt<'s>, Arena<'s>> {
    let label = same_line().ignore_then(written(identifier(flags)).alloc()).optional();
    let returned = same_line().ignore_then(expression(flags)).optional();
    choice((
        braced_statements(flags).map(S::Block),
        if_statement(flags),
        Return.ignore_then(returned).then_ignore(semicolon()).map(S::Return),
        variable_statement(flags),
        iteration_statement(flags),
        switch_statement(flags),
        try_statement(flags),
        Break.ignore_then(label).then_ignore(semicolon()).map(S::Break),
        Continue.ignore_then(label).then_ignore(semicolon()).map(S::Continue),
        (Throw, same_line(), expression(flags), semicolon())
            .map(|(_, _, value, _)| S::Throw(value)),
        (With, condition(flags), statement(flags)).map(|(_, object, body)| S::With(object, body)),
        (Debugger, semicolon()).to(S::Debugger),
        Semicolon.to(S::Empty),
        labelled_statement(flags),
        expression_statement(flags),
    ))
    .map_in(build::statement)
    .label("a statement")
}

#[rule]
fn expression_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    let no_declaration =
        (not(one_of([Function, Class])), not(async_function_keywords()), not((Let, OpenBracket)));
    no_declaration.ignore_then(expression(flags)).then_ignore(semicolon()).map(S::Expression)
}

#[rule]
fn labelled_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    (attempt(written(identifier(flags)).then_ignore(Colon)).alloc(), function_or_statement(flags))
        .map(|(label, body)| S::Labelled(label, body))
}

/// What follows a label, an `if` or an `else`. Strict code can have no function there.
#[rule]
#[inline]
fn function_or_statement<'s>(flags: Flags) -> impl Parser<'s, Token, Stmt<'s>, Arena<'s>> {
    choice((function(true).map(S::Function).map_in(build::statement), statement(flags)))
        .label("a statement")
}

#[rule]
fn block<'s>(flags: Flags) -> impl Parser<'s, Token, Stmt<'s>, Arena<'s>> {
    braced_statements(flags).map(S::Block).map_in(build::statement)
}

#[rule]
#[inline]
fn condition<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    expression(flags).between(OpenParen, CloseParen)
}

#[rule]
pub fn variable_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    variable_declaration(flags).then_ignore(semicolon())
}

#[rule]
#[inline]
fn variable_declaration<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    Var.ignore_then(binding_list(flags)).map(|list| S::Variables(VariableKind::Var, list))
}

#[rule]
fn lexical_declaration<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    let binding_ahead =
        peek(satisfy("a name", |it: &Token| it.is_name() || matches!(it, OpenBracket | OpenBrace)));
    let kind = choice((
        Const.to(VariableKind::Const),
        attempt((Let, binding_ahead)).to(VariableKind::Let),
    ));
    (kind, binding_list(flags)).map(|(kind, list)| S::Variables(kind, list))
}

#[rule]
fn binding_list<'s>(flags: Flags) -> impl Parser<'s, Token, &'s [Declarator<'s>], Arena<'s>> {
    (binding(flags + IN), initialiser(flags).optional()).sep_by(Comma).times(1..).alloc_slice()
}

#[rule]
fn if_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    let otherwise = Else.ignore_then(function_or_statement(flags)).optional().greedy();
    (If, condition(flags), function_or_statement(flags), otherwise)
        .map(|(_, test, yes, no)| S::If(test, yes, no))
}

#[rule]
fn iteration_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    let head = for_head(flags).alloc().between(OpenParen, CloseParen);
    choice((
        (For, only_if(flags.has(AWAIT), Await).optional(), head, statement(flags))
            .map(|(_, awaits, head, body)| S::For(head, body, awaits.is_some())),
        (While, condition(flags), statement(flags)).map(|(_, test, body)| S::While(test, body)),
        (Do, statement(flags), While, condition(flags), Semicolon.optional().greedy())
            .map(|(_, body, _, test, _)| S::DoWhile(body, test)),
    ))
}

#[rule]
fn for_head<'s>(flags: Flags) -> impl Parser<'s, Token, ForHead<'s>, Arena<'s>> {
    let variables = choice((variable_declaration(flags - IN), lexical_declaration(flags - IN)));
    let start = choice((
        variables.map_in(build::statement).map(ForStart::Variables),
        expression(flags - IN).map(ForStart::Other),
    ));
    let step = move || Semicolon.ignore_then(expression(flags).optional());
    let rest = choice((
        (step(), step()).map(ForRest::Steps),
        In.ignore_then(expression(flags)).map(ForRest::In),
        Of.ignore_then(assignment_expression(flags)).map(ForRest::Of),
    ));
    choice((
        (start, rest).map_in(ForRest::finish),
        (step(), step()).map(|(test, step)| ForHead::Steps(None, test, step)),
    ))
}

#[rule]
fn switch_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    let test = choice((Case.ignore_then(expression(flags)).map(Some), Default.to(None)));
    let case = (test, Colon, statement_list(flags)).map_with(|(test, _, body), it| tree::Case {
        test,
        body,
        span: it.span(),
    });
    (Switch, condition(flags), case.repeated(..).alloc_slice().between(OpenBrace, CloseBrace))
        .map(|(_, value, cases)| S::Switch(value, cases))
}

#[rule]
fn try_statement<'s>(flags: Flags) -> impl Parser<'s, Token, S<'s>, Arena<'s>> {
    let catch = (Catch, binding(flags).between(OpenParen, CloseParen).optional(), block(flags))
        .map(|(_, parameter, body)| tree::Catch { parameter, body })
        .alloc();
    let finally = move || Finally.ignore_then(block(flags));
    let handlers =
        choice(((catch.map(Some), finally().optional()), (succeed(None), finally().map(Some))));
    (Try, block(flags), handlers).map(|(_, body, (catch, finally))| S::Try(body, catch, finally))
}

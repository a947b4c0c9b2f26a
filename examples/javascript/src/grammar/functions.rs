//! Functions and classes: chapter 15.
//!
//! Inside a function, `[Yield]` says that it is a generator and `[Await]` that it is `async`.

use super::vocabulary::*;
use crate::tree::{Body, Key, Member, MemberKind, MethodKind};

/// A declaration or an expression, of a plain function or of any other.
#[rule]
pub fn function<'s>(needs_name: bool) -> impl Parser<'s, Token, &'s tree::Function<'s>, Arena<'s>> {
    let named = move |flags| (declared_name(needs_name), function_rest(flags));
    let after_keyword = move |flags| choice((Star.ignore_then(named(flags + YIELD)), named(flags)));
    choice((
        Function.ignore_then(after_keyword(IN)),
        async_function_keywords().ignore_then(after_keyword(IN + AWAIT)),
    ))
    .map(|(name, function)| tree::Function { name, ..function })
    .alloc()
}

#[rule]
pub fn async_function_keywords<'s>() -> impl Parser<'s, Token, (), Arena<'s>> {
    attempt((Async, on_same_line(Function))).to(())
}

#[rule]
fn declared_name<'s>(is_needed: bool) -> impl Parser<'s, Token, Option<Text<'s>>, Arena<'s>> {
    choice((written(binding_identifier()).map(Some), only_if(!is_needed, succeed(None))))
}

/// The parameters and the body.
#[rule]
fn function_rest<'s>(flags: Flags) -> impl Parser<'s, Token, tree::Function<'s>, Arena<'s>> {
    (formal_parameters(flags), braced_statements(flags))
        .map(move |(parameters, body)| build::function(flags, parameters, body))
}

#[rule]
fn formal_parameters<'s>(flags: Flags) -> impl Parser<'s, Token, &'s [Pat<'s>], Arena<'s>> {
    let parameter =
        choice((binding_element(flags), binding_rest_element(flags))).label("a parameter");
    parameter.sep_by(Comma).trailing().alloc_slice().between(OpenParen, CloseParen)
}

#[rule]
pub fn arrow_body<'s>(flags: Flags) -> impl Parser<'s, Token, Body<'s>, Arena<'s>> {
    on_same_line(Arrow).ignore_then(concise_body(flags - YIELD - AWAIT))
}

#[rule]
fn concise_body<'s>(flags: Flags) -> impl Parser<'s, Token, Body<'s>, Arena<'s>> {
    choice((
        braced_statements(flags + IN).map(Body::Block),
        assignment_expression(flags).map(Body::Expression),
    ))
}

#[rule]
pub fn async_arrow_function<'s>(flags: Flags) -> impl Parser<'s, Token, Expr<'s>, Arena<'s>> {
    (async_arrow_head(flags + IN + AWAIT), concise_body(flags - YIELD + AWAIT))
        .map_in(|(parameters, body), span, arena| build::arrow(parameters, body, true, span, arena))
}

// Until the `=>`, this may be a call to a function named `async`. Without `memo`, each such call in
// the default value of another would double the work.
#[rule(memo)]
fn async_arrow_head<'s>(flags: Flags) -> impl Parser<'s, Token, &'s [Pat<'s>], Arena<'s>> {
    let parameters = choice((formal_parameters(flags), single_name().repeated(1).alloc_slice()));
    attempt((Async, same_line(), parameters, on_same_line(Arrow)))
        .map(|(_, _, parameters, _)| parameters)
}

#[rule]
pub fn method_rest<'s>(flags: Flags) -> impl Parser<'s, Token, &'s tree::Function<'s>, Arena<'s>> {
    function_rest(flags).alloc()
}

/// A method with `get`, `set`, `async` or `*` before its name. Each word may itself be a name.
#[rule]
pub fn marked_method<'s>(
    flags: Flags,
) -> impl Parser<'s, Token, (MethodKind, Key<'s>, &'s tree::Function<'s>), Arena<'s>> {
    let key_ahead = peek(satisfy("a name", Token::starts_key));
    let accessor = choice((Get.to(MethodKind::Getter), Set.to(MethodKind::Setter)));
    let method = move |inside| (property_name(flags), method_rest(inside));
    let plain = MethodKind::Plain;
    choice((
        (attempt(accessor.then_ignore(key_ahead)), method(IN)),
        (Star.to(plain), method(IN + YIELD)),
        (attempt((Async, same_line(), key_ahead)).to(plain), method(IN + AWAIT)),
        (attempt((Async, same_line(), Star)).to(plain), method(IN + AWAIT + YIELD)),
    ))
    .map(|(kind, (key, function))| (kind, key, function))
}

/// A declaration or an expression.
#[rule]
pub fn class<'s>(
    flags: Flags,
    needs_name: bool,
) -> impl Parser<'s, Token, &'s tree::Class<'s>, Arena<'s>> {
    let heritage = Extends.ignore_then(left_hand_side_expression(flags));
    let members = class_element(flags).repeated(..).alloc_slice().between(OpenBrace, CloseBrace);
    (Class, declared_name(needs_name), heritage.optional(), members)
        .map(|(_, name, heritage, members)| tree::Class { name, heritage, members })
        .alloc()
}

#[rule]
fn class_element<'s>(flags: Flags) -> impl Parser<'s, Token, &'s Member<'s>, Arena<'s>> {
    let member_ahead =
        peek(satisfy("a member", |it: &Token| it.starts_key() || matches!(it, Star | OpenBrace)));
    let after_static =
        choice((braced_statements(IN + AWAIT).map(MemberKind::Block), method_or_field(flags)));
    choice((
        (attempt((Static, member_ahead)).to(true), after_static),
        (succeed(false), choice((method_or_field(flags), Semicolon.to(MemberKind::Empty)))),
    ))
    .map(|(is_static, kind)| Member { kind, is_static })
    .alloc()
    .label("a member")
}

#[rule]
fn method_or_field<'s>(flags: Flags) -> impl Parser<'s, Token, MemberKind<'s>, Arena<'s>> {
    let field = initialiser(IN).optional().then_ignore(semicolon());
    choice((
        marked_method(flags).map(|(kind, key, function)| MemberKind::Method(kind, key, function)),
        (property_name(flags), choice((method_rest(IN).map(Ok), field.map(Err)))).map(
            |(key, rest)| match rest {
                Ok(function) => MemberKind::Method(MethodKind::Plain, key, function),
                Err(value) => MemberKind::Field(key, value),
            },
        ),
    ))
}

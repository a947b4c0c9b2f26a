//! Scripts and modules: chapter 16.

use super::vocabulary::*;
use crate::tree::{Bindings, Export as X, Specifier};

/// The grammar of a script. Its state is the arena that the tree goes into.
///
/// ```
/// use tandem_javascript::{Bump, Goal, lex, script};
/// use tandem_parser::prelude::*;
///
/// let (tokens, arena) = (lex("let a = 1; f(a)", Goal::Script), Bump::new());
/// assert_eq!(script().on(&tokens).state(&mut &arena).parse().value.unwrap().len(), 2);
/// ```
#[rule]
pub fn script<'s>() -> impl Parser<'s, Token, &'s [Stmt<'s>], Arena<'s>> {
    statement_list(IN)
}

/// The grammar of a module. It is run as that of a [`script`] is.
#[rule]
pub fn module<'s>() -> impl Parser<'s, Token, &'s [Stmt<'s>], Arena<'s>> {
    let declaration = choice((
        import_declaration().alloc().map(S::Import),
        export_declaration().alloc().map(S::Export),
    ));
    let item = choice((declaration.map_in(build::statement), statement_list_item(TOP)));
    item.label("a statement").repeated(..).alloc_slice()
}

#[rule]
fn import_declaration<'s>() -> impl Parser<'s, Token, tree::Import<'s>, Arena<'s>> {
    let clause = choice((
        (written(binding_identifier()).map(Some), Comma.ignore_then(import_bindings()).optional()),
        (succeed(None), import_bindings().map(Some)),
    ));
    let rest = choice(((clause, from_clause()), (succeed((None, None)), written(StringLiteral))));
    (attempt((Import, not(one_of([OpenParen, Dot])))), rest, semicolon())
        .map(|(_, ((default, bindings), source), _)| tree::Import { default, bindings, source })
}

#[rule]
fn import_bindings<'s>() -> impl Parser<'s, Token, Bindings<'s>, Arena<'s>> {
    let alias = As.ignore_then(written(binding_identifier()));
    let specifier =
        (module_export_name(), alias.optional()).map(|(name, alias)| Specifier { name, alias });
    let specifiers =
        specifier.sep_by(Comma).trailing().alloc_slice().between(OpenBrace, CloseBrace);
    choice((Star.ignore_then(alias).map(Bindings::Namespace), specifiers.map(Bindings::Named)))
}

#[rule]
fn export_declaration<'s>() -> impl Parser<'s, Token, X<'s>, Arena<'s>> {
    let alias = As.ignore_then(module_export_name()).optional();
    let specifier = (module_export_name(), alias).map(|(name, alias)| Specifier { name, alias });
    let specifiers =
        specifier.sep_by(Comma).trailing().alloc_slice().between(OpenBrace, CloseBrace);
    Export.ignore_then(choice((
        (Star, alias, from_clause(), semicolon()).map(|(_, name, source, _)| X::All(name, source)),
        (specifiers, from_clause().optional(), semicolon())
            .map(|(names, source, _)| X::Named(names, source)),
        choice((variable_statement(TOP).map_in(build::statement), declaration(TOP)))
            .map(X::Declaration),
        Default.ignore_then(default_export()),
    )))
}

#[rule]
fn default_export<'s>() -> impl Parser<'s, Token, X<'s>, Arena<'s>> {
    let declaration = choice((function(false).map(S::Function), class(TOP, false).map(S::Class)));
    choice((
        declaration.map_in(build::statement).map(X::DefaultDeclaration),
        assignment_expression(TOP).then_ignore(semicolon()).map(X::Default),
    ))
}

#[rule]
fn from_clause<'s>() -> impl Parser<'s, Token, Text<'s>, Arena<'s>> {
    From.ignore_then(written(StringLiteral))
}

#[rule]
fn module_export_name<'s>() -> impl Parser<'s, Token, Text<'s>, Arena<'s>> {
    written(choice((identifier_name(), StringLiteral))).label("a name")
}

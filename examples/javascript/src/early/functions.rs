//! The early errors of functions and classes.

use tandem_parser::Span;

use super::Walk;
use super::context::{
    ASYNC, Context, GENERATOR, MAY_RETURN, Marks, NEW_TARGET, NO_ARGUMENTS, NO_SUSPENSION, STRICT,
    SUPER_CALL, SUPER_PROPERTY,
};
use super::scopes::{Binding, ScopeKind};
use crate::token::unescape_name;
use crate::tree::{
    Body, Class, ExpressionKind, Function, Key, Member, MemberKind, MethodKind, PatternKind as P,
    StatementKind, Stmt, Text,
};

/// What an arrow function shares with the code around it.
const LEXICAL: Marks = NEW_TARGET | SUPER_PROPERTY | SUPER_CALL | NO_ARGUMENTS;

impl<'s> Walk<'s> {
    pub(super) fn function_declaration(&mut self, function: &Function<'s>, outer: Context) {
        let inner = self.function(function, outer, outer.enter(0).with(NEW_TARGET), false);
        if let Some(name) = function.name {
            self.written_name(name, outer.with_if(inner.has(STRICT), STRICT));
            let is_legacy = !(outer.has(STRICT) || function.is_async || function.is_generator);
            let binding = match self.hoists_functions(outer) {
                true => Binding::Var,
                false if is_legacy => Binding::LegacyFunction,
                false => Binding::Lexical,
            };
            self.declare(name, binding, outer);
        }
    }

    pub(super) fn function_expression(&mut self, function: &Function<'s>, outer: Context) {
        let inner =
            if function.is_arrow { outer.enter(LEXICAL) } else { outer.enter(0).with(NEW_TARGET) };
        let inner = self.function(function, outer, inner, function.is_arrow);
        if let Some(name) = function.name {
            self.written_name(name, inner);
        }
    }

    /// `marks` are those that it has beside what all methods do.
    pub(super) fn method(
        &mut self,
        kind: MethodKind,
        key: Key<'_>,
        function: &Function<'s>,
        outer: Context,
        marks: Marks,
    ) {
        match (kind, function.parameters) {
            (MethodKind::Plain, _) | (MethodKind::Getter, []) => {}
            (MethodKind::Setter, [only]) if !matches!(only.kind, P::Rest(_)) => {}
            (MethodKind::Getter, _) => self.refuse(span_of(key), "a getter takes no parameters"),
            (MethodKind::Setter, _) => {
                self.refuse(span_of(key), "a setter takes exactly one parameter")
            }
        }
        self.function(
            function,
            outer,
            outer.enter(0).with(NEW_TARGET | SUPER_PROPERTY | marks),
            true,
        );
    }

    /// Visits the parameters and the body, and gives the context of the body.
    fn function(
        &mut self,
        function: &Function<'s>,
        outer: Context,
        inner: Context,
        needs_unique_names: bool,
    ) -> Context {
        let is_simple = function.parameters.iter().all(|it| matches!(it.kind, P::Name(_)));
        let mut inner = (self.open(ScopeKind::Function, inner).with(MAY_RETURN))
            .with_if(function.is_async, ASYNC)
            .with_if(function.is_generator, GENERATOR);
        match function.body {
            Body::Block(body) => {
                if let Some(directive) = use_strict(body) {
                    let message =
                        "a function whose parameters are not plain names cannot say `use strict`";
                    self.refuse_if(!is_simple, directive, message);
                    inner = inner.with(STRICT);
                }
                self.visit_all(body, inner);
            }
            Body::Expression(body) => self.visit(body, inner),
        }
        let may_repeat: bool = is_simple && !needs_unique_names && !inner.has(STRICT);
        let parameters = (inner.binding(Binding::Parameter { may_repeat }).with(NO_SUSPENSION))
            .with_if(function.is_arrow && outer.has(ASYNC), ASYNC)
            .with_if(function.is_arrow && outer.has(GENERATOR), GENERATOR);
        self.visit_all(function.parameters, parameters);
        inner
    }

    pub(super) fn class(&mut self, class: &Class<'s>, outer: Context) {
        let outer = outer.evaluating().with(STRICT);
        class.name.into_iter().for_each(|name| self.written_name(name, outer));
        self.visit_all(class.heritage.as_slice(), outer);
        let context = self.open(ScopeKind::Class, outer);
        let initialiser = context.enter(0).with(NEW_TARGET | SUPER_PROPERTY | NO_ARGUMENTS);
        let mut has_constructor = false;
        for &member in class.members {
            match member.kind {
                MemberKind::Method(kind, key, function) => {
                    let constructor = is_named(key, "constructor").filter(|_| !member.is_static);
                    if let Some(span) = constructor {
                        let is_plain = kind == MethodKind::Plain
                            && !function.is_async
                            && !function.is_generator;
                        self.refuse_if(!is_plain, span, "a constructor must be a plain method");
                        self.refuse_if(
                            has_constructor,
                            span,
                            "a class can have only one constructor",
                        );
                        has_constructor = true;
                    }
                    let is_derived = constructor.is_some() && class.heritage.is_some();
                    self.member_key(member, key, context);
                    self.method(
                        kind,
                        key,
                        function,
                        context,
                        if is_derived { SUPER_CALL } else { 0 },
                    );
                }
                MemberKind::Field(key, value) => {
                    if let Some(span) = is_named(key, "constructor") {
                        self.refuse(span, "a field cannot be named `constructor`");
                    }
                    self.member_key(member, key, context);
                    self.visit_all(value.as_slice(), initialiser);
                }
                MemberKind::Block(body) => {
                    let inside: Context = self.open(ScopeKind::Function, initialiser);
                    self.visit_all(body, inside.with(ASYNC | NO_SUSPENSION))
                }
                MemberKind::Empty => {}
            }
        }
    }

    fn member_key(&mut self, member: &Member<'_>, key: Key<'s>, context: Context) {
        if let (true, Some(span)) = (member.is_static, is_named(key, "prototype")) {
            self.refuse(span, "a static member cannot be named `prototype`");
        }
        let is_reserved =
            matches!(key, Key::Literal(it) if unescape_name(it.text) == "#constructor");
        self.refuse_if(is_reserved, span_of(key), "a member cannot be named `#constructor`");
        if let Key::Literal(name) = key
            && name.text.starts_with('#')
        {
            let kind = if let MemberKind::Method(kind, ..) = member.kind {
                kind
            } else {
                MethodKind::Plain
            };
            self.declare(name, Binding::Private { kind, is_static: member.is_static }, context);
        }
        self.key(key, context);
    }
}

fn span_of(key: Key<'_>) -> Span {
    match key {
        Key::Literal(it) => it.span,
        Key::Computed(it) => it.span,
    }
}

/// The place of `key`, if it is this word, in quotes or not.
pub fn is_named(key: Key<'_>, word: &str) -> Option<Span> {
    let Key::Literal(Text { text, span }) = key else { return None };
    let bare = super::unquoted(text);
    (bare.len() >= word.len() && unescape_name(bare) == word).then_some(span)
}

/// The place of `"use strict"` among the directives that a body starts with.
pub fn use_strict(body: &[Stmt<'_>]) -> Option<Span> {
    let mut directives = body.iter().map_while(|statement| match statement.kind {
        StatementKind::Expression(it) => match it.kind {
            ExpressionKind::String(text) => Some((text, it.span)),
            _ => None,
        },
        _ => None,
    });
    directives.find(|(text, _)| matches!(*text, "'use strict'" | "\"use strict\"")).map(|it| it.1)
}

//! The early errors of expressions.

use tandem_parser::Span;

use super::Walk;
use super::context::{
    Context, MODULE, NEW_TARGET, NO_SUSPENSION, STRICT, SUPER_CALL, SUPER_PROPERTY,
};
use super::functions::is_named;
use super::patterns::without_parentheses;
use crate::token::{Escape, escapes};
use crate::tree::{
    BinaryOperator as Op, Expr, Expression, ExpressionKind as E, Key, Property, Template, Text,
    UnaryOperator as Unary,
};

impl<'s> Walk<'s> {
    #[inline]
    pub(super) fn expression(&mut self, expression: Expr<'s>, context: Context) {
        let (span, context) = (expression.span, context.evaluating());
        match expression.kind {
            E::Name(text) => return self.name(text, span, context),
            E::Number(text) | E::String(text) => return self.literal(Text { text, span }, context),
            E::RegularExpression(text) => return self.regular_expression(Text { text, span }),
            E::Object { properties, .. } => return self.object(properties, context),
            E::Function(function) => return self.function_expression(function, context),
            E::Class(class) => return self.class(class, context),
            E::Unary(operator, operand) if operator.updates() => {
                return self.simple_target(operand, context);
            }
            E::Unary(Unary::Delete, operand) => self.delete(operand, context),
            E::Unary(Unary::Await, _) | E::Yield { .. } => {
                let message = "parameters and static blocks can neither yield nor await";
                self.refuse_if(context.has(NO_SUSPENSION), span, message);
            }
            E::Binary(Op::In, &Expression { kind: E::PrivateName(text), span }, right) => {
                self.require_declared(Text { text, span }, context);
                return self.visit(right, context);
            }
            E::PrivateName(_) => {
                self.refuse(span, "a private name must be all that is left of `in`")
            }
            E::Binary(operator, left, right) => self.binary(operator, left, right),
            E::Template(template) => self.template(template),
            E::Tagged(tag, _) => {
                self.refuse_if(
                    is_optional_chain(tag),
                    span,
                    "an optional chain cannot be the tag of a template",
                );
            }
            E::Member { object, name, .. } if name.starts_with('#') => {
                let place = Span::new(span.end() - name.len(), span.end());
                self.require_declared(Text { text: name, span: place }, context);
                self.refuse_if(
                    matches!(object.kind, E::Super),
                    span,
                    "`super` has no private members",
                );
            }
            E::Call { callee, arguments, .. } if matches!(callee.kind, E::Super) => {
                let message = "`super()` can be called only in the constructor of a class that extends another";
                self.refuse_if(!context.has(SUPER_CALL), callee.span, message);
                return self.visit_all(arguments, context);
            }
            E::New { callee, .. } => self.constructor(callee),
            E::Super => {
                self.refuse_if(!context.has(SUPER_PROPERTY), span, "`super` is outside a method")
            }
            E::NewTarget => {
                self.refuse_if(!context.has(NEW_TARGET), span, "`new.target` is outside a function")
            }
            E::ImportMeta => {
                self.refuse_if(!context.has(MODULE), span, "`import.meta` is outside a module")
            }
            E::Parameters { .. } => {
                return self.refuse(span, "these can only be parameters, but no `=>` follows");
            }
            _ => {}
        }
        self.visit_children(expression, context);
    }

    fn binary(&mut self, operator: Op, left: Expr<'_>, right: Expr<'_>) {
        let is_mixed = |operand: &Expr<'_>| match (operator, operand.kind) {
            (Op::Coalesce, E::Binary(inner, ..)) => matches!(inner, Op::Or | Op::And),
            (Op::Or, E::Binary(inner, ..)) => inner == Op::Coalesce,
            _ => false,
        };
        if let Some(operand) = [left, right].into_iter().find(is_mixed) {
            self.refuse(operand.span, "`??` cannot be mixed with `||` or `&&` without parentheses");
        }
        let is_unclear =
            operator == Op::Power && matches!(left.kind, E::Unary(it, _) if !it.updates());
        self.refuse_if(is_unclear, left.span, "a unary operation before `**` needs parentheses");
    }

    fn delete(&mut self, operand: Expr<'_>, context: Context) {
        match without_parentheses(operand).kind {
            E::Name(_) if context.has(STRICT) => {
                self.refuse(operand.span, "strict code cannot delete a variable")
            }
            E::Member { name, .. } if name.starts_with('#') => {
                self.refuse(operand.span, "a private member cannot be deleted");
            }
            _ => {}
        }
    }

    /// What follows `new`.
    fn constructor(&mut self, callee: Expr<'_>) {
        let mut first: Expr<'_> = callee;
        while let E::Member { object, .. } | E::Index { object, .. } | E::Tagged(object, _) =
            first.kind
        {
            first = object;
        }
        let is_call = matches!(callee.kind, E::Super) || matches!(first.kind, E::Import(_));
        self.refuse_if(is_call, first.span, "`new` cannot come before `super(…)` or `import(…)`");
    }

    fn object(&mut self, properties: &[&Property<'s>], context: Context) {
        let mut has_prototype = false;
        for &&property in properties {
            match property {
                Property::Value(key, value) => {
                    if let Some(span) = is_named(key, "__proto__") {
                        self.refuse_if(has_prototype, span, "`__proto__` is given twice");
                        has_prototype = true;
                    }
                    self.property_key(key, context);
                    self.visit(value, context);
                }
                Property::Shorthand(value) | Property::Spread(value) => self.visit(value, context),
                Property::Initialised(name, value) => {
                    let between = Span::new(name.span.end(), value.span.start());
                    self.refuse(
                        between,
                        "a property takes `:`; only a pattern can have a default value",
                    );
                }
                Property::Method(kind, key, function) => {
                    self.property_key(key, context);
                    self.method(kind, key, function, context, 0);
                }
            }
        }
    }

    pub(super) fn property_key(&mut self, key: Key<'s>, context: Context) {
        match key {
            Key::Literal(Text { text, span }) if text.starts_with('#') => {
                self.refuse(span, "only a member of a class can have a private name");
            }
            _ => self.key(key, context),
        }
    }

    pub(super) fn key(&mut self, key: Key<'s>, context: Context) {
        match key {
            Key::Literal(literal) => self.literal(literal, context),
            Key::Computed(key) => self.visit(key, context),
        }
    }

    /// A string or a number. A word passes.
    pub(super) fn literal(&mut self, literal: Text<'_>, context: Context) {
        match literal.text.as_bytes() {
            [b'0', b'0'..=b'9', ..] if context.has(STRICT) => {
                self.refuse(
                    literal.span,
                    "in strict code a number cannot start with `0`; octal is `0o…`",
                );
            }
            [b'"' | b'\'', ..] => self.escapes(literal, context.has(STRICT)),
            _ => {}
        }
    }

    fn template(&mut self, template: &Template<'_>) {
        let pieces = template.substitutions.iter().map(|it| it.0).chain([template.tail]);
        pieces.for_each(|piece| self.escapes(piece, true));
    }

    fn escapes(&mut self, Text { text, span }: Text<'_>, is_strict: bool) {
        for (escape, at) in escapes(text) {
            let span = Span::new(span.start() + at.start, span.start() + at.end);
            match escape {
                Escape::Malformed => {
                    self.refuse(span, "malformed escape: write `\\xFF`, `\\uFFFF` or `\\u{10FFFF}`")
                }
                Escape::Legacy => {
                    self.refuse_if(
                        is_strict,
                        span,
                        "strict code and templates cannot escape a digit",
                    );
                }
            }
        }
    }
}

/// Whether there is a `?.` among the last members and calls of `chain`.
pub fn is_optional_chain(mut chain: Expr<'_>) -> bool {
    while let E::Member { object, is_optional, .. }
    | E::Index { object, is_optional, .. }
    | E::Call { callee: object, is_optional, .. } = chain.kind
    {
        if is_optional {
            return true;
        }
        chain = object;
    }
    false
}

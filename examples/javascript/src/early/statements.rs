//! The early errors of statements and declarations.

use std::borrow::Cow;

use tandem_parser::Span;

use super::Walk;
use super::context::{Context, EXPORTED, MAY_BREAK, MAY_CONTINUE, MAY_RETURN, STRICT};
use super::scopes::{Binding, ScopeKind};
use crate::token::unescape_name;
use crate::tree::{
    Catch, Declarator, Export, ExpressionKind as E, ForHead, ForStart, Pat, PatternKind as P,
    StatementKind as S, Stmt, Text, VariableKind,
};

pub struct Label<'s> {
    name: Cow<'s, str>,
    is_loop: bool,
    /// The index of the label around it.
    outer: Option<u32>,
}

impl<'s> Walk<'s> {
    pub(super) fn statement(&mut self, statement: Stmt<'s>, mut context: Context) {
        let span: Span = statement.span;
        match statement.kind {
            S::Variables(kind, declarators) => {
                for &(target, value) in declarators {
                    let needs_value =
                        kind == VariableKind::Const || !matches!(target.kind, P::Name(_));
                    let message = "a constant or a pattern needs an initial value";
                    self.refuse_if(needs_value && value.is_none(), target.span, message);
                }
                return self.variables(kind, declarators, context);
            }
            S::Function(function) => return self.function_declaration(function, context),
            S::Class(class) => {
                class.name.into_iter().for_each(|it| self.declare(it, Binding::Lexical, context));
                return self.class(class, context);
            }
            S::Block(_) => context = self.open(ScopeKind::Block, context),
            S::If(test, yes, no) => {
                for body in [yes].into_iter().chain(no) {
                    self.branch(body, true, context);
                    let is_bare: bool = matches!(body.kind, S::Function(_));
                    let inner =
                        if is_bare { self.open(ScopeKind::Block, context) } else { context };
                    self.visit(body, inner);
                }
                return self.visit(test, context);
            }
            S::While(_, body) | S::DoWhile(body, _) => {
                self.branch(body, false, context);
                context = context.with(MAY_BREAK | MAY_CONTINUE);
            }
            S::For(head, body, awaits) => {
                self.refuse_if(
                    awaits && !matches!(head, ForHead::Of(..)),
                    span,
                    "`for await` needs `of`",
                );
                context = self.open(ScopeKind::Block, context);
                self.for_head(head, awaits, context);
                self.branch(body, false, context);
                return self.visit(body, context.with(MAY_BREAK | MAY_CONTINUE));
            }
            S::Break(Some(label)) => self.jump(label, false, context),
            S::Continue(Some(label)) => self.jump(label, true, context),
            S::Break(None) => self.refuse_if(
                !context.has(MAY_BREAK),
                span,
                "`break` is outside a loop or a `switch`",
            ),
            S::Continue(None) => {
                self.refuse_if(!context.has(MAY_CONTINUE), span, "`continue` is outside a loop")
            }
            S::Return(_) => {
                self.refuse_if(!context.has(MAY_RETURN), span, "`return` is outside a function")
            }
            S::With(object, body) => {
                self.refuse_if(context.has(STRICT), object.span, "strict code cannot use `with`");
                self.branch(body, false, context);
            }
            S::Switch(_, cases) => {
                let defaults = cases.iter().filter(|case| case.test.is_none());
                defaults.skip(1).for_each(|case| {
                    self.refuse(case.span, "a `switch` can have only one `default`")
                });
                context = self.open(ScopeKind::Block, context).with(MAY_BREAK);
            }
            S::Labelled(label, body) => context = self.label(label, body, context),
            S::Try(body, Some(catch), finally) => {
                self.catch(catch, context);
                return [body].into_iter().chain(finally).for_each(|it| self.visit(it, context));
            }
            S::Import(import) => self.import(import, context),
            S::Export(&Export::Declaration(it)) => return self.visit(it, context.with(EXPORTED)),
            S::Export(export) => self.export(export, span, context),
            S::Expression(_) | S::Try(..) | S::Empty | S::Throw(_) | S::Debugger => {}
        }
        self.visit_children(statement, context);
    }

    fn variables(&mut self, kind: VariableKind, declarators: &[Declarator<'s>], context: Context) {
        let binding = if kind == VariableKind::Var { Binding::Var } else { Binding::LetOrConst };
        for &(target, value) in declarators {
            self.visit(target, context.binding(binding));
            self.visit_all(value.as_slice(), context);
        }
    }

    /// Its parameter and its block have one scope.
    fn catch(&mut self, catch: &Catch<'s>, outer: Context) {
        let inner: Context = self.open(ScopeKind::Block, outer);
        if let Some(parameter) = catch.parameter {
            let binding = match parameter.kind {
                P::Name(_) => Binding::Parameter { may_repeat: false },
                _ => Binding::Lexical,
            };
            self.visit(parameter, inner.binding(binding));
        }
        self.visit_children(catch.body, inner);
    }

    /// The body of an `if`, a loop or a `with`.
    fn branch(&mut self, body: Stmt<'_>, is_of_if: bool, context: Context) {
        match body.kind {
            S::Function(_) if is_of_if => self.bare_function(body, context),
            _ => {
                let is_function = matches!(without_labels(body).kind, S::Function(_));
                self.refuse_if(
                    is_function,
                    body.span,
                    "a function with a label needs a block around it here",
                );
            }
        }
    }

    /// A function that follows a label, an `if` or an `else`.
    fn bare_function(&mut self, statement: Stmt<'_>, context: Context) {
        if let S::Function(function) = statement.kind {
            let is_allowed = !(context.has(STRICT) || function.is_async || function.is_generator);
            self.refuse_if(!is_allowed, statement.span, "this function needs a block around it");
        }
    }

    fn for_head(&mut self, head: &ForHead<'s>, awaits: bool, context: Context) {
        let (target, values, is_of) = match *head {
            ForHead::Steps(start, test, step) => {
                self.visit_all(start.as_slice(), context);
                return [test, step].into_iter().flatten().for_each(|it| self.visit(it, context));
            }
            ForHead::In(target, values) => (target, values, false),
            ForHead::Of(target, values) => (target, values, true),
        };
        self.visit(values, context);
        match target {
            ForStart::Variables(statement) => self.loop_variable(statement, is_of, context),
            ForStart::Other(target) => {
                let is_async = !awaits && matches!(target.kind, P::Name("async"));
                let message = "the target of `for … of` cannot start with `let`, or be `async`";
                self.refuse_if(
                    is_of && (is_async || starts_with_let(target)),
                    target.span,
                    message,
                );
                self.visit(target, context);
            }
        }
    }

    fn loop_variable(&mut self, statement: Stmt<'s>, is_of: bool, context: Context) {
        let S::Variables(kind, declarators) = statement.kind else { return };
        let is_legacy = kind == VariableKind::Var && !is_of && !context.has(STRICT);
        match declarators {
            [(_, None)] => {}
            [(target, Some(_))] if is_legacy && matches!(target.kind, P::Name(_)) => {}
            _ => self.refuse(statement.span, "this loop takes one variable, with no initial value"),
        }
        self.variables(kind, declarators, context);
    }

    /// Gives the context of the statement that has the label.
    fn label(&mut self, label: &Text<'s>, body: Stmt<'_>, mut context: Context) -> Context {
        self.name(label.text, label.span, context);
        self.bare_function(body, context);
        let is_taken = self.find_label(label, context).is_some();
        self.refuse_if(is_taken, label.span, "a statement around this one has the same label");
        let is_loop =
            matches!(without_labels(body).kind, S::While(..) | S::DoWhile(..) | S::For(..));
        let outer = context.label.replace(self.labels.len() as u32);
        self.labels.push(Label { name: unescape_name(label.text), is_loop, outer });
        context
    }

    fn find_label(&self, label: &Text<'_>, context: Context) -> Option<&Label<'s>> {
        let at = |index: Option<u32>| self.labels.get(index? as usize);
        let name = unescape_name(label.text);
        std::iter::successors(at(context.label), |it| at(it.outer)).find(|it| it.name == name)
    }

    fn jump(&mut self, label: &Text<'_>, needs_loop: bool, context: Context) {
        match self.find_label(label, context).map(|it| it.is_loop) {
            None => self.refuse(label.span, "no statement around this one has this label"),
            Some(is_loop) => self.refuse_if(
                needs_loop && !is_loop,
                label.span,
                "this is not the label of a loop",
            ),
        }
    }
}

fn without_labels(mut statement: Stmt<'_>) -> Stmt<'_> {
    while let S::Labelled(_, body) = statement.kind {
        statement = body;
    }
    statement
}

fn starts_with_let(target: Pat<'_>) -> bool {
    let P::Target(mut first) = target.kind else { return matches!(target.kind, P::Name("let")) };
    while let E::Member { object, .. }
    | E::Index { object, .. }
    | E::Call { callee: object, .. }
    | E::Tagged(object, _) = first.kind
    {
        first = object;
    }
    matches!(first.kind, E::Name("let"))
}

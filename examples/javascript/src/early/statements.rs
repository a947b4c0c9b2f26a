//! The early errors of statements and declarations.

use std::borrow::Cow;

use tandem_parser::Span;

use super::Walk;
use super::context::{BINDING, Context, MAY_BREAK, MAY_CONTINUE, MAY_RETURN, STRICT};
use crate::token::unescape_name;
use crate::tree::{
    Bindings, Declarator, Export, ExpressionKind as E, ForHead, ForStart, Import, Node, Pat,
    PatternKind as P, StatementKind as S, Stmt, Text, VariableKind,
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
            S::Class(class) => return self.class(class, context),
            S::If(_, yes, no) => {
                [yes].into_iter().chain(no).for_each(|it| self.branch(it, true, context))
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
                context = context.with(MAY_BREAK);
            }
            S::Labelled(label, body) => context = self.label(label, body, context),
            S::Try(_, catch, _) => {
                self.unique_names(catch.and_then(|it| it.parameter).into_iter(), false);
                return Node::from(statement).children(|child| {
                    self.visit(child, context.with_if(matches!(child, Node::Pattern(_)), BINDING));
                });
            }
            S::Import(import) => self.import(import, context),
            S::Export(export) => self.export(export, context),
            S::Expression(_) | S::Block(_) | S::Empty | S::Throw(_) | S::Debugger => {}
        }
        self.visit_children(statement, context);
    }

    fn variables(&mut self, kind: VariableKind, declarators: &[Declarator<'s>], context: Context) {
        let is_plain = matches!(declarators, [(only, _)] if matches!(only.kind, P::Name(it) if it != "let" && !it.contains('\\')));
        if kind != VariableKind::Var && !is_plain {
            self.unique_names(declarators.iter().map(|it| it.0), true);
        }
        for &(target, value) in declarators {
            self.visit(target, context.with(BINDING));
            self.visit_all(value.as_slice(), context);
        }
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

    fn import(&mut self, import: &Import<'_>, context: Context) {
        self.literal(import.source, context);
        import.default.into_iter().for_each(|name| self.written_name(name, context));
        match import.bindings {
            Some(Bindings::Namespace(name)) => self.written_name(name, context),
            Some(Bindings::Named(specifiers)) => specifiers.iter().for_each(|it| {
                let local: Text<'_> = it.alias.unwrap_or(it.name);
                self.literal(it.name, context);
                self.require_name(local);
                self.written_name(local, context);
            }),
            None => {}
        }
    }

    fn export(&mut self, export: &Export<'_>, context: Context) {
        match *export {
            Export::All(name, source) => {
                name.into_iter().chain([source]).for_each(|it| self.literal(it, context))
            }
            Export::Named(specifiers, source) => {
                let texts =
                    specifiers.iter().flat_map(|it| [Some(it.name), it.alias]).chain([source]);
                texts.flatten().for_each(|it| self.literal(it, context));
                for specifier in specifiers.iter().filter(|_| source.is_none()) {
                    self.require_name(specifier.name);
                    self.name(specifier.name.text, specifier.name.span, context);
                }
            }
            _ => {}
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

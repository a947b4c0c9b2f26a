//! Early errors: what the specification refuses although the grammar matches it.
//!
//! One walk over the tree, with a stack of its own, since chains make it deep.

mod context;
mod expressions;
mod functions;
mod modules;
mod names;
mod patterns;
mod regular_expression;
mod scopes;
mod statements;

use std::borrow::Cow;

use tandem_parser::{DEFAULT_ERROR_LIMIT, Error, Span};

use crate::Goal;
use crate::tree::{Node, Stmt};
use context::{Context, MODULE, STRICT};
use scopes::{ScopeKind, Scopes};

/// The early errors of a program, in order; of very many, the first.
pub fn errors<'s>(program: &[Stmt<'s>], goal: Goal) -> Vec<Error> {
    let mut walk = Walk::default();
    let context = match goal {
        Goal::Module => Context::default().with(MODULE | STRICT),
        Goal::Script if functions::use_strict(program).is_some() => Context::default().with(STRICT),
        Goal::Script => Context::default(),
    };
    let context: Context = walk.open(ScopeKind::Function, context);
    walk.visit_all(program, context);
    while let Some((node, context)) = walk.pending.pop() {
        match node {
            Node::Statement(statement) => walk.statement(statement, context),
            Node::Expression(expression) => walk.expression(expression, context),
            Node::Pattern(pattern) => walk.pattern(pattern, context),
        }
    }
    walk.scopes.resolve(&mut walk.faults);
    walk.faults.sort_by_key(|fault| fault.span);
    // An export of a name that is declared twice is one mistake.
    walk.faults.dedup_by_key(|fault| fault.span);
    let mut faults = walk.faults.into_iter().map(|Fault { span, message, first }| {
        let error: Error = Error::new(message).at(span);
        first.into_iter().fold(error, |error, first| error.with_label(first, "first here"))
    });
    let mut errors: Vec<Error> = faults.by_ref().take(DEFAULT_ERROR_LIMIT).collect();
    errors.extend(
        faults.next().map(|next| next.with_message("too many errors; the rest are not shown")),
    );
    errors
}

#[derive(Default)]
struct Walk<'s> {
    pending: Vec<(Node<'s>, Context)>,
    /// Every label so far. A context knows the innermost one.
    labels: Vec<statements::Label<'s>>,
    scopes: Scopes<'s>,
    faults: Vec<Fault>,
}

struct Fault {
    span: Span,
    message: Cow<'static, str>,
    /// Where a repeated name first stands.
    first: Option<Span>,
}

/// A word as it is, or what is inside a string.
fn unquoted(text: &str) -> &str {
    text.strip_prefix(['"', '\'']).and_then(|rest| rest.strip_suffix(['"', '\''])).unwrap_or(text)
}

impl<'s> Walk<'s> {
    #[inline]
    fn visit(&mut self, node: impl Into<Node<'s>>, context: Context) {
        self.pending.push((node.into(), context));
    }

    fn visit_all(&mut self, nodes: &[impl Into<Node<'s>> + Copy], context: Context) {
        self.pending.extend(nodes.iter().map(|&node| (node.into(), context)));
    }

    #[inline]
    fn visit_children(&mut self, node: impl Into<Node<'s>>, context: Context) {
        node.into().children(|child| self.visit(child, context));
    }

    #[cold]
    fn refuse(&mut self, span: Span, message: impl Into<Cow<'static, str>>) {
        self.faults.push(Fault { span, message: message.into(), first: None });
    }

    #[inline]
    fn refuse_if(&mut self, is_wrong: bool, span: Span, message: &'static str) {
        if is_wrong {
            self.refuse(span, message);
        }
    }
}

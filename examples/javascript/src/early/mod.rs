//! Early errors: what the specification refuses although the grammar matches it.
//!
//! One walk over the tree, with a stack of its own, since chains make it deep.

mod context;
mod expressions;
mod functions;
mod names;
mod patterns;
mod regular_expression;
mod statements;

use std::borrow::Cow;

use tandem_parser::{DEFAULT_ERROR_LIMIT, Error, Span};

use crate::Goal;
use crate::tree::{Node, Stmt};
use context::{Context, MODULE, STRICT};

/// The early errors of a program, in order; of very many, the first.
pub fn errors<'s>(program: &[Stmt<'s>], goal: Goal) -> Vec<Error> {
    let mut walk = Walk::default();
    let context = match goal {
        Goal::Module => Context::default().with(MODULE | STRICT),
        Goal::Script if functions::use_strict(program).is_some() => Context::default().with(STRICT),
        Goal::Script => Context::default(),
    };
    walk.visit_all(program, context);
    while let Some((node, context)) = walk.pending.pop() {
        match node {
            Node::Statement(statement) => walk.statement(statement, context),
            Node::Expression(expression) => walk.expression(expression, context),
            Node::Pattern(pattern) => walk.pattern(pattern, context),
        }
    }
    walk.faults.sort_by_key(|(span, _)| *span);
    let mut faults = walk.faults.into_iter().map(|(span, message)| Error::new(message).at(span));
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
    faults: Vec<(Span, Cow<'static, str>)>,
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
        self.faults.push((span, message.into()));
    }

    #[inline]
    fn refuse_if(&mut self, is_wrong: bool, span: Span, message: &'static str) {
        if is_wrong {
            self.refuse(span, message);
        }
    }
}

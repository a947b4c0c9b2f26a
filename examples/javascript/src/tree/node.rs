//! Any node of the tree, and what lies directly inside it.

use tandem_parser::Span;

use super::{
    Body, Class, Export, Expr, ExpressionKind as E, ForHead, ForStart, Function, Key, MemberKind,
    Pat, PatternKind as P, Property, StatementKind as S, Stmt,
};

/// A statement, an expression or a pattern. It prints as an outline of all that it holds.
///
/// ```
/// use tandem_javascript::{Bump, Goal, parse, tree::Node};
///
/// let arena = Bump::new();
/// let statement = Node::from(parse("-a", Goal::Script, &arena).value.unwrap()[0]);
/// let outline = "(ExpressionStatement 0..2 (UnaryExpression 0..2 (Identifier 1..2)))";
/// assert_eq!(statement.to_string(), outline);
/// ```
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Node<'s> {
    Statement(Stmt<'s>),
    Expression(Expr<'s>),
    Pattern(Pat<'s>),
}

impl<'s> Node<'s> {
    /// Where it is.
    pub fn span(self) -> Span {
        match self {
            Node::Statement(it) => it.span,
            Node::Expression(it) => it.span,
            Node::Pattern(it) => it.span,
        }
    }

    /// Calls `visit` with each node directly inside this one, in the order of the source.
    #[inline]
    pub fn children(self, visit: impl FnMut(Node<'s>)) {
        let mut children = Children(visit);
        match self {
            Node::Statement(it) => children.of_statement(it),
            Node::Expression(it) => children.of_expression(it),
            Node::Pattern(it) => children.of_pattern(it),
        }
    }
}

impl<'s> From<Stmt<'s>> for Node<'s> {
    fn from(statement: Stmt<'s>) -> Self {
        Node::Statement(statement)
    }
}

impl<'s> From<Expr<'s>> for Node<'s> {
    fn from(expression: Expr<'s>) -> Self {
        Node::Expression(expression)
    }
}

impl<'s> From<Pat<'s>> for Node<'s> {
    fn from(pattern: Pat<'s>) -> Self {
        Node::Pattern(pattern)
    }
}

impl<'s, T: Into<Node<'s>>> From<ForStart<'s, T>> for Node<'s> {
    fn from(start: ForStart<'s, T>) -> Self {
        match start {
            ForStart::Variables(statement) => statement.into(),
            ForStart::Other(other) => other.into(),
        }
    }
}

struct Children<F>(F);

impl<'s, F: FnMut(Node<'s>)> Children<F> {
    #[inline]
    fn one(&mut self, node: impl Into<Node<'s>>) -> &mut Self {
        (self.0)(node.into());
        self
    }

    #[inline]
    fn all(&mut self, nodes: impl IntoIterator<Item: Into<Node<'s>>>) -> &mut Self {
        nodes.into_iter().fold(self, Self::one)
    }

    fn key(&mut self, key: Key<'s>) -> &mut Self {
        if let Key::Computed(key) = key { self.one(key) } else { self }
    }

    fn function(&mut self, function: &Function<'s>) -> &mut Self {
        self.all(function.parameters.iter().copied());
        match function.body {
            Body::Block(body) => self.all(body.iter().copied()),
            Body::Expression(body) => self.one(body),
        }
    }

    fn class(&mut self, class: &Class<'s>) -> &mut Self {
        class.members.iter().fold(self.all(class.heritage), |this, member| match member.kind {
            MemberKind::Method(_, key, function) => this.key(key).function(function),
            MemberKind::Field(key, value) => this.key(key).all(value),
            MemberKind::Block(body) => this.all(body.iter().copied()),
            MemberKind::Empty => this,
        })
    }

    fn property(&mut self, property: &Property<'s>) -> &mut Self {
        match *property {
            Property::Value(key, value) => self.key(key).one(value),
            Property::Shorthand(value) | Property::Spread(value) => self.one(value),
            Property::Initialised(name, value) => self.one(name).one(value),
            Property::Method(_, key, function) => self.key(key).function(function),
        }
    }

    #[inline]
    fn of_expression(&mut self, expression: Expr<'s>) {
        match expression.kind {
            E::Name(_) | E::PrivateName(_) | E::This | E::Super | E::NewTarget | E::ImportMeta => {
                self
            }
            E::Null | E::Boolean(_) | E::Number(_) | E::String(_) | E::RegularExpression(_) => self,
            E::Template(template) => self.all(template.substitutions.iter().map(|it| it.1)),
            E::Tagged(tag, template) => {
                self.one(tag).all(template.substitutions.iter().map(|it| it.1))
            }
            E::Array { elements, .. } => self.all(elements.iter().flatten().copied()),
            E::Object { properties, .. } => properties.iter().copied().fold(self, Self::property),
            E::Function(function) => self.function(function),
            E::Class(class) => self.class(class),
            E::Parameters { items, .. } | E::Sequence(items) => self.all(items.iter().copied()),
            E::Spread(only) | E::Parenthesised(only) | E::Import(only) | E::Unary(_, only) => {
                self.one(only)
            }
            E::Member { object, .. } => self.one(object),
            E::Index { object, index, .. } => self.one(object).one(index),
            E::Call { callee, arguments, .. } | E::New { callee, arguments } => {
                self.one(callee).all(arguments.iter().copied())
            }
            E::Binary(_, left, right) => self.one(left).one(right),
            E::Conditional(test, yes, no) => self.one(test).one(yes).one(no),
            E::Assignment(_, target, value) => self.one(target).one(value),
            E::Yield { value, .. } => self.all(value),
        };
    }

    fn of_pattern(&mut self, pattern: Pat<'s>) {
        match pattern.kind {
            P::Name(_) => self,
            P::Target(target) => self.one(target),
            P::Array(elements) => self.all(elements.iter().flatten().copied()),
            P::Object(properties) => properties
                .iter()
                .fold(self, |this, &(key, value)| key.into_iter().fold(this, Self::key).one(value)),
            P::Default(target, value) => self.one(target).one(value),
            P::Rest(target) => self.one(target),
        };
    }

    fn of_statement(&mut self, statement: Stmt<'s>) {
        match statement.kind {
            S::Empty | S::Debugger | S::Continue(_) | S::Break(_) | S::Import(_) => self,
            S::Expression(value) | S::Throw(value) => self.one(value),
            S::Block(body) => self.all(body.iter().copied()),
            S::Variables(_, declarators) => {
                declarators.iter().fold(self, |this, &(target, value)| this.one(target).all(value))
            }
            S::Function(function) => self.function(function),
            S::Class(class) => self.class(class),
            S::If(test, yes, no) => self.one(test).one(yes).all(no),
            S::DoWhile(body, test) => self.one(body).one(test),
            S::While(head, body) | S::With(head, body) => self.one(head).one(body),
            S::For(&ForHead::Steps(start, test, step), body, _) => {
                self.all(start).all(test).all(step).one(body)
            }
            S::For(&(ForHead::In(target, values) | ForHead::Of(target, values)), body, _) => {
                self.one(target).one(values).one(body)
            }
            S::Return(value) => self.all(value),
            S::Switch(value, cases) => cases.iter().fold(self.one(value), |this, case| {
                this.all(case.test).all(case.body.iter().copied())
            }),
            S::Labelled(_, body) => self.one(body),
            S::Try(body, catch, finally) => (self.one(body))
                .all(catch.and_then(|it| it.parameter))
                .all(catch.map(|it| it.body))
                .all(finally),
            S::Export(Export::All(..) | Export::Named(..)) => self,
            S::Export(&(Export::Declaration(it) | Export::DefaultDeclaration(it))) => self.one(it),
            S::Export(&Export::Default(value)) => self.one(value),
        };
    }
}

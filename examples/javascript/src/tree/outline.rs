//! How nodes print: nested, each with its ESTree type and its span, and with no recursion.

use std::fmt;

use super::{
    BinaryOperator, Export, Expression, ExpressionKind as E, ForHead, Node, Pattern,
    PatternKind as P, Statement, StatementKind as S, UnaryOperator,
};

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `None` closes a node.
        let mut pending: Vec<Option<Node<'_>>> = vec![Some(*self)];
        let mut space: &str = "";
        while let Some(next) = pending.pop() {
            let Some(node) = next else {
                f.write_str(")")?;
                continue;
            };
            if let Some(name) = type_name(node) {
                write!(f, "{space}({name} {:?}", node.span().range())?;
                pending.push(None);
                space = " ";
            }
            let first: usize = pending.len();
            node.children(|child| pending.push(Some(child)));
            pending[first..].reverse();
        }
        Ok(())
    }
}

macro_rules! debug_is_outline {
    ($($node:ident)*) => {$(
        impl fmt::Debug for $node<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&Node::$node(self), f)
            }
        }
    )*};
}
debug_is_outline!(Statement Expression Pattern);

/// A pattern that only wraps an expression has none.
fn type_name(node: Node<'_>) -> Option<&'static str> {
    Some(match node {
        Node::Statement(statement) => statement_name(&statement.kind),
        Node::Expression(expression) => expression_name(&expression.kind),
        Node::Pattern(pattern) => match pattern.kind {
            P::Name(_) => "Identifier",
            P::Target(_) => return None,
            P::Array(_) => "ArrayPattern",
            P::Object(_) => "ObjectPattern",
            P::Default(..) => "AssignmentPattern",
            P::Rest(_) => "RestElement",
        },
    })
}

fn expression_name(kind: &E<'_>) -> &'static str {
    use BinaryOperator::{And, Coalesce, Or};
    match kind {
        E::Name(_) => "Identifier",
        E::PrivateName(_) => "PrivateIdentifier",
        E::This => "ThisExpression",
        E::Super => "Super",
        E::Null | E::Boolean(_) | E::Number(_) | E::String(_) | E::RegularExpression(_) => {
            "Literal"
        }
        E::Template(_) => "TemplateLiteral",
        E::Tagged(..) => "TaggedTemplateExpression",
        E::Array { .. } => "ArrayExpression",
        E::Object { .. } => "ObjectExpression",
        E::Spread(_) => "SpreadElement",
        E::Function(function) if function.is_arrow => "ArrowFunctionExpression",
        E::Function(_) => "FunctionExpression",
        E::Class(_) => "ClassExpression",
        E::Parenthesised(_) | E::Parameters { .. } => "ParenthesizedExpression",
        E::Sequence(_) => "SequenceExpression",
        E::Member { .. } | E::Index { .. } => "MemberExpression",
        E::Call { .. } => "CallExpression",
        E::New { .. } => "NewExpression",
        E::NewTarget | E::ImportMeta => "MetaProperty",
        E::Import(_) => "ImportExpression",
        E::Unary(UnaryOperator::Await, _) => "AwaitExpression",
        E::Unary(operator, _) if operator.updates() => "UpdateExpression",
        E::Unary(..) => "UnaryExpression",
        E::Binary(And | Or | Coalesce, ..) => "LogicalExpression",
        E::Binary(..) => "BinaryExpression",
        E::Conditional(..) => "ConditionalExpression",
        E::Assignment(..) => "AssignmentExpression",
        E::Yield { .. } => "YieldExpression",
    }
}

fn statement_name(kind: &S<'_>) -> &'static str {
    match kind {
        S::Expression(_) => "ExpressionStatement",
        S::Block(_) => "BlockStatement",
        S::Empty => "EmptyStatement",
        S::Variables(..) => "VariableDeclaration",
        S::Function(_) => "FunctionDeclaration",
        S::Class(_) => "ClassDeclaration",
        S::If(..) => "IfStatement",
        S::DoWhile(..) => "DoWhileStatement",
        S::While(..) => "WhileStatement",
        S::For(ForHead::Steps(..), ..) => "ForStatement",
        S::For(ForHead::In(..), ..) => "ForInStatement",
        S::For(ForHead::Of(..), ..) => "ForOfStatement",
        S::Continue(_) => "ContinueStatement",
        S::Break(_) => "BreakStatement",
        S::Return(_) => "ReturnStatement",
        S::With(..) => "WithStatement",
        S::Switch(..) => "SwitchStatement",
        S::Labelled(..) => "LabeledStatement",
        S::Throw(_) => "ThrowStatement",
        S::Try(..) => "TryStatement",
        S::Debugger => "DebuggerStatement",
        S::Import(_) => "ImportDeclaration",
        S::Export(Export::All(..)) => "ExportAllDeclaration",
        S::Export(Export::Named(..) | Export::Declaration(_)) => "ExportNamedDeclaration",
        S::Export(_) => "ExportDefaultDeclaration",
    }
}
